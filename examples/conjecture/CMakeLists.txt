cmake_minimum_required(VERSION 3.25)
project(conjecture LANGUAGES CXX)

find_package(headcount REQUIRED COMPONENTS generators)

add_executable(conjecture main.cpp)
target_link_libraries(conjecture PRIVATE headcount::generators headcount::exact)
