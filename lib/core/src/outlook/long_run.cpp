#include <algorithm>
#include <cmath>
#include <numeric>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/fixed_point.hpp>

#include "dp/double_method.hpp"
#include "outlook/distribution.hpp"

namespace headcount::detail {
namespace {

Distribution distribution_of(const std::vector<double>& probabilities) {
  Distribution result;
  for (Level x = 0; x < std::ssize(probabilities); ++x) {
    if (probabilities[index(x)] != 0) {
      result.add(x, probabilities[index(x)]);
    }
  }
  return result;
}

}  // namespace

// Solves x = x P + (1 - the sum of x) b, where b is the staff at the start of the first cycle. So x
// is stationary and adds up to 1. Where nobody leaves there are many such x, and a combination of
// b, b P, b P², ... is the one that the plan reaches.
Distribution long_run_staff(const Instance& instance, const Policy& policy,
                            const Control& control) {
  const Steps steps = policy_steps(instance, policy);
  DoubleMethod{instance, control}.prepare(steps);
  const std::size_t periods = cycle_length(instance, steps);
  const std::size_t size = index(steps.front().top + 1);
  const Reporter report(control, "cycle");
  Fates fates(instance);
  const auto after_cycle = [&](const std::vector<double>& start) {
    Distribution staff = distribution_of(start);
    for (std::size_t t = instance.horizon() + 1 - periods; t <= instance.horizon(); ++t) {
      report(0);
      staff = staff.after_hiring(policy[t - 1], instance.period(t), report)
                  .after_turnover(fates.of(t), report);
    }
    std::vector<double> end(size);
    staff.for_each(
        [&](Level x, double probability) { end[std::min(index(x), size - 1)] += probability; });
    return end;
  };

  Distribution first;
  first.add(priced_staff(instance), 1);
  for (std::size_t t = 1; t < instance.repeat_from(); ++t) {
    first = first.after_hiring(policy[t - 1], instance.period(t), report)
                .after_turnover(fates.of(t), report);
  }
  std::vector<double> source(size);
  first.for_each(
      [&](Level x, double probability) { source[std::min(index(x), size - 1)] += probability; });

  const auto anchored = [&](const std::vector<double>& x) {
    std::vector<double> next = after_cycle(x);
    const double total = std::accumulate(x.begin(), x.end(), 0.0);
    for (std::size_t i = 0; i < size; ++i) {
      next[i] -= total * source[i];
    }
    return next;
  };
  std::vector<double> x =
      fixed_point(anchored, source, 1e-14, effort_for(instance, periods, steps.front().top));

  constexpr double noise = 1e-16;
  std::replace_if(
      x.begin(), x.end(), [](double probability) { return probability < noise; }, 0.0);
  const std::vector<double> next = after_cycle(x);
  double drift = std::abs(std::accumulate(x.begin(), x.end(), -1.0));
  for (std::size_t i = 0; i < size; ++i) {
    drift += std::abs(next[i] - x[i]);
  }
  if (!(drift < 1e-8)) {
    throw LimitError(
        "the staff settle too slowly for the long run to be forecast; use longer periods");
  }
  return distribution_of(x);
}

}  // namespace headcount::detail
