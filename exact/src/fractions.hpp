#pragma once

#include <cstddef>
#include <vector>

#include <headcount/detail/stage.hpp>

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

/// Level by level. A sum requires equal sizes.
Fractions operator+(Fractions left, Fractions right);
Fractions operator*(Fractions f, const Rational& factor);

/// A shortage on 0..top.
Fractions values_of(const Shortage& shortage, Level top);

/// The columns of a Table, which take far longer to reduce than to find.
struct FractionTable {
  Fractions g;
  Fractions L;
  Fractions G;
  Fractions C;
};

}  // namespace headcount::detail
