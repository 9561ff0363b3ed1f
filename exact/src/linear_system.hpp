#pragma once

#include <vector>

#include <headcount/detail/progress.hpp>

#include "fractions.hpp"

namespace headcount::detail {

/// The x with A x = b, for a square A, given by rows, that is not singular. With n unknowns it
/// takes O(n³) products of numbers the size of A's, though those of x are n times longer.
Fractions solve_linear(const std::vector<std::vector<Integer>>& A, const std::vector<Integer>& b,
                       const Reporter& report);

}  // namespace headcount::detail
