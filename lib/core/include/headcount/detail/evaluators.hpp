#pragma once

#include <concepts>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/steps.hpp>

// The public evaluators, for any arithmetic that has an overload of `run`.

namespace headcount::detail {

template <class Arithmetic>
Solution<typename Arithmetic::Value> solve_in(Arithmetic arithmetic, const Instance& instance,
                                              const Control& control) {
  const DefaultFloatingPoint floating_point;
  const Model model = model_to_optimise(instance, control);
  const Level staff = model.priced_staff();
  const BoundSearch search =
      std::same_as<Arithmetic, Double> ? BoundSearch::closed_form : BoundSearch::least;
  auto pass = run(model, optimal_steps(model, 1, staff, control, search), Wanted{staff}, arithmetic,
                  control);
  if constexpr (std::same_as<Arithmetic, Double>) {
    require_figure(model, pass.cost);
  }
  return {std::move(pass.policy), std::move(pass.cost.value)};
}

template <class Arithmetic>
std::vector<Table<typename Arithmetic::Value>> tables_in(Arithmetic arithmetic,
                                                         const Instance& instance,
                                                         std::size_t first, std::size_t last,
                                                         LevelRange levels,
                                                         const Control& control) {
  const DefaultFloatingPoint floating_point;
  instance.period(first);  // Throws when there is none.
  const Model model = model_to_optimise(instance, control);
  const Steps steps = table_steps(model, first, levels, control);
  return run(model, steps, Wanted{levels.from, last, levels, first}, arithmetic, control).tables;
}

template <class Arithmetic>
Table<typename Arithmetic::Value> table_in(Arithmetic arithmetic, const Instance& instance,
                                           std::size_t period, LevelRange levels,
                                           const Control& control) {
  return std::move(
      tables_in(arithmetic, instance, period, period, levels, control)[instance.initial_regime()]);
}

template <class Arithmetic>
Bounded<typename Arithmetic::Value> policy_cost_in(Arithmetic arithmetic, const Instance& instance,
                                                   const Policy& policy, const Control& control) {
  const DefaultFloatingPoint floating_point;
  validate(policy, instance);
  const Model model = translate(instance);
  const Steps steps = policy_steps(model, policy);
  return run(model, steps, Wanted{model.priced_staff()}, arithmetic, control).cost;
}

}  // namespace headcount::detail
