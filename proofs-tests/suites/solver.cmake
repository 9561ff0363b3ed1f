headcount_tests(solver FOLDERS properties/solver regression/solver
  LIBRARIES headcount::generators PkgConfig::HEADCOUNT_HIGHWAY Threads::Threads)
target_include_directories(solver_tests PRIVATE ${PROJECT_SOURCE_DIR}/exact/src)
