headcount_tests(theorems FOLDERS properties/theorems regression/theorems
  LIBRARIES headcount::generators)
target_include_directories(theorems_tests PRIVATE properties/theorems ${PROJECT_SOURCE_DIR}/exact/src)

add_test(NAME theorems.check_command
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/regression/theorems/check_command.sh
    $<TARGET_FILE:headcount_cli> ${PROJECT_SOURCE_DIR}/examples)
