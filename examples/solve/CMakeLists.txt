cmake_minimum_required(VERSION 3.25)
project(solve LANGUAGES CXX)

find_package(headcount REQUIRED)

add_executable(solve main.cpp)
target_link_libraries(solve PRIVATE headcount::exact)
