find_package(benchmark REQUIRED)
find_package(nlohmann_json REQUIRED)

add_library(benchmark_support STATIC ratios.cpp ../support/reference.cpp)
target_include_directories(benchmark_support PUBLIC ../support ${PROJECT_SOURCE_DIR}/lib/core/src)
target_compile_definitions(benchmark_support PRIVATE HEADCOUNT_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(benchmark_support PUBLIC headcount::exact benchmark::benchmark fmt::fmt
  PRIVATE nlohmann_json::nlohmann_json)

add_executable(solver_benchmarks solver.cpp baselines.cpp simd_baselines.cpp)
target_include_directories(solver_benchmarks PRIVATE .)
target_link_libraries(solver_benchmarks PRIVATE benchmark_support PkgConfig::HEADCOUNT_HIGHWAY)
# The baselines get fused multiply-adds too, which strict C++ mode would deny them. Their short
# loops are aligned, since one that straddles a cache line can take twice as long.
target_compile_options(solver_benchmarks PRIVATE -ffp-contract=fast -falign-loops=64)
# Apart, so that no baseline is inlined into its caller and optimised away.
set_target_properties(solver_benchmarks PROPERTIES UNITY_BUILD OFF)

add_executable(milp_benchmarks milp.cpp)
target_link_libraries(milp_benchmarks PRIVATE benchmark_support headcount::milp)

add_executable(precision_benchmarks precision.cpp mpfr_baseline.cpp)
target_link_libraries(precision_benchmarks PRIVATE benchmark_support)

if(UNIX)
  add_executable(command_benchmarks commands.cpp)
  target_link_libraries(command_benchmarks PRIVATE benchmark_support)
  target_compile_definitions(command_benchmarks PRIVATE HEADCOUNT_COMMAND="$<TARGET_FILE:headcount_cli>"
    HEADCOUNT_TEST_BED="${PROJECT_SOURCE_DIR}/proofs-tests/data/testbed.jsonl")
  add_dependencies(command_benchmarks headcount_cli)
endif()

add_executable(extension_benchmarks extensions.cpp)
target_link_libraries(extension_benchmarks PRIVATE benchmark_support)

add_executable(realistic_benchmarks realistic.cpp)
target_link_libraries(realistic_benchmarks PRIVATE headcount::exact fmt::fmt)

add_executable(reading_benchmarks reading.cpp)
target_link_libraries(reading_benchmarks PRIVATE benchmark_support headcount::io)
