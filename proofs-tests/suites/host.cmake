headcount_tests(host FOLDERS regression/host LIBRARIES headcount::io headcount::milp)
