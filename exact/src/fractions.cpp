#include "fractions.hpp"

#include <algorithm>

namespace headcount::detail {

Fractions Fractions::of(const std::vector<Rational>& values) {
  Fractions result;
  for (const Rational& value : values) {
    result.denominator = lcm(result.denominator, boost::multiprecision::denominator(value));
  }
  for (const Rational& value : values) {
    result.numerators.push_back(result.in_units(value));
  }
  return result;
}

void Fractions::expand_to(const Integer& multiple) {
  if (const Integer factor = multiple / denominator; factor != 1) {
    for (Integer& value : numerators) {
      value *= factor;
    }
    denominator = multiple;
  }
}

Fractions operator+(Fractions left, Fractions right) {
  left.expand_to(lcm(left.denominator, right.denominator));
  right.expand_to(left.denominator);
  for (std::size_t x = 0; x < left.numerators.size(); ++x) {
    left.numerators[x] += right.numerators[x];
  }
  return left;
}

Fractions operator*(Fractions f, const Rational& factor) {
  const Integer multiplier = numerator(factor);
  for (Integer& value : f.numerators) {
    value *= multiplier;
  }
  f.denominator *= denominator(factor);
  return f;
}

Fractions shortages(Level need, Level top) {
  Fractions result;
  for (Level x = 0; x <= top; ++x) {
    result.numerators.emplace_back(std::max<Level>(need - x, 0));
  }
  return result;
}

}  // namespace headcount::detail
