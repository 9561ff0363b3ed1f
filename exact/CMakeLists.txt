file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
headcount_library(exact ${sources})
target_include_directories(headcount_exact PRIVATE src)
target_link_libraries(headcount_exact PUBLIC headcount::core PRIVATE fmt::fmt PkgConfig::HEADCOUNT_HIGHWAY)
# Highway includes these files again for each instruction set.
set_source_files_properties(src/pascal_kernels.cpp src/mpfr/fixed_point_kernels.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
