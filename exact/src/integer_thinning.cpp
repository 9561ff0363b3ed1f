#include "integer_thinning.hpp"

#include <algorithm>

#include <headcount/detail/rounding.hpp>

#include "pascal.hpp"

// With q = s / b and p = a / b, the thinning at y is b^-y times the sum of C(y, k) s^k a^(y-k)
// f(k). Weighting f(k) by s^k a^(n-k) beforehand leaves only the C(y, k), and Pascal's rule
// supplies those with nothing but additions.

namespace headcount::detail {
namespace {

mpz_ptr raw(Integer& value) { return value.backend().data(); }

void divide_exactly(Integer& value, const Integer& divisor) {
  mpz_divexact(raw(value), raw(value), divisor.backend().data());
}

/// Multiplies entry k by `rising`^k, and by `falling`^(n-k).
void weigh(std::vector<Integer>& values, const Integer& rising, const Integer& falling) {
  if (rising == 1 && falling == 1) {
    return;
  }
  Integer weight = pow(falling, static_cast<unsigned>(values.size() - 1));
  values[0] *= weight;
  for (std::size_t k = 1; k < values.size(); ++k) {
    divide_exactly(weight, falling);
    weight *= rising;
    values[k] *= weight;
  }
}

/// The sum over k of C(y, k) stay^k leave^(y-k) f(k), by Horner's rule in `leave`.
Integer binomial_sum(const std::vector<Integer>& f, Level y, const Integer& stay,
                     const Integer& leave) {
  Integer sum = f[0];
  Integer weight = 1;
  for (Level k = 1; k <= y; ++k) {
    weight *= stay * (y + 1 - k);
    divide_exactly(weight, k);
    sum = sum * leave + weight * f[index(k)];
  }
  return sum;
}

/// Thins under one scenario. Each level that workload strains has its own chances, over one b.
Fractions thinned(const Fractions& f, const Scenario& scenario, const Reporter& report) {
  Fractions result = f;
  thin_in_place(result, to_rational(scenario.survival), report.part(0, 2));
  const Level strained = std::min<Level>(scenario.calm(), std::ssize(f.numerators));
  if (!scenario.workload) {
    return result;
  }
  const Integer whole = lcm(denominator(to_rational(scenario.workload->turnover_below_calm)),
                            denominator(to_rational(scenario.workload->strain)));
  result.expand_to(
      lcm(result.denominator, f.denominator * pow(whole, static_cast<unsigned>(strained - 1))));
  Integer scale = result.denominator / f.denominator;
  for (Level y = 0; y < strained; ++y, scale /= whole) {
    report.part(1, 2)(real(y) / real(strained));
    const Integer leave = numerator(scenario.turnover_at(y) * whole);
    result.numerators[index(y)] = binomial_sum(f.numerators, y, whole - leave, leave) * scale;
  }
  return result;
}

}  // namespace

void thin_in_place(Fractions& f, const Rational& survival, const Reporter& report) {
  std::vector<Integer>& values = f.numerators;
  if (survival == 1) {
    return;
  }
  if (survival == 0) {
    std::fill(values.begin() + 1, values.end(), values.front());
    return;
  }
  const Integer whole = denominator(survival);
  const Integer stay = numerator(survival);
  const Integer leave = whole - stay;
  weigh(values, stay, leave);
  binomial_transform(values, report);

  // Entry y still has a^(n-y) too much, and needs b^(n-y) to be over the common b^n.
  const auto twos = static_cast<unsigned>(lsb(whole));
  const Integer odd = whole >> twos;
  if (leave != 1 || odd != 1) {
    Integer surplus = 1;
    Integer lack = 1;
    for (auto value = values.rbegin() + 1; value != values.rend(); ++value) {
      divide_exactly(*value, surplus *= leave);
      *value *= (lack *= odd);
    }
    f.denominator *= lack;
  }
  for (std::size_t y = 0; y < values.size(); ++y) {
    values[y] <<= twos * (values.size() - 1 - y);
  }
  f.denominator <<= twos * (values.size() - 1);
}

void thin_in_place(Fractions& f, const Leaving& leaving, const Reporter& report) {
  if (leaving.is_plain_thinning()) {
    thin_in_place(f, to_rational(leaving[0].survival), report);
    return;
  }
  Fractions sum{std::vector<Integer>(f.numerators.size())};
  for (std::size_t j = 0; j < leaving.size(); ++j) {
    const Fractions part = thinned(f, leaving[j], report.part(j, leaving.size()));
    const Rational unit = to_rational(leaving[j].probability) / part.denominator;
    sum.expand_to(lcm(sum.denominator, denominator(unit)));
    const Integer weight = sum.in_units(unit);
    for (std::size_t y = 0; y < sum.numerators.size(); ++y) {
      sum.numerators[y] += weight * part.numerators[y];
    }
  }
  f = std::move(sum);
}

}  // namespace headcount::detail
