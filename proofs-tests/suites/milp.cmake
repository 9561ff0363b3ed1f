headcount_tests(milp
  FOLDERS properties/milp regression/milp
  LIBRARIES headcount::milp headcount::generators Threads::Threads)
target_include_directories(milp_tests PRIVATE ${PROJECT_SOURCE_DIR}/lib/milp/src)

find_program(HEADCOUNT_CBC_COMMAND cbc REQUIRED)
find_program(HEADCOUNT_GLPSOL_COMMAND glpsol REQUIRED)
add_test(NAME milp.commands
  COMMAND sh ${CMAKE_CURRENT_SOURCE_DIR}/regression/milp/commands.sh $<TARGET_FILE:headcount_cli>
    ${PROJECT_SOURCE_DIR} ${HEADCOUNT_CBC_COMMAND} ${HEADCOUNT_GLPSOL_COMMAND})
