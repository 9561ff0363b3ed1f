#include "encoding.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

namespace headcount::milp {
namespace {

// CBC has called wrong answers optimal with a big M of 1e7, so levels are kept well below that.
constexpr double largest_level = 1e5;
// A term that can never reach this is below every solver's tolerance, and only upsets its scaling.
constexpr double smallest_term = 1e-10;

double total(const Encoding::Sum& sum, const std::vector<double>& values) {
  double result = 0;
  for (const std::size_t variable : sum) {
    result += values[variable];
  }
  return result;
}

}  // namespace

std::size_t Encoding::add_binary(std::string name, double cost) {
  program.variables.push_back({.name = std::move(name), .cost = cost, .binary = true});
  return program.variables.size() - 1;
}

std::size_t Encoding::add_staff(std::string name, double cost, double lower, double upper) {
  program.variables.push_back({std::move(name), cost, lower, upper});
  return program.variables.size() - 1;
}

void Encoding::require(std::string name, std::vector<Term> terms, Sense sense, double bound) {
  program.constraints.push_back({std::move(name), std::move(terms), sense, bound});
}

void Encoding::condition() {
  std::vector<Variable>& variables = program.variables;
  for (const Variable& variable : variables) {
    while (variable.upper > largest_level * staff_unit) {
      staff_unit *= 10;
    }
  }
  if (staff_unit > 1) {
    program.comments.push_back(fmt::format("Staff are counted in units of {}.", staff_unit));
  }
  for (Variable& variable : variables) {
    const double unit = variable.binary ? 1 : staff_unit;
    variable.cost *= unit;
    variable.lower /= unit;
    variable.upper /= unit;
  }

  // A row with a continuous variable counts staff throughout.
  const auto is_binary = [&](const Term& term) { return variables[term.variable].binary; };
  for (Constraint& row : program.constraints) {
    if (!std::all_of(row.terms.begin(), row.terms.end(), is_binary)) {
      row.bound /= staff_unit;
      for (Term& term : row.terms) {
        term.coefficient /= is_binary(term) ? staff_unit : 1;
      }
    }
    std::erase_if(row.terms, [&](const Term& term) {
      return std::abs(term.coefficient) * std::max(variables[term.variable].upper, 1.0) <
             smallest_term;
    });
  }
}

Decisions Encoding::decode(const std::vector<double>& values) const {
  Decisions decisions{staff_unit * total(initial_staff, values)};
  for (std::size_t t = 0; t < hires.size(); ++t) {
    if (total(hires[t], values) > 0.5) {
      decisions.hires.push_back({t, staff_unit * total(level[t], values)});
    }
  }
  return decisions;
}

}  // namespace headcount::milp
