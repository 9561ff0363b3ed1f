#include "mpfr_thinning.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/validation.hpp>

namespace headcount::detail {
namespace {

long bits_for(int digits, double roundings) {
  check_digits(digits);
  // The guard bits make the printed digits the correctly rounded ones, except very near a tie.
  constexpr long guard_bits = 32;
  return std::lround(std::ceil(digits * std::log2(10.0) + std::log2(roundings))) + guard_bits;
}

/// Inputs stay above 2^-7000, and a period multiplies by only a few of them. So values that are
/// well inside the range after each row cannot have left it in between.
void check_range(const Real& value) {
  constexpr mpfr_exp_t clearance = 1 << 16;
  if (mpfr_regular_p(value.get()) != 0 &&
      (mpfr_get_exp(value.get()) < mpfr_get_emin() + clearance ||
       mpfr_get_exp(value.get()) > mpfr_get_emax() - clearance)) {
    throw LimitError("a value is past the range of MPFR's exponents; use exact arithmetic");
  }
}

}  // namespace

// n roundings err by at most 2 n 2^-bits, relative to either the true or the computed value. A
// further factor of 2 pays for the rounding of the bounds that are made from this one.
Precision::Precision(int digits, double roundings, long extra_bits)
    : bits(bits_for(digits, roundings) + extra_bits),
      relative_error(Rational(4 * roundings), bits) {
  mpfr_div_2si(relative_error.get(), relative_error.get(), bits, MPFR_RNDU);
}

void thin_in_place(std::vector<Real>& f, const Rational& survival, long bits,
                   const Reporter& report) {
  std::for_each(f.begin(), f.end(), check_range);
  if (survival == 1 || f.empty()) {
    return;
  }
  if (survival == 0) {
    std::fill(f.begin() + 1, f.end(), f.front());
    return;
  }
  const Real stay(survival, bits);
  const Real leave(1 - survival, bits);
  Real product(0, bits);
  const std::size_t last = f.size() - 1;
  for (std::size_t row = 1; row <= last; ++row) {
    for (std::size_t k = last; k >= row; --k) {
      mpfr_mul(product.get(), leave.get(), f[k - 1].get(), MPFR_RNDN);
      mpfr_mul(f[k].get(), stay.get(), f[k].get(), MPFR_RNDN);
      mpfr_add(f[k].get(), f[k].get(), product.get(), MPFR_RNDN);
      check_range(f[k]);
    }
    if (row % 32 == 0) {
      const double left = static_cast<double>(last - row) / static_cast<double>(last);
      report(1 - left * left);
    }
  }
}

}  // namespace headcount::detail
