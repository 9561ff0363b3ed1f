#pragma once

#include <optional>
#include <vector>

#include <headcount/detail/binomial.hpp>

namespace headcount::detail {

/// A function that is zero up to an edge, and is known roughly from there outward.
struct TailFunction {
  Level edge = 0;
  Level outward = 1;           ///< +1 or -1.
  Interval range{1, 1};        ///< Holds every value from the edge on.
  std::vector<double> near{};  ///< The first of those values, each within `error`.
  double error = 0;            ///< At least `underflow_error`, if there are any.
};

/// The ends of an interval, however small.
struct Enclosure {
  Wide low = 0;
  Wide high = 0;
};

/// Encloses E f(Binomial(y, q)) for every y in `trials`, with an error relative to the chance of
/// the edge. Gives nothing unless the edge is outward of all their means. O(deviation).
std::optional<Enclosure> tail_mean(const TailFunction& f, LevelRange trials, const Chance& chance);

}  // namespace headcount::detail
