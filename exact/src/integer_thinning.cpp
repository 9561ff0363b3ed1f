#include "integer_thinning.hpp"

#include <algorithm>

// With q = s / b and p = a / b, the thinning at y is b^-y times the sum of C(y, k) s^k a^(y-k)
// f(k). Weighting f(k) by s^k a^(n-k) beforehand leaves only the C(y, k), and Pascal's rule
// supplies those with nothing but additions.

namespace headcount::detail {
namespace {

mpz_ptr raw(Integer& value) { return value.backend().data(); }

void divide_exactly(Integer& value, const Integer& divisor) {
  mpz_divexact(raw(value), raw(value), divisor.backend().data());
}

/// Replaces f(y) by the sum of C(y, k) f(k). Each pass adds every entry to the next.
void binomial_transform(std::vector<Integer>& f, const Reporter& report) {
  const std::size_t last = f.size() - 1;
  for (std::size_t pass = 1; pass <= last; ++pass) {
    for (std::size_t k = last; k >= pass; --k) {
      mpz_add(raw(f[k]), raw(f[k]), raw(f[k - 1]));
    }
    if (pass % 32 == 0) {
      const double left = static_cast<double>(last - pass) / static_cast<double>(last);
      report(1 - left * left);
    }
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
  const unsigned last = static_cast<unsigned>(values.size() - 1);

  Integer weight = pow(leave, last);
  for (std::size_t k = 0; k <= last; ++k) {
    values[k] *= weight;
    if (k < last) {
      divide_exactly(weight, leave);
      weight *= stay;
    }
  }
  binomial_transform(values, report);

  // Entry y still has a^(n-y) too much, and needs b^(n-y) to be over the common b^n.
  Integer surplus = 1;
  Integer lack = 1;
  for (std::size_t y = last; y-- > 0;) {
    surplus *= leave;
    lack *= whole;
    divide_exactly(values[y], surplus);
    values[y] *= lack;
  }
  f.denominator *= lack;
}

}  // namespace headcount::detail
