#pragma once

#include <concepts>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/sweep.hpp>

// The public evaluators, for any arithmetic that has an overload of `run`.

namespace headcount::detail {

template <class Arithmetic>
Solution<typename Arithmetic::Value> solve_in(Arithmetic arithmetic, const Instance& instance,
                                              const Control& control) {
  const DefaultFloatingPoint floating_point;
  const Level staff = priced_staff(instance);
  const Fit fit = std::same_as<Arithmetic, Double> ? Fit::quick : Fit::tight;
  auto pass = run(instance, optimal_steps(instance, 1, staff, control, fit), Wanted{staff},
                  arithmetic, control);
  return {std::move(pass.policy), std::move(pass.cost.value)};
}

template <class Arithmetic>
std::vector<Table<typename Arithmetic::Value>> tables_in(Arithmetic arithmetic,
                                                         const Instance& instance,
                                                         std::size_t first, std::size_t last,
                                                         LevelRange levels,
                                                         const Control& control) {
  const DefaultFloatingPoint floating_point;
  const Steps steps = table_steps(instance, first, levels, control);
  return run(instance, steps, Wanted{levels.from, last, levels, first}, arithmetic, control).tables;
}

template <class Arithmetic>
Bounded<typename Arithmetic::Value> policy_cost_in(Arithmetic arithmetic, const Instance& instance,
                                                   const Policy& policy, const Control& control) {
  const DefaultFloatingPoint floating_point;
  const Steps steps = policy_steps(instance, policy);
  return run(instance, steps, Wanted{priced_staff(instance)}, arithmetic, control).cost;
}

}  // namespace headcount::detail
