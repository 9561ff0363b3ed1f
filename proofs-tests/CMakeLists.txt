find_package(Catch2 REQUIRED)
find_package(rapidcheck REQUIRED)
find_package(nlohmann_json REQUIRED)

# Tests spend their time inside the libraries, so their own code is built for compile speed.
add_library(test_support STATIC support/main.cpp support/property.cpp support/reference.cpp)
target_include_directories(test_support PUBLIC support ${PROJECT_SOURCE_DIR}/lib/core/src)
target_compile_definitions(test_support PUBLIC HEADCOUNT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_compile_options(test_support PUBLIC ${HEADCOUNT_TEST_FLAGS})
target_link_libraries(test_support PUBLIC headcount::exact Catch2::Catch2 rapidcheck fmt::fmt
  PRIVATE nlohmann_json::nlohmann_json)

# Builds <name>_tests from the .cpp files in the folders given. Each file is one CTest test, except
# that cases tagged [slow] run apart, under the label that the sanitizer preset leaves out.
function(headcount_tests name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "FOLDERS;LIBRARIES")
  list(TRANSFORM arg_FOLDERS APPEND /*.cpp)
  file(GLOB sources CONFIGURE_DEPENDS ${arg_FOLDERS})
  add_executable(${name}_tests ${sources})
  target_link_libraries(${name}_tests PRIVATE test_support ${arg_LIBRARIES})
  foreach(source IN LISTS sources)
    cmake_path(GET source STEM topic)
    file(STRINGS ${source} cases REGEX "TEST_CASE")
    file(STRINGS ${source} slow_cases REGEX "\\[slow\\]")
    set(run ${name}_tests --filenames-as-tags --warn NoAssertions)
    if(cases)
      add_test(NAME ${name}.${topic} COMMAND ${run} "[#${topic}]~[slow]")
    endif()
    if(slow_cases)
      add_test(NAME ${name}.${topic}.slow COMMAND ${run} "[#${topic}][slow]")
      set_tests_properties(${name}.${topic}.slow PROPERTIES LABELS slow)
    endif()
  endforeach()
endfunction()

file(GLOB suites CONFIGURE_DEPENDS suites/*.cmake)
foreach(suite IN LISTS suites)
  include(${suite})
endforeach()
