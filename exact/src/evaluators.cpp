#include <headcount/exact.hpp>

#include <headcount/detail/evaluators.hpp>

#include "passes.hpp"

namespace headcount {

Solution<Rational> solve(const Instance& instance, Exact arithmetic, const Control& control) {
  return detail::solve_in(arithmetic, instance, control);
}

Solution<Real> solve(const Instance& instance, Mpfr arithmetic, const Control& control) {
  return detail::solve_in(arithmetic, instance, control);
}

Table<Rational> tabulate(const Instance& instance, std::size_t period, LevelRange levels,
                         Exact arithmetic, const Control& control) {
  return detail::table_in(arithmetic, instance, period, levels, control);
}

Table<Real> tabulate(const Instance& instance, std::size_t period, LevelRange levels,
                     Mpfr arithmetic, const Control& control) {
  return detail::table_in(arithmetic, instance, period, levels, control);
}

std::vector<Table<Rational>> tabulate_all(const Instance& instance, LevelRange levels,
                                          Exact arithmetic, const Control& control) {
  return detail::tables_in(arithmetic, instance, 1, instance.horizon(), levels, control);
}

std::vector<Table<Real>> tabulate_all(const Instance& instance, LevelRange levels, Mpfr arithmetic,
                                      const Control& control) {
  return detail::tables_in(arithmetic, instance, 1, instance.horizon(), levels, control);
}

Bounded<Rational> policy_cost(const Instance& instance, const Policy& policy, Exact arithmetic,
                              const Control& control) {
  return detail::policy_cost_in(arithmetic, instance, policy, control);
}

Bounded<Real> policy_cost(const Instance& instance, const Policy& policy, Mpfr arithmetic,
                          const Control& control) {
  return detail::policy_cost_in(arithmetic, instance, policy, control);
}

}  // namespace headcount
