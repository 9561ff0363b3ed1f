cmake_minimum_required(VERSION 3.25)
project(exact LANGUAGES CXX)

find_package(headcount REQUIRED)

add_executable(exact main.cpp)
target_link_libraries(exact PRIVATE headcount::exact)
