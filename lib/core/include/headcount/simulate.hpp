#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include <headcount/control.hpp>
#include <headcount/policy.hpp>
#include <headcount/results.hpp>

namespace headcount {

/// The most runs in one simulation. Each keeps its cost, for the percentiles.
inline constexpr std::size_t max_runs = 100'000'000;

/// How to sample.
struct SimulationOptions {
  std::size_t runs = 10'000;  ///< From 2 to `max_runs`.
  std::uint64_t seed = 1;
  unsigned threads = 0;  ///< 0 is one per core. The result does not depend on it.
};

/// The discounted cost of a whole horizon, over all runs.
struct Simulation {
  double mean = 0;
  double standard_deviation = 0;  ///< Of one run's cost.
  double standard_error = 0;      ///< Of the mean.
  /// Student's 95% interval for the expected cost. It is an estimate, and is too narrow when the
  /// cost rests on events that are too rare to have been sampled.
  Interval confidence_interval{};
  /// Entry k is the least sampled cost that at least k% of the runs do not exceed. Entries 0, 50
  /// and 100 are the minimum, the median and the maximum.
  std::array<double, 101> percentiles{};
};

/// Follows `policy` from the initial staff, drawing who accepts, the shock, who leaves, the need
/// and the regime at random. A run of a plan that repeats goes on until the discount is below 1e-9.
/// Without a discount it is one cycle, from staff drawn as in the long run.
///
/// Throws as `validate` does, InputError for fewer than 2 runs, and Cancelled. Throws LimitError
/// past `max_runs`, for a cost past the range of double, and past 10^10 periods in all unless
/// `control.force` is set. O(runs (T + log runs)) time and O(runs) memory, whatever the staff.
Simulation simulate(const Instance& instance, const Policy& policy,
                    const SimulationOptions& options = {}, const Control& control = {});

}  // namespace headcount
