find_package(Python 3.11 COMPONENTS Interpreter Development.Module)
if(NOT Python_FOUND)
  message(FATAL_ERROR "The headers of Python are missing. On Debian: apt-get install python3-dev")
endif()
find_package(nanobind CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS src/*.cpp)
nanobind_add_module(_core NB_SUPPRESS_WARNINGS ${sources})
headcount_source_flags(_core)
target_compile_definitions(_core PRIVATE HEADCOUNT_VERSION="${PROJECT_VERSION}")
target_link_libraries(_core PRIVATE headcount_front)
install(TARGETS _core LIBRARY DESTINATION headcount)

# The wheel carries the command itself, which pip puts on the path.
if(DEFINED SKBUILD_SCRIPTS_DIR AND TARGET headcount_cli)
  install(TARGETS headcount_cli RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR})
endif()
