#pragma once

#include <optional>

#include <headcount/detail/binomial.hpp>
#include <headcount/detail/sweep.hpp>

#include "thinning/curve.hpp"

namespace headcount::detail {

/// A period's G in double, up to a constant: G(y) = c y + J(y), where J is the thinning of f.
struct RoundedG {
  const Curve& f;
  const Curve& J;
  const Chance& chance;
  double hire_cost;
  double f_error;  ///< Bounds the distance from the true f, up to a constant.
  double J_error;  ///< The same for J.

  double operator()(Level y) const { return J(y) + hire_cost * real(y); }
};

/// A decision, and the most that it can cost over the best one under the rounded G.
struct RoundedDecision {
  Decision decision;
  double loss;
};

/// The decision at every level up to `bound`. `convex` says that this and all later fixed costs are
/// exactly zero. O(stored levels).
RoundedDecision decide(const RoundedG& G, double fixed_cost, Level bound, bool convex);

/// The minimiser of the true G among `rivals`, if the signs of its slopes there can be proved.
std::optional<Level> minimiser_by_slopes(const RoundedG& G, LevelRange rivals);

}  // namespace headcount::detail
