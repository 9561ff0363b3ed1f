#include "outlook/long_run.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/elimination.hpp>
#include <headcount/detail/gmres.hpp>

#include "cycle/one_cycle.hpp"
#include "solve/double_method.hpp"

namespace headcount::detail {
namespace {

/// A chain that all but splits has many distributions that hardly drift, and its sensitivity tells
/// whether this is one. There is none with several closed classes, so there only workload is
/// feared.
bool drift_is_telling(const Model& model, const Steps& cycle, double drift,
                      const Control& control) {
  if (!has_one_long_run(model)) {
    return drift < 1e-8 && std::ranges::all_of(model.stages, [](const Stage& stage) {
             return stage.leaving.calm() == 0;
           });
  }
  Model undiscounted = model;
  undiscounted.discount = 1;
  const std::optional<double> kappa =
      drift < 1e-8 ? sensitivity(undiscounted, cycle, control) : std::nullopt;
  return kappa && *kappa * (drift + 16 * roundoff) < 1e-7;
}

/// Solves x = x P + (1 - the sum of x) b, where b is `source`. So x is stationary and adds up to 1.
/// Where there are many such x, a combination of b, b P, b P², ... is the one that the plan
/// reaches.
std::optional<std::vector<double>> limit_by_iteration(const Model& model, const Steps& cycle,
                                                      const std::vector<double>& source,
                                                      const Control& control) {
  const Reporter report(control, "cycle");
  const auto after_cycle = [&](const std::vector<double>& start) {
    return one_cycle_later({model, start}, cycle, report).listed(index(cycle.front().top + 1));
  };
  const auto anchored = [&](const std::vector<double>& x) {
    std::vector<double> next = after_cycle(x);
    const double total = std::accumulate(x.begin(), x.end(), 0.0);
    for (std::size_t i = 0; i < next.size(); ++i) {
      next[i] -= total * source[i];
    }
    return next;
  };
  std::vector<double> x =
      gmres(anchored, source, 1e-14, effort_for(model, cycle.size(), cycle.front().top));

  constexpr double noise = 1e-16;
  std::ranges::replace_if(
      x, [](double probability) { return probability < noise; }, 0.0);
  const std::vector<double> next = after_cycle(x);
  double drift = std::abs(std::accumulate(x.begin(), x.end(), -1.0));
  for (std::size_t i = 0; i < x.size(); ++i) {
    drift += std::abs(next[i] - x[i]);
  }
  return drift_is_telling(model, cycle, drift, control) ? std::optional(std::move(x))
                                                        : std::nullopt;
}

}  // namespace

JointDistribution first_cycle_staff(const Model& model, const Policy& policy, Level staff,
                                    const Control& control) {
  JointDistribution first(model, {model.initial_regime, staff});
  for (std::size_t t = 1; t < model.repeat_from; ++t) {
    first = first.after(t, model.decisions(policy, t), {control, "cycle"});
  }
  return first;
}

JointDistribution long_run_staff(const Model& model, const Policy& policy, const Control& control) {
  Steps cycle = policy_steps(model, policy);
  DoubleMethod{model, control}.prepare(cycle);
  cycle.resize(cycle_length(model, cycle));
  const Level top = cycle.front().top;
  const std::vector<double> source =
      first_cycle_staff(model, policy, model.priced_staff(), control).listed(index(top + 1));
  if (const auto limit = limit_by_iteration(model, cycle, source, control)) {
    return {model, *limit};
  }
  if (Elimination::is_affordable(model, cycle.size(), top)) {
    if (const Elimination chain(model, cycle, 0, control);
        chain.classes() == 1 || !has_one_long_run(model)) {
      return {model, chain.limit(source)};
    }
  }
  throw LimitError(
      "the staff settle too slowly for the long run to be forecast; use longer periods, or a plan "
      "that ends");
}

}  // namespace headcount::detail
