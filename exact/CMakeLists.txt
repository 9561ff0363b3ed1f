file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
headcount_library(exact ${sources})
target_link_libraries(headcount_exact PUBLIC headcount::core PRIVATE fmt::fmt)
