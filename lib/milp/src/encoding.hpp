#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <headcount/milp/linear_program.hpp>

#include "model.hpp"

namespace headcount::milp {

// A problem as a linear program, and where its decisions are among the variables.
struct Encoding {
  using Sum = std::vector<std::size_t>;

  LinearProgram program;
  Sum initial_staff;
  std::vector<Sum> hires, level;  // By period. The level is read only where there is a hire.
  double staff_unit = 1;          // The employees in one unit of any continuous variable.

  explicit Encoding(const Model& model) : hires(model.horizon()), level(model.horizon()) {}

  std::size_t add_binary(std::string name, double cost);
  std::size_t add_staff(std::string name, double cost, double lower, double upper);
  void require(std::string name, std::vector<Term> terms, Sense sense, double bound);

  // Fits the numbers to a solver's absolute tolerances. Call it once, on the finished program.
  void condition();

  Decisions decode(const std::vector<double>& values) const;
};

Encoding encode_published(const Model& model, const Start& start);
Encoding encode_tight(const Model& model, const Start& start, const Watch& watch);

// Throws LimitError when the tight formulation would have more than `max_lines` rows.
void check_tight_size(const Model& model);

}  // namespace headcount::milp
