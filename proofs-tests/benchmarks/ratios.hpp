#pragma once

#include <string>
#include <vector>

namespace headcount::benchmarks {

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
