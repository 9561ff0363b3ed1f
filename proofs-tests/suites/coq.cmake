add_subdirectory(coq)

headcount_tests(coq FOLDERS regression/coq
  LIBRARIES headcount::io headcount::generators nlohmann_json::nlohmann_json)
add_dependencies(coq_tests headcount_cli)
target_compile_definitions(coq_tests PRIVATE
  HEADCOUNT_BINARY_DIR="$<TARGET_FILE_DIR:headcount_cli>"
  HEADCOUNT_COQ_TABLES="${CMAKE_CURRENT_BINARY_DIR}/coq/tables.jsonl")
set_tests_properties(coq.tables PROPERTIES LABELS coq FIXTURES_REQUIRED coq_tables)

# These share one compiled checker, which stays out of the user's own cache.
set_tests_properties(coq.checker coq.general_plans coq.prove_command PROPERTIES
  LABELS coq
  RESOURCE_LOCK coq_cache
  ENVIRONMENT XDG_CACHE_HOME=${CMAKE_CURRENT_BINARY_DIR}/cache)

if(HEADCOUNT_INSTALL)
  add_test(NAME coq.installed
    COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/regression/coq/installed.sh
      ${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR} ${CMAKE_CXX_COMPILER})
  set_tests_properties(coq.installed PROPERTIES LABELS "coq;package")
endif()
