#include "exact_method.hpp"

#include <algorithm>
#include <iterator>
#include <map>

#include <headcount/detail/drive.hpp>

#include "linear_system.hpp"
#include "work.hpp"

namespace headcount::detail {
namespace {

/// The costs before `steps`, from those after them. Each list holds one regime after another.
Fractions costs_before(const Model& model, const Steps& steps, const Fractions& terminal,
                       const Control& control) {
  const Level top = steps.front().top;
  Sweeper<ExactRecursion> backward(model);
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    const auto first =
        terminal.numerators.begin() + static_cast<std::ptrdiff_t>(i * index(top + 1));
    backward[i].start_from(
        {{first, first + static_cast<std::ptrdiff_t>(top + 1)}, terminal.denominator});
  }
  sweep(backward, steps, {}, control);
  Fractions all;
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    Fractions more = backward[i].fraction_costs({0, top});
    all.expand_to(lcm(all.denominator, more.denominator));
    more.expand_to(all.denominator);
    std::ranges::move(more.numerators, std::back_inserter(all.numerators));
  }
  return all;
}

/// States whose decisions lead to the same staff in the same regime have the same future.
struct Classes {
  std::vector<std::size_t> of_state;
  std::vector<std::size_t> first_state;

  Classes(const Model& model, const Step& step) {
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      const Choices& choices = model.stage(step.period, i).choices;
      std::map<Level, std::size_t> by_outcome;
      for (Level x = 0; x <= step.top; ++x) {
        const Level change = step.given[i].change(x, choices.limit);
        const Level outcome = change > 0 && choices.acceptance ? -1 - x : x + change;
        const auto [place, is_new] = by_outcome.try_emplace(outcome, size());
        if (is_new) {
          first_state.push_back(of_state.size());
        }
        of_state.push_back(place->second);
      }
    }
  }

  std::size_t size() const { return first_state.size(); }
};

// The values are the cost of one cycle plus a u that is constant on each class, and solves
// u - P u + u(0) = P cost. Everyone may leave, so the chain has one recurrent class, and that
// system is regular without a discount too.
Fractions values_at_start(const Model& model, const Steps& cycle, const Control& control) {
  const Classes classes(model, cycle.back());
  const Fractions zero{std::vector<Integer>(classes.of_state.size())};
  const Model free = model.without_costs();
  std::vector<Fractions> columns;
  Integer unit = 1;
  for (std::size_t j = 0; j < classes.size(); ++j) {
    Fractions in_j = zero;
    std::ranges::transform(classes.of_state, in_j.numerators.begin(),
                           [j](std::size_t each) { return Integer(each == j ? 1 : 0); });
    unit = lcm(unit, columns.emplace_back(costs_before(free, cycle, in_j, control)).denominator);
  }
  std::vector<std::vector<Integer>> system(classes.size());
  for (std::size_t j = 0; j < classes.size(); ++j) {
    columns[j].expand_to(unit);
    for (std::size_t i = 0; i < classes.size(); ++i) {
      system[i].push_back(unit * ((i == j ? 1 : 0) + (j == 0 ? 1 : 0)) -
                          columns[j].numerators[classes.first_state[i]]);
    }
  }

  const Fractions cost = costs_before(model, cycle, zero, control);
  const Fractions next_cost = costs_before(free, cycle, cost, control);
  std::vector<Integer> right_side;
  for (const std::size_t state : classes.first_state) {
    right_side.push_back(next_cost.numerators[state]);
  }
  const Fractions by_class = solve_linear(system, right_side, Reporter(control, "cycle")) *
                             Rational(unit, next_cost.denominator);
  Fractions u{{}, by_class.denominator};
  for (const std::size_t each : classes.of_state) {
    u.numerators.push_back(by_class.numerators[each]);
  }
  Fractions values = cost + u;
  const Integer least = std::ranges::min(values.numerators);  // Thinning takes no value below 0.
  for (Integer& value : values.numerators) {
    value -= least;
  }
  return values;
}

}  // namespace

void ExactMethod::prepare(const Steps& steps) const {
  require_affordable(exact_work(model, steps, wanted), ExactRecursion::name, control);
}

std::vector<Rational> ExactMethod::first_guess(const Steps& steps) const {
  const std::vector<double> rough = rough_relative_values(model, steps, control);
  return {rough.begin(), rough.end()};
}

// The work is cubic in the classes, so the cycle is cut at the period that has the fewest.
std::vector<Rational> ExactMethod::relative_values(const Steps& cycle, const Control& quiet) const {
  const auto cut = 1 + std::ranges::min_element(cycle, {}, [this](const Step& step) {
                     return Classes(model, step).size();
                   });
  Steps turned(cycle.size());
  std::rotate_copy(cycle.begin(), cut, cycle.end(), turned.begin());
  Fractions values = values_at_start(model, turned, quiet);
  if (cut != cycle.end()) {
    values = costs_before(model, {cut, cycle.end()}, values, quiet);
  }
  std::vector<Rational> reduced;
  for (std::size_t state = 0; state < values.numerators.size(); ++state) {
    Reporter(quiet, "cycle")(0);
    reduced.push_back(values[state]);
  }
  return reduced;
}

}  // namespace headcount::detail
