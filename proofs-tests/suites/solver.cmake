headcount_tests(solver FOLDERS properties/solver regression/solver
  LIBRARIES headcount::generators PkgConfig::HEADCOUNT_HIGHWAY Threads::Threads)
target_include_directories(solver_tests PRIVATE ${PROJECT_SOURCE_DIR}/exact/src)
add_test(NAME solver.layers
  COMMAND bash ${CMAKE_CURRENT_SOURCE_DIR}/regression/package/layers.sh ${PROJECT_SOURCE_DIR})
