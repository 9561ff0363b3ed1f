cmake_minimum_required(VERSION 3.25)
project(milp LANGUAGES CXX)

find_package(headcount REQUIRED COMPONENTS milp)

add_executable(milp main.cpp)
target_link_libraries(milp PRIVATE headcount::milp headcount::exact)
