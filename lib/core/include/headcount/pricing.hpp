#pragma once

#include <optional>
#include <string>

#include <headcount/rational.hpp>
#include <headcount/results.hpp>

namespace headcount {

/// A policy's expected cost beside the optimal one. A cost holds the very value that its arithmetic
/// gave. <headcount/price.hpp> computes these.
struct Pricing {
  Rational expected_cost{};
  /// It is missing if the plan has no optimum, or if only its bounds are known.
  std::optional<Rational> optimal_cost{};
  /// How much more the policy costs. It is missing unless the optimal cost is above zero or is
  /// met, and is negative only for a policy that misses the service level.
  std::optional<double> gap_percent{};
  /// Proved bounds on the two costs, from certified pricing alone.
  std::optional<Interval> expected_cost_bounds{};
  std::optional<Interval> optimal_cost_bounds{};
  std::string why_no_optimum{};  ///< Empty when there is an optimal cost.
};

}  // namespace headcount
