find_package(CLI11 REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp frame/*.cpp)
add_executable(headcount_cli ${sources})
headcount_source_flags(headcount_cli)
target_include_directories(headcount_cli PRIVATE .)
target_link_libraries(headcount_cli PRIVATE headcount_front CLI11::CLI11 fmt::fmt Threads::Threads)
set_source_files_properties(main.cpp PROPERTIES
  COMPILE_DEFINITIONS HEADCOUNT_VERSION="${PROJECT_VERSION}")

set_target_properties(headcount_cli PROPERTIES OUTPUT_NAME headcount)
if(BUILD_SHARED_LIBS)
  file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
  set_target_properties(headcount_cli PROPERTIES INSTALL_RPATH "${HEADCOUNT_ORIGIN}/${libraries}")
endif()
if(HEADCOUNT_INSTALL)
  install(TARGETS headcount_cli)
endif()
