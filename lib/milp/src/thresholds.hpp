#pragma once

#include <functional>

#include "model.hpp"

namespace headcount::milp {

using Solver = std::function<Plan(const Start&)>;

// Reads one period's s and S from MILP-S, whose objective plus c x stands for G(x).
class ThresholdSearch {
 public:
  // Finds S as the best initial staff when each costs `price`. That minimises G when the price is
  // c, and G - c x, as in the paper, when it is zero. Throws LimitError past `max_level`.
  ThresholdSearch(const Model& model, Solver solve, std::size_t period, double price);

  // s is the level at which G comes down to G(S) + K.
  PeriodPolicy by_crossing() const;

  // s is the last midpoint of the paper's Algorithm 1, with a step size of 1.
  PeriodPolicy by_algorithm_1() const;

 private:
  // The sign of G(x) - G(S) - K, with rounding errors taken as ties.
  int compare(double x) const;

  const Model* model_;
  Solver solve_;
  std::size_t period_;
  double hire_cost_;
  double target_;  // S before it is rounded.
  double threshold_;
};

}  // namespace headcount::milp
