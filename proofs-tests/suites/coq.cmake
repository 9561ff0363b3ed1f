add_subdirectory(coq)

headcount_tests(coq FOLDERS regression/coq LIBRARIES nlohmann_json::nlohmann_json)
target_compile_definitions(coq_tests PRIVATE
  HEADCOUNT_COQ_TABLES="${CMAKE_CURRENT_BINARY_DIR}/coq/tables.jsonl")
set_tests_properties(coq.tables PROPERTIES LABELS coq FIXTURES_REQUIRED coq_tables)
