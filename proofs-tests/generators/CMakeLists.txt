find_package(rapidcheck REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
headcount_library(generators ${sources})
target_link_libraries(headcount_generators PUBLIC headcount::core rapidcheck)
