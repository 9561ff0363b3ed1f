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

Fractions values_of(const Shortage& shortage, Level top) {
  Fractions result{std::vector<Integer>(index(top + 1))};
  const auto height = [&](const Shortage::Piece& piece) {
    return to_rational(piece.rate) * to_rational(piece.root) * shortage.need;
  };
  for (const Shortage::Piece& piece : shortage.pieces) {
    result.denominator = lcm(result.denominator,
                             lcm(denominator(height(piece)), denominator(to_rational(piece.rate))));
  }
  shortage.for_each_piece(top, [&](LevelRange levels, const Shortage::Piece& piece) {
    const Integer rate = result.in_units(to_rational(piece.rate));
    Integer value = result.in_units(height(piece)) - rate * levels.from;
    for (Level x = levels.from; x <= levels.to; ++x, value -= rate) {
      result.numerators[index(x)] = value;
    }
  });
  return result;
}

}  // namespace headcount::detail
