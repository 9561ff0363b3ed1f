#pragma once

#include <headcount/control.hpp>
#include <headcount/instance.hpp>
#include <headcount/results.hpp>

namespace headcount {

/// The optimal policy, with a proof that it is the exact one and bounds on its cost.
///
/// It runs in double with a rigorous error bound, in O(N T) time and O(N) memory for N levels. A
/// near-tie goes on to MPFR and then to exact arithmetic. When that would take more than about a
/// minute and `control.force` is not set, the result has `certified` false and a proved
/// `max_loss`.
///
/// Throws as `level_bounds` does, LimitError when the cost is past the range of double, and
/// Cancelled when `control` says so.
CertifiedSolution solve(const Instance& instance, const Control& control = {});

}  // namespace headcount
