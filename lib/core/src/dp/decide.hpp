#pragma once

#include <optional>
#include <vector>

#include <headcount/detail/limited_scan.hpp>
#include <headcount/detail/stage.hpp>
#include <headcount/detail/sweep.hpp>

#include "thinning/curve.hpp"
#include "ties/later_policies.hpp"

namespace headcount::detail {

/// A period's G in double, up to a constant: G(y) = c y + J(y), where J is the thinning of f.
struct RoundedG {
  const Curve& f;
  const Curve& J;
  const Leaving& leaving;
  double hire_cost;                      ///< For dismissals, minus their cost.
  double f_error;                        ///< Bounds the distance from the true f, up to a constant.
  double J_error;                        ///< The same for J.
  const LaterPolicies* later = nullptr;  ///< What settles ties, if anything.

  double operator()(Level y) const { return J(y) + hire_cost * real(y); }

  /// At least the size of each term of G, rounded or true, up to `bound`.
  double size(Level bound) const {
    return J.magnitude + J_error + std::abs(hire_cost) * real(bound);
  }

  /// Bounds the error of a comparison up to `bound`. G takes 3 roundings beyond J, and lies within
  /// 5 of an exact line where J has one. A scan's sums take 3 more with the rounded K, which is
  /// below 2 sizes in any close comparison. Coq proves this enough, as `decision_scan_sound`.
  double margin(Level bound) const { return 2 * J_error + 32 * roundoff * size(bound); }
};

/// What a period's decision depends on besides G.
struct Terms {
  double fixed_cost = 0;
  Level bound = 0;
  std::optional<Level> limit{};  ///< At least 1.
  bool free = false;             ///< Whether the fixed cost is exactly zero.
  bool convex = false;           ///< Whether G is known to be convex, with no fixed cost.
  Level floor = 0;               ///< At most the bound.
};

/// A decision, and the most that it can cost over the best one under the rounded G.
struct RoundedDecision {
  Decision decision;
  double loss;
};

/// The decision at every level up to the bound, when all offers are accepted. With a limit, it is
/// (0, 0) when nobody is hired. O(stored levels).
RoundedDecision decide(const RoundedG& G, const Terms& terms);

/// Whom to dismiss at each of `levels`, rather than keep the staff. `G` has their cost.
RoundedDecision decide_dismissals(const RoundedG& G, LevelRange levels);

/// What is proved of each step of the true G on `levels`, counted from the first of them.
Trends trends_on(const RoundedG& G, LevelRange levels);

/// The same, if every step is proved.
std::optional<Trends> proved_trends(const RoundedG& G, LevelRange levels);

/// The smallest minimiser of the true G among `rivals`, if it can be proved.
std::optional<Level> minimiser_among(const RoundedG& G, LevelRange rivals);

/// The level below which G is above G(S) + K on `doubts`, and from which it is not, if there is one
/// and it can be proved.
std::optional<Level> threshold_among(const RoundedG& G, LevelRange doubts, Level S);

/// What earlier periods need of a proved pair, when G is known up to `top`.
Threshold threshold_of(const RoundedG& G, double fixed_cost, const PeriodPolicy& pair, Level top);

}  // namespace headcount::detail
