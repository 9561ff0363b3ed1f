file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
headcount_library(core ${sources})
target_include_directories(headcount_core PRIVATE src)
target_link_libraries(headcount_core
  PUBLIC Boost::headers PkgConfig::HEADCOUNT_MPFR
  PRIVATE fmt::fmt PkgConfig::HEADCOUNT_HIGHWAY Threads::Threads)
# Highway includes this file again for each instruction set.
set_source_files_properties(src/thinning/kernels.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
