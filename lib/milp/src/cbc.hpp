#pragma once

#include <vector>

#include <headcount/milp/linear_program.hpp>

#include "watch.hpp"

namespace headcount::milp {

// The values of the variables at what CBC says is an optimum. Throws SolverError when it finds
// none, and what `watch` throws.
std::vector<double> solve_with_cbc(const LinearProgram& program, const Watch& watch);

}  // namespace headcount::milp
