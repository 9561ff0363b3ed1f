cmake_minimum_required(VERSION 3.25)
project(audit LANGUAGES CXX)

find_package(headcount REQUIRED)

add_executable(audit main.cpp)
target_link_libraries(audit PRIVATE headcount::exact)
