#include "shortage.hpp"

#include <headcount/detail/rounding.hpp>

namespace headcount::detail {
namespace {

Integer exact_quotient(Integer value, const Integer& divisor) {
  mpz_divexact(value.backend().data(), value.backend().data(), divisor.backend().data());
  return value;
}

// One more employee ends a shortage just when it was of one, and they stay. So P(X < W) falls by
// q P(X = W - 1) with each level. With q = s / b, `weight` is a multiple of b^top, so all is whole.
void add_relief(std::vector<Integer>& steps, const Integer& weight, Level need,
                const Rational& survival) {
  const Integer total = denominator(survival);
  const Integer stay = numerator(survival);
  const Integer leave = total - stay;
  Integer any_short = need > 0 ? weight : 0;
  Integer one_short = 0;
  for (Level y = 0; y < std::ssize(steps); ++y) {
    steps[index(y)] += exact_quotient(any_short * stay, total);
    if (y == need - 1) {
      const auto power = static_cast<unsigned>(y);
      one_short = exact_quotient(weight, pow(total, power)) * pow(stay, power);
    }
    if (y >= need - 1) {
      any_short -= exact_quotient(one_short * stay, total);
      one_short = exact_quotient(one_short * (leave * (y + 1)), total * (y + 2 - need));
    }
  }
}

}  // namespace

std::optional<LevelWitness> forward_difference_mismatch(Fractions g, const Shortage& shortage,
                                                        const Leaving& leaving, Level first) {
  const std::size_t top = g.numerators.size() - 1;
  // On whole levels, a shortage is the sum over n of its second difference at n times (n - x)+.
  const Fractions values = values_of(shortage, shortage.end() + 1);
  Integer common = g.denominator;
  for (const Scenario& scenario : leaving) {
    const Integer whole = denominator(to_rational(scenario.survival));
    common = lcm(common, values.denominator * denominator(to_rational(scenario.probability)) *
                             pow(whole, static_cast<unsigned>(top)));
  }
  g.expand_to(common);

  std::vector<Integer>& gaps = g.numerators;
  for (std::size_t y = 0; y < top; ++y) {
    gaps[y] = gaps[y + 1] - gaps[y];
  }
  gaps.pop_back();
  for (Level need = 1; need <= shortage.end(); ++need) {
    const auto at = values.numerators.begin() + static_cast<std::ptrdiff_t>(need);
    const Rational bend(at[-1] - 2 * at[0] + at[1], values.denominator);
    for (std::size_t j = 0; bend != 0 && j < leaving.size(); ++j) {
      add_relief(gaps, g.in_units(bend * to_rational(leaving[j].probability)), need,
                 to_rational(leaving[j].survival));
    }
  }
  for (std::size_t y = index(first); y < top; ++y) {
    if (gaps[y] != 0) {
      return LevelWitness{static_cast<Level>(y), abs(g[y])};
    }
  }
  return std::nullopt;
}

}  // namespace headcount::detail
