set(scripts ${CMAKE_CURRENT_SOURCE_DIR}/regression/package)
add_test(NAME front_ends.use_public_headers
  COMMAND bash ${scripts}/front_ends.sh ${PROJECT_SOURCE_DIR})

if(HEADCOUNT_TEST_ALL)
  add_test(NAME package.python
    COMMAND bash ${scripts}/python.sh ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
  set_tests_properties(package.python PROPERTIES LABELS package SKIP_RETURN_CODE 77 TIMEOUT 1800)
endif()
