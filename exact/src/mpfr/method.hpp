#pragma once

#include <headcount/detail/sweep.hpp>
#include <headcount/detail/work.hpp>
#include <headcount/real.hpp>

namespace headcount::detail {

/// What `run_in_mpfr` is expected to take.
Work work_in_mpfr(const Model& model, const Steps& steps, Wanted wanted, int digits);

/// A whole pass at the precision for `digits` digits. Its errors say what that achieved. A cycle
/// gets more bits if its cost would otherwise have fewer digits than a double.
Sweep<Real> run_in_mpfr(const Model& model, const Steps& steps, Wanted wanted, int digits,
                        const Control& control);

/// The same, but its cost and tables are right to that many digits, or else it throws LimitError.
Sweep<Real> run_to_digits(const Model& model, const Steps& steps, Wanted wanted, int digits,
                          const Control& control);

}  // namespace headcount::detail
