#include <headcount/double.hpp>

#include <headcount/detail/drive.hpp>
#include <headcount/detail/evaluators.hpp>

#include "solve/double_method.hpp"

namespace headcount {

detail::Sweep<double> detail::run(const Model& model, const Steps& steps, Wanted wanted,
                                  Double /*arithmetic*/, const Control& control) {
  return drive(model, steps, wanted, DoubleMethod{model, control}, control);
}

Solution<double> solve(const Instance& instance, Double arithmetic, const Control& control) {
  return detail::solve_in(arithmetic, instance, control);
}

Table<double> tabulate(const Instance& instance, std::size_t period, LevelRange levels,
                       Double arithmetic, const Control& control) {
  return detail::table_in(arithmetic, instance, period, levels, control);
}

std::vector<Table<double>> tabulate_all(const Instance& instance, LevelRange levels,
                                        Double arithmetic, const Control& control) {
  return detail::tables_in(arithmetic, instance, 1, instance.horizon(), levels, control);
}

Bounded<double> policy_cost(const Instance& instance, const Policy& policy, Double arithmetic,
                            const Control& control) {
  return detail::policy_cost_in(arithmetic, instance, policy, control);
}

}  // namespace headcount
