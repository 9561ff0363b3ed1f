#include "integer_thinning.hpp"

#include <algorithm>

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
  const unsigned twos = lsb(whole);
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

}  // namespace headcount::detail
