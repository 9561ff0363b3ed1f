#pragma once

#include <headcount/rational.hpp>

// What the checker's two arithmetics can tell of numbers that are not negative. A false answer
// means only that they cannot tell.

namespace headcount::detail {

/// Intervals whose ends stray from a value v by at most drift × v + floor.
struct IntervalOrder {
  using Value = double;

  double drift = 0;
  double floor = 0;  ///< It is infinite where intervals may overflow.

  static double value(const Rational& exact) { return to_double(exact); }
  double width(double size) const { return 2 * (drift * size + floor); }
  bool below(double a, double b) const { return a * (1 + drift) + floor < b * (1 - drift); }
  bool at_most(double a, double b) const { return below(a, b); }
};

struct FractionOrder {
  using Value = Rational;

  static Rational value(const Rational& exact) { return exact; }
  static Rational width(const Rational& /*size*/) { return 0; }
  static bool below(const Rational& a, const Rational& b) { return a < b; }
  static bool at_most(const Rational& a, const Rational& b) { return a <= b; }
};

}  // namespace headcount::detail
