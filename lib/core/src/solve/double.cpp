#include <headcount/double.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include <headcount/detail/drive.hpp>
#include <headcount/detail/evaluators.hpp>

#include "solve/double_method.hpp"

namespace headcount {

detail::Sweep<double> detail::run(const Model& model, const Steps& steps, Wanted wanted,
                                  Double /*arithmetic*/, const Control& control) {
  return drive(model, steps, wanted, DoubleMethod{model, control}, control);
}

bool detail::is_vague(const Model& model, const Bounded<double>& cost) {
  if (!model.repeat_from) {
    return false;
  }
  // A cost of zero has no digits, so the smallest price gives the scale.
  Wide scale = std::numeric_limits<double>::max();
  for (const auto& [own, leaving, choices] : model.stages) {
    for (const Number& price : {own.salary, own.penalty, choices.fixed_cost, choices.hire_cost}) {
      scale = to_wide(price) > 0 ? std::min(scale, to_wide(price)) : scale;
    }
  }
  return cost.error > 1e-6 * (cost.value + scale);
}

void detail::require_figure(const Model& model, const Bounded<double>& cost,
                            std::string_view arithmetic) {
  if (is_vague(model, cost)) {
    // Six digits are within 5e-6 of an end, so each moves out by more.
    throw LimitError(
        fmt::format("{} arithmetic can only tell that the cost is between {:.6g} and {:.6g}, "
                    "since the staff take too long to settle or the costs differ too much in size; "
                    "{}",
                    arithmetic, std::max(cost.value - cost.error, 0.0) * (1 - 6e-6),
                    (cost.value + cost.error) * (1 + 6e-6),
                    arithmetic == "double" ? "use certified or mpfr arithmetic"
                                           : "give a discount below 1, or use mpfr arithmetic"));
  }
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
