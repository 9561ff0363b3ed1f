#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace headcount::milp {

/// A column. It is either binary, or continuous from `lower` to `upper`.
struct Variable {
  std::string name{};
  double cost = 0;
  double lower = 0;
  double upper = 1;
  bool binary = false;
};

/// A multiple of the variable at that index.
struct Term {
  std::size_t variable = 0;
  double coefficient = 0;
};

/// How the sum of a constraint's terms compares with its bound.
enum class Sense { at_most, equal, at_least };

/// A row. No variable occurs twice in it.
struct Constraint {
  std::string name{};
  std::vector<Term> terms{};
  Sense sense = Sense::equal;
  double bound = 0;
};

/// Minimise the total cost of the variables, subject to the constraints.
struct LinearProgram {
  std::vector<std::string> comments{};  ///< Any text.
  std::vector<Variable> variables{};
  std::vector<Constraint> constraints{};
};

/// `program` in the CPLEX LP format, which cbc and glpsol read. Numbers keep every bit, and
/// comments stay comments whatever they hold. Throws InputError for a name that is not an
/// identifier, a number that is not finite, a constraint with no terms, or a term with no variable.
/// Linear time.
std::string to_lp_format(const LinearProgram& program);

}  // namespace headcount::milp
