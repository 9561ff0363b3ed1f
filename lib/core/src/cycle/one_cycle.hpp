#pragma once

#include <headcount/detail/sweep.hpp>

#include "forward/joint.hpp"

namespace headcount::detail {

/// The staff after the periods of `cycle`, whose steps follow a policy and are listed last first.
inline JointDistribution one_cycle_later(JointDistribution staff, const Steps& cycle,
                                         const Reporter& report) {
  for (std::size_t i = cycle.size(); i-- > 0;) {
    report(0);
    staff = staff.after(cycle[i].period, cycle[i].given, report);
  }
  return staff;
}

}  // namespace headcount::detail
