find_package(nlohmann_json 3.11 REQUIRED)
find_path(HEADCOUNT_CSV_INCLUDE_DIR csv.h REQUIRED)
find_library(HEADCOUNT_CSV_LIBRARY csv REQUIRED)
pkg_check_modules(HEADCOUNT_XLSX REQUIRED IMPORTED_TARGET libzip pugixml)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS src/*.cpp)
headcount_library(io ${sources})
target_include_directories(headcount_io PRIVATE src)
target_include_directories(headcount_io SYSTEM PRIVATE ${HEADCOUNT_CSV_INCLUDE_DIR})
# libcsv has no package file, so an installed headcount links it by name.
target_link_libraries(headcount_io PUBLIC headcount::core
  PRIVATE fmt::fmt $<BUILD_INTERFACE:${HEADCOUNT_CSV_LIBRARY}> $<INSTALL_INTERFACE:csv> ${HEADCOUNT_ICONV}
    PkgConfig::HEADCOUNT_XLSX $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
include(src/coq/Checker.cmake)
