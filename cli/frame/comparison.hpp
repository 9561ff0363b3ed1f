#pragma once

#include "frame/arithmetic.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {

/// Adds the fields that give the arithmetic, the expected cost of `policy`, the optimal cost and
/// the gap between them. The last two are null when there is no optimum.
void compare_with_optimum(const Job& job, const Policy& policy, front::Arithmetic arithmetic,
                          Result& result);

}  // namespace headcount::cli
