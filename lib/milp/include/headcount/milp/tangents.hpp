#pragma once

#include <vector>

#include <headcount/limits.hpp>
#include <headcount/number.hpp>

namespace headcount::milp {

/// The most tangents to one shortage function.
inline constexpr int max_tangents = 1'000;

/// The line through g at `level` and at `level + 1`. It is on or below g at every whole level.
struct Tangent {
  double level = 0;  ///< A whole number. With a small survival it is past 64 bits.
  double slope = 0;
  double intercept = 0;
};

/// At most `count` tangents to g(y) = E (need - Binomial(y, survival))+, in rising order of level.
///
/// Let F(y) = P(Binomial(y, survival) >= need). The first is at need - 1, and the last at the first
/// y with F(y) >= 0.9999. Each one between is where F has first risen by more than 1 / (count - 1).
/// Probabilities within 1e-12 count as equal. A constant g has one tangent.
///
/// Throws InputError unless `need` is from 0 to `max_level`, `survival` from 0 to 1 and `count`
/// from 2 to `max_tangents`. Throws LimitError for a positive survival below 1e-290, whose levels
/// would be past the range of double. O(count sqrt(need) log(need / survival)).
std::vector<Tangent> tangents(Level need, const Number& survival, int count = 15);

}  // namespace headcount::milp
