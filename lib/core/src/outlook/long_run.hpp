#pragma once

#include <headcount/detail/model.hpp>

#include "forward/joint.hpp"

namespace headcount::detail {

/// The staff at the first start of period k, from `staff` in period 1.
JointDistribution first_cycle_staff(const Model& model, const Policy& policy, Level staff,
                                    const Control& control);

/// The staff at the start of period k in the long run, for a plan that repeats. Where hires come at
/// a fixed rhythm, it is the mean over that rhythm. Throws LimitError if it cannot be found.
JointDistribution long_run_staff(const Model& model, const Policy& policy, const Control& control);

}  // namespace headcount::detail
