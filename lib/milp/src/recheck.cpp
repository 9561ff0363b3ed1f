#include "recheck.hpp"

#include <fmt/format.h>

#include <cmath>

namespace headcount::milp {
namespace {

// Well above CBC's own tolerance. Every test below is written so that a NaN fails it.
constexpr double feasibility = 1e-6;

[[noreturn]] void reject(const std::string& reason) {
  throw SolverError(fmt::format(
      "CBC's plan failed the recheck: {}; the direct formulation needs no solver", reason));
}

bool is_allowed(const Variable& variable, double value) {
  const double slack = feasibility * (1 + variable.upper);
  return value >= variable.lower - slack && value <= variable.upper + slack &&
         (!variable.binary || std::abs(value - std::round(value)) <= feasibility);
}

bool is_met(const Constraint& row, const std::vector<double>& values) {
  double excess = -row.bound;
  double size = 1;
  for (const auto& [variable, coefficient] : row.terms) {
    excess += coefficient * values[variable];
    size += std::abs(coefficient * values[variable]);
  }
  return (row.sense == Sense::at_least || excess <= feasibility * size) &&
         (row.sense == Sense::at_most || excess >= -feasibility * size);
}

}  // namespace

Plan recheck(const Model& model, const Start& start, const Encoding& encoding,
             const std::vector<double>& values, double optimum) {
  double objective = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    const Variable& variable = encoding.program.variables[i];
    if (!is_allowed(variable, values[i])) {
      reject(fmt::format("{} cannot be {}", variable.name, values[i]));
    }
    objective += variable.cost * values[i];
  }
  for (const Constraint& row : encoding.program.constraints) {
    if (!is_met(row, values)) {
      reject("it breaks the constraint " + row.name);
    }
  }

  Plan plan = model.follow(start, encoding.decode(values));
  if (!model.agree(objective, plan.cost)) {
    reject(fmt::format("it costs {}, not {}", plan.cost, objective));
  }
  if (!model.agree(plan.cost, optimum)) {
    reject(fmt::format("it costs {}, but the optimum is {}", plan.cost, optimum));
  }
  return plan;
}

}  // namespace headcount::milp
