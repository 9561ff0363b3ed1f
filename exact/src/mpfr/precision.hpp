#pragma once

#include <cstdint>
#include <cstdlib>
#include <span>

#include <headcount/limits.hpp>
#include <headcount/real.hpp>

namespace headcount::detail::mp {

/// A power of two, or a count of bits.
using Exponent = std::int64_t;

/// The precisions of a computation that never subtracts, so that relative errors only add.
///
/// It is made of stages, each within a relative 2^-accuracy. A thinning takes half of that. The
/// other half pays for up to 1,024 (levels + 64) roundings at the working precision.
struct Precision {
  /// Enough that `stages` stages on `levels` levels leave `digits` digits and `extra_bits` right.
  Precision(int digits, double stages, double levels, long extra_bits = 0);

  long delivered_bits;
  long accuracy;
  long bits;            ///< The working precision.
  Real relative_error;  ///< Of a result, delivered or not.

  /// At the working precision.
  Real operator()(const Rational& value) const { return {value, bits}; }
  Real operator()(const Number& value) const { return {to_rational(value), bits}; }
  Real zero() const { return {0, bits}; }

  /// Rounds the noise off a result. One that fits in `delivered_bits`, such as 3/8, comes out
  /// exact.
  Real deliver(Real value) const;
};

// These round into their first argument, where Real's operators would allocate.
inline void assign(Real& copy, const Real& value) { mpfr_set(copy.get(), value.get(), MPFR_RNDN); }
inline void add(Real& sum, const Real& left, const Real& right) {
  mpfr_add(sum.get(), left.get(), right.get(), MPFR_RNDN);
}
inline void multiply(Real& product, const Real& left, const Real& right) {
  mpfr_mul(product.get(), left.get(), right.get(), MPFR_RNDN);
}
inline void keep_least(Real& least, const Real& value) {
  if (mpfr_cmp(value.get(), least.get()) < 0) {
    assign(least, value);
  }
}

inline Real times(Real price, Level count) {
  mpfr_mul_si(price.get(), price.get(), static_cast<long>(count), MPFR_RNDN);
  return price;
}

inline bool is_zero(const Real& value) { return mpfr_zero_p(value.get()) != 0; }

/// The e with 2^(e - 1) <= |value| < 2^e. Requires a value that is not zero.
inline Exponent exponent(const Real& value) { return mpfr_get_exp(value.get()); }

/// Inputs stay above 2^-7000, and a stage multiplies by only a few of them. So it cannot take a
/// value whose exponent is within this, of either sign, out of MPFR's range. Below 2^30.
Exponent safe_exponent();

/// Throws the LimitError for a value past that, whose relative error could not be bounded.
[[noreturn]] void refuse_exponent();

/// The same, if the exponent of `value` is past `safe`.
inline void check_exponent(const Real& value, Exponent safe) {
  if (!is_zero(value) && std::abs(exponent(value)) > safe) {
    refuse_exponent();
  }
}

/// An e with every value below 2^e. Throws LimitError when an exponent is not safe.
Exponent ceiling_of(std::span<const Real> values);

}  // namespace headcount::detail::mp
