# What core and exact need. Each optional component finds its own dependencies.
find_package(PkgConfig REQUIRED)
find_package(Threads REQUIRED)
find_package(Boost 1.74 REQUIRED)
find_package(fmt REQUIRED)
pkg_check_modules(HEADCOUNT_MPFR REQUIRED IMPORTED_TARGET mpfr gmp)
pkg_check_modules(HEADCOUNT_HIGHWAY REQUIRED IMPORTED_TARGET libhwy)
