# What core and exact need. Each optional component finds its own dependencies.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
set(HEADCOUNT_BOOST_VERSION 1.74)
find_package(Boost ${HEADCOUNT_BOOST_VERSION} REQUIRED)
find_package(fmt REQUIRED)
pkg_check_modules(HEADCOUNT_MPFR REQUIRED IMPORTED_TARGET mpfr gmp)
pkg_check_modules(HEADCOUNT_HIGHWAY REQUIRED IMPORTED_TARGET libhwy)
# The kernels keep vectors in arrays, which those of unknown width do not allow.
set_property(TARGET PkgConfig::HEADCOUNT_HIGHWAY APPEND PROPERTY INTERFACE_COMPILE_DEFINITIONS
  "HWY_DISABLED_TARGETS=(HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
