#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <string>
#include <vector>

namespace headcount::benchmarks {

using Benchmark = benchmark::internal::Benchmark;

/// Registers `work`, to be timed by the wall clock.
Benchmark* add(const std::string& name, const std::function<void()>& work);

/// The time of one benchmark over the time of another.
struct Ratio {
  std::string label;
  std::string numerator;
  std::string denominator;
};

/// Runs the registered benchmarks under Google Benchmark's flags, then prints each ratio whose two
/// sides ran, from their median wall times.
void run_and_compare(int argc, char** argv, const std::vector<Ratio>& ratios);

}  // namespace headcount::benchmarks
