#pragma once

#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/detail/scenarios.hpp>
#include <headcount/rational.hpp>

namespace headcount::detail {

/// A function on 0, 1, 2, ... as integers over one denominator, which is never reduced.
struct Fractions {
  std::vector<Integer> numerators;
  Integer denominator = 1;

  Rational operator[](std::size_t x) const { return {numerators[x], denominator}; }

  /// The same values over their least common denominator.
  static Fractions of(const std::vector<Rational>& values);

  /// Puts the same values over `multiple`, which the denominator must divide.
  void expand_to(const Integer& multiple);

  /// `value` × denominator. Requires that to be whole.
  Integer in_units(const Rational& value) const {
    return numerator(value) * (denominator / boost::multiprecision::denominator(value));
  }
};

/// Thins `f`, which must not be empty or negative, in place. It shares no code with the thinning in
/// double, so that either can catch a mistake in the other.
void thin_in_place(Fractions& f, const Rational& survival, const Reporter& report);

/// The same under each of a period's scenarios, weighted by its probability.
void thin_in_place(Fractions& f, const std::vector<Scenario>& scenarios, const Reporter& report);

}  // namespace headcount::detail
