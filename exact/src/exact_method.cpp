#include "exact_method.hpp"

#include <headcount/detail/drive.hpp>

#include "linear_system.hpp"
#include "work.hpp"

namespace headcount::detail {

void ExactMethod::prepare(const Steps& steps) const {
  require_affordable(exact_work(model, steps, wanted), ExactRecursion::name, control);
}

std::vector<Rational> ExactMethod::first_guess(const Steps& steps) const {
  const std::vector<double> rough = rough_relative_values(model, steps, control);
  return {rough.begin(), rough.end()};
}

// Solves x - P x + x(0) = the cost of one cycle. Everyone may leave, so the chain has one recurrent
// class, and that system is regular without a discount too.
std::vector<Rational> ExactMethod::relative_values(const Steps& cycle, const Control& quiet) const {
  const std::size_t size = model.regimes() * index(cycle.front().top + 1);
  const auto after_cycle = [&](const Model& plan, const std::vector<Rational>& terminal) {
    Sweeper<ExactRecursion> backward(plan);
    backward.start_from({terminal});
    sweep(backward, cycle, {}, quiet);
    return Fractions::of(backward.costs().values);
  };

  const Model free = model.without_costs();
  std::vector<Fractions> columns;
  Integer unit = 1;
  for (std::size_t j = 0; j < size; ++j) {
    std::vector<Rational> at_j(size);
    at_j[j] = 1;
    unit = lcm(unit, columns.emplace_back(after_cycle(free, at_j)).denominator);
  }
  std::vector<std::vector<Integer>> system(size);
  for (std::size_t j = 0; j < size; ++j) {
    columns[j].expand_to(unit);
    for (std::size_t i = 0; i < size; ++i) {
      system[i].push_back(unit * ((i == j ? 1 : 0) + (j == 0 ? 1 : 0)) - columns[j].numerators[i]);
    }
  }

  const Fractions cost = after_cycle(model, std::vector<Rational>(size));
  std::vector<Rational> values = solve_linear(system, cost.numerators, Reporter(quiet, "cycle"));
  const Rational scale(unit, cost.denominator);
  for (Rational& value : values) {
    value *= scale;
  }
  return values;
}

}  // namespace headcount::detail
