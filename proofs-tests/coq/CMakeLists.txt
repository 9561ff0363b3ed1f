# The proofs are a test, not a target, so building the library never needs Coq.
# Without Coq the test fails rather than passing unchecked.
find_program(COQC_EXECUTABLE coqc)

add_test(NAME coq.proofs
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/check.sh ${CMAKE_CURRENT_BINARY_DIR})
set_tests_properties(coq.proofs PROPERTIES
  LABELS coq
  FIXTURES_SETUP coq_tables
  TIMEOUT 600)
if(COQC_EXECUTABLE)
  set_tests_properties(coq.proofs PROPERTIES ENVIRONMENT "COQC=${COQC_EXECUTABLE}")
endif()
