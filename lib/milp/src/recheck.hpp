#pragma once

#include <vector>

#include "encoding.hpp"

namespace headcount::milp {

// The plan that a solver's `values` describe. Throws SolverError unless they satisfy the program,
// their objective is the plan's true cost, and that cost is `optimum`.
Plan recheck(const Model& model, const Start& start, const Encoding& encoding,
             const std::vector<double>& values, double optimum);

}  // namespace headcount::milp
