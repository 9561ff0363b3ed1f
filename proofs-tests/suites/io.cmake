headcount_tests(io FOLDERS properties/io regression/io LIBRARIES headcount::io)

headcount_tests(cli FOLDERS regression/cli LIBRARIES headcount::io nlohmann_json::nlohmann_json)
add_dependencies(cli_tests headcount_cli)
target_compile_definitions(cli_tests PRIVATE HEADCOUNT_BINARY_DIR="$<TARGET_FILE_DIR:headcount_cli>")
