headcount_tests(solver FOLDERS properties/solver regression/solver
  LIBRARIES headcount::generators PkgConfig::HEADCOUNT_HIGHWAY Threads::Threads)
