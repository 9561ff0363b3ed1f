#include <algorithm>
#include <cmath>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/fixed_point.hpp>
#include <headcount/detail/scenarios.hpp>

#include "dp/double_method.hpp"

// The constants are seconds, fitted on a current x86-64 core.

namespace headcount::detail {
namespace {

/// One band sum for each of `levels`, where `variance` is typical of theirs.
double band_seconds(double levels, double variance) {
  return levels * (2e-7 + 3e-9 * (27 + 18 * std::sqrt(variance)));
}

/// What a period takes beyond its passes over the levels.
double extra_seconds(const Instance& instance, const Step& step, bool follows) {
  const Period& period = instance.period(step.period);
  const double top = real(step.top);
  double seconds = 0;
  if (has_workload(period)) {
    const double strained = std::min(top, real(period.required_staff));
    const double turnover = period.turnover.to_double() + period.workload_turnover.to_double() / 2;
    const std::size_t shocks = std::max<std::size_t>(instance.data().turnover_shocks.size(), 1);
    seconds += static_cast<double>(shocks) *
               band_seconds(strained, strained * std::min(turnover, 0.25) / 2);
  }
  if (may_decline(period)) {
    const double levels = real(step.bound);
    const double rows = std::min(levels, real(period.hire_limit.value_or(max_level)));
    const double r = period.acceptance.to_double();
    seconds += follows ? band_seconds(levels / 2, rows * r * (1 - r) / 2)
                       : rows * (levels - rows / 2) * 3e-10;
  }
  return seconds;
}

}  // namespace

Work double_work(const Instance& instance, const Steps& steps) {
  Work work;
  for (const Step& step : steps) {
    work.seconds += extra_seconds(instance, step, step.rules.has_value());
  }
  if (!instance.repeat_from()) {
    return work;
  }
  const std::size_t periods = instance.horizon() + 1 - shortest_cycle_start(instance);
  const Level top = steps.front().top;
  double each_cycle = 1e-8 * real(top);
  for (std::size_t i = 0; i < periods; ++i) {
    each_cycle += 2e-9 * real(top) + extra_seconds(instance, steps[i], true);
  }
  constexpr double rounds = 8;
  const double cycles = cycles_to_forget(instance, periods, top);
  const double vectors =
      std::min(static_cast<double>(krylov_dimension(index(top + 1))), 4 + cycles);
  return {rounds * work.seconds + (rounds + cycles) * each_cycle, (vectors + 12) * 8 * real(top)};
}

}  // namespace headcount::detail
