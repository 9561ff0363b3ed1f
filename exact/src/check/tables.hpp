#pragma once

#include <vector>

#include <headcount/control.hpp>
#include <headcount/detail/model.hpp>
#include <headcount/policy.hpp>

#include "../fractions.hpp"

namespace headcount::detail {

struct FractionSolution {
  std::vector<FractionTable> tables;
  Policy policy;
};

/// The best policy, and the exact tables of all periods on 0..top. In a plan that repeats, G and C
/// of a period share an offset from the true ones. It starts the work however long that is.
FractionSolution solve_in_fractions(const Model& model, Level top, const Control& control);

}  // namespace headcount::detail
