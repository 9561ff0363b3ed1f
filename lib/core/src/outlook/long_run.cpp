#include "outlook/long_run.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/gmres.hpp>

#include "solve/double_method.hpp"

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
Distribution long_run_staff(const Model& model, const Policy& policy, const Control& control) {
  const Steps steps = policy_steps(model, policy);
  DoubleMethod{model, control}.prepare(steps);
  const std::size_t periods = cycle_length(model, steps);
  const std::size_t size = index(steps.front().top + 1);
  const Reporter report(control, "cycle");

  const auto after_cycle = [&](const std::vector<double>& start) {
    Distribution staff = distribution_of(start);
    for (std::size_t t = model.horizon() + 1 - periods; t <= model.horizon(); ++t) {
      report(0);
      staff = staff.after(model.stage(t), policy[t - 1], report);
    }
    std::vector<double> end(size);
    staff.for_each(
        [&](Level x, double probability) { end[std::min(index(x), size - 1)] += probability; });
    return end;
  };

  Distribution first(model.priced_staff());
  for (std::size_t t = 1; t < model.repeat_from; ++t) {
    first = first.after(model.stage(t), policy[t - 1], report);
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
      gmres(anchored, source, 1e-14, effort_for(model, periods, steps.front().top));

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
