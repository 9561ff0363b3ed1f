# The three ways to an installed headcount: find_package, pkg-config and a .deb.

include(CMakePackageConfigHelpers)
configure_file(cmake/headcountConfig.cmake.in headcountConfig.cmake @ONLY)
write_basic_package_version_file(headcountConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES
  ${PROJECT_BINARY_DIR}/headcountConfig.cmake ${PROJECT_BINARY_DIR}/headcountConfigVersion.cmake
  DESTINATION ${CMAKE_INSTALL_LIBDIR}/cmake/headcount)

# Paths are relative to the file, so that the prefix can be chosen at install time or moved.
function(headcount_pkg_config name description requires libraries)
  file(RELATIVE_PATH pc_to_prefix ${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig ${CMAKE_INSTALL_PREFIX})
  file(RELATIVE_PATH pc_libdir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_LIBDIR})
  file(RELATIVE_PATH pc_includedir ${CMAKE_INSTALL_PREFIX} ${CMAKE_INSTALL_FULL_INCLUDEDIR})
  configure_file(cmake/headcount.pc.in ${name}.pc @ONLY)
  install(FILES ${PROJECT_BINARY_DIR}/${name}.pc DESTINATION ${CMAKE_INSTALL_LIBDIR}/pkgconfig)
endfunction()
headcount_pkg_config(headcount "${PROJECT_DESCRIPTION}" "mpfr gmp fmt libhwy"
  "-lheadcount_exact -lheadcount_core -pthread")
if(HEADCOUNT_BUILD_MILP)
  headcount_pkg_config(headcount-milp "The MILP approximation" "headcount cbc" "-lheadcount_milp")
endif()
if(HEADCOUNT_BUILD_IO)
  list(TRANSFORM HEADCOUNT_ICONV PREPEND " -l" OUTPUT_VARIABLE iconv_flag)
  headcount_pkg_config(headcount-io "Readers and writers" "headcount libzip pugixml"
    "-lheadcount_io -lcsv${iconv_flag}")
endif()

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC)

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The headcount project")
set(CPACK_PACKAGE_DESCRIPTION
  "The headcount command, and C++20 libraries that find, price and check (s, S) hiring policies.")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
# What the binaries load is read from them. These are what a program needs to build on the solver.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS
  "libboost-dev, libfmt-dev, libgmp-dev, libhwy-dev, libmpfr-dev, pkg-config")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "coinor-libcbc-dev, zlib1g-dev, libcsv-dev, libzip-dev, libpugixml-dev, librapidcheck-dev, coq, libcoq-flocq")
include(CPack)
