#pragma once

#include <functional>

#include <headcount/detail/binomial.hpp>

#include "ties/enclosure.hpp"

namespace headcount::detail {

/// A function that is zero up to an edge, and is known roughly from there outward.
struct TailFunction {
  Level edge = 0;
  Level outward = 1;     ///< +1 or -1.
  Interval range{1, 1};  ///< Holds every value from the edge on.
  /// More of the value at a level. Its error is 0 for a whole number. Otherwise it is at least
  /// `underflow_error`, and leaves room for one rounding of the value.
  std::function<Bounded<double>(Level)> at{};
};

/// Encloses E f(Binomial(y, q)) for every y in `trials`. If the edge is outward of all their means,
/// the error is relative to the chance of the edge. O(deviation).
Enclosure tail_mean(const TailFunction& f, LevelRange trials, const Chance& chance);

}  // namespace headcount::detail
