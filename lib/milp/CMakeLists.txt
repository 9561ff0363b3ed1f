pkg_check_modules(HEADCOUNT_CBC REQUIRED IMPORTED_TARGET cbc)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
headcount_library(milp ${sources})
target_link_libraries(headcount_milp
  PUBLIC headcount::core
  PRIVATE fmt::fmt PkgConfig::HEADCOUNT_CBC Threads::Threads)
