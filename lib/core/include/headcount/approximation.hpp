#pragma once

#include <optional>
#include <vector>

#include <headcount/results.hpp>

namespace headcount::milp {

/// One period of a plan, which fixes its hiring periods and levels in advance.
struct PlannedPeriod {
  bool hires = false;  ///< Whether the fixed cost is paid and a new cycle starts.
  double staff_after_hiring = 0;
  double expected_staff = 0;     ///< Those who stay.
  double expected_shortage = 0;  ///< By the tangents.
};

/// What the MILP gives.
struct Approximation {
  /// The cost of `plan` in the MILP. It may lie on either side of the optimal expected cost.
  double objective = 0;
  std::vector<PlannedPeriod> plan{};
  /// An (s, S) rule for each period, or empty for Thresholds::none. `policy_cost` prices it.
  Policy policy{};
};

/// An approximation beside the optimum. Gaps are percentages of the optimal cost, and are missing
/// where that is zero and the other cost is not.
struct Comparison {
  CertifiedSolution optimum;
  std::optional<double> milp_gap{};  ///< Of either sign.
  std::optional<double> policy_cost{};
  std::optional<double> policy_gap{};
};

}  // namespace headcount::milp
