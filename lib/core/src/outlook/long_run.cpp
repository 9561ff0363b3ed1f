#include "outlook/long_run.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/gmres.hpp>

#include "solve/double_method.hpp"

namespace headcount::detail {

// Solves x = x P + (1 - the sum of x) b, where b is the staff at the start of the first cycle. So x
// is stationary and adds up to 1. Where nobody leaves there are many such x, and a combination of
// b, b P, b P², ... is the one that the plan reaches.
JointDistribution long_run_staff(const Model& model, const Policy& policy, const Control& control) {
  const Steps steps = policy_steps(model, policy);
  DoubleMethod{model, control}.prepare(steps);
  const std::size_t periods = cycle_length(model, steps);
  const std::size_t levels = index(steps.front().top + 1);
  const std::size_t size = model.regimes() * levels;
  const Reporter report(control, "cycle");

  const auto after_cycle = [&](const std::vector<double>& start) {
    JointDistribution staff(model, start);
    for (std::size_t i = periods; i-- > 0;) {
      report(0);
      staff = staff.after(steps[i].period, steps[i].given, report);
    }
    return staff.listed(levels);
  };

  JointDistribution first(model, {model.initial_regime, model.priced_staff()});
  for (std::size_t t = 1; t < model.repeat_from; ++t) {
    first = first.after(t, model.decisions(policy, t), report);
  }
  const std::vector<double> source = first.listed(levels);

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
  return {model, x};
}

}  // namespace headcount::detail
