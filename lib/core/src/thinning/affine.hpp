#pragma once

#include <optional>

#include <headcount/detail/binomial.hpp>

#include "thinning/curve.hpp"

// Thinning maps a + b x to a + b q y. That serves every y whose band lies where f is a line.

namespace headcount::detail {

/// Gives `result` the thinning of the line of `f`, for as many of `levels` as it serves, and room
/// for the others. Returns a bound on the error. O(log levels).
double thin_leading_line(const Curve& f, LevelRange levels, const Chance& chance, Curve& result);

/// Levels that were thinned, and a bound on their error.
struct Stretch {
  LevelRange levels;
  double error;
};

/// Where the stored values of `f` are a line but for rounding, thins at least `shortest` of the
/// first of `levels` into `out`. O(1) for each level, and usually O(1) in all if it finds none.
std::optional<Stretch> thin_straight_stretch(const Curve& f, LevelRange levels, Level shortest,
                                             const Chance& chance, double* out);

}  // namespace headcount::detail
