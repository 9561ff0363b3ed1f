#include "mpfr/precision.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/validation.hpp>
#include <headcount/error.hpp>

namespace headcount::detail::mp {
namespace {

long bits_of(double count) { return std::lround(std::ceil(std::log2(count))); }

long bits_for_digits(int digits) {
  check_digits(digits);
  // The guard bits make the printed digits the correctly rounded ones, except very near a tie.
  constexpr long guard_bits = 32;
  return std::lround(std::ceil(digits * std::log2(10.0))) + guard_bits;
}

}  // namespace

// With d delivered bits, the stages together err by less than 2^-(d + 1), which is half a unit in
// the last place at most. Delivering adds 2^-d. The rest of 2^(2 - d) pays for rounding the bounds
// that are made from it.
Precision::Precision(int digits, double stages, double levels, long extra_bits)
    : delivered_bits(bits_for_digits(digits) + extra_bits),
      accuracy(delivered_bits + bits_of(stages) + 2),
      bits(accuracy + bits_of(levels + 64) + 12),
      relative_error(1, bits) {
  mpfr_div_2si(relative_error.get(), relative_error.get(), delivered_bits - 2, MPFR_RNDN);
}

Real Precision::deliver(Real value) const {
  mpfr_prec_round(value.get(), delivered_bits, MPFR_RNDN);
  return value;
}

Exponent safe_exponent() {
  constexpr Exponent clearance = 1 << 16;
  return std::min<Exponent>({1 << 30, -mpfr_get_emin(), mpfr_get_emax()}) - clearance;
}

Exponent ceiling_of(std::span<const Real> values) {
  const Exponent safe = safe_exponent();
  Exponent ceiling = -safe;
  for (const Real& value : values) {
    check_exponent(value, safe);
    ceiling = is_zero(value) ? ceiling : std::max(ceiling, exponent(value));
  }
  return ceiling;
}

void refuse_exponent() {
  throw LimitError("a value is past the range of MPFR's exponents; use exact arithmetic");
}

}  // namespace headcount::detail::mp
