#pragma once

#include <vector>

#include "model.hpp"

namespace headcount::milp {

// Solves the MILP by a backward recursion on whole functions of the level. Every cost in the MILP
// is piecewise linear, and sums and minima stay so. One pass answers every start in every period.
class Direct {
 public:
  Direct(const Model& model, Watch& watch);

  // Throws LimitError when rounding has spoilt the answer. O(T^2 + T pieces).
  Plan solve(const Start& start) const;

 private:
  // The period of the next hire after `cycle`, or the horizon. A tie goes to the later one.
  std::size_t next_hire(const Hire& cycle) const;

  const Model* model_;
  std::vector<Piecewise> keeping_;  // The best cost from period j on, with no hire in j.
  std::vector<Piecewise> hiring_;   // The same with a hire in j. Both are of the staff before it.
};

}  // namespace headcount::milp
