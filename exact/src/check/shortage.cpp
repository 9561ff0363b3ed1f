#include "shortage.hpp"

#include <headcount/detail/rounding.hpp>

namespace headcount::detail {
namespace {

Integer exact_quotient(Integer value, const Integer& divisor) {
  mpz_divexact(value.backend().data(), value.backend().data(), divisor.backend().data());
  return value;
}

}  // namespace

// One more employee ends a shortage just when it was of one, and they stay. So P(X < W) falls by
// q P(X = W - 1) with each level. All is over a multiple of b^top, where q = s / b, and so is
// whole.
std::optional<LevelWitness> forward_difference_mismatch(Fractions g, Level need,
                                                        const Rational& survival) {
  const Level top = std::ssize(g.numerators) - 1;
  const Integer total = denominator(survival);
  const Integer stay = numerator(survival);
  const Integer leave = total - stay;
  g.expand_to(lcm(g.denominator, pow(total, static_cast<unsigned>(top))));

  Integer any_short = need > 0 ? g.denominator : 0;
  Integer one_short = 0;
  for (Level y = 0; y < top; ++y) {
    const Integer gap = g.numerators[index(y + 1)] - g.numerators[index(y)] +
                        exact_quotient(any_short * stay, total);
    if (gap != 0) {
      return LevelWitness{y, Rational(abs(gap), g.denominator)};
    }
    if (y == need - 1) {
      const auto power = static_cast<unsigned>(y);
      one_short = exact_quotient(g.denominator, pow(total, power)) * pow(stay, power);
    }
    if (y >= need - 1) {
      any_short -= exact_quotient(one_short * stay, total);
      one_short = exact_quotient(one_short * (leave * (y + 1)), total * (y + 2 - need));
    }
  }
  return std::nullopt;
}

}  // namespace headcount::detail
