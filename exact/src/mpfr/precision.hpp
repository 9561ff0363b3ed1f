#pragma once

#include <cstdint>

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

inline bool is_zero(const Real& value) { return mpfr_zero_p(value.get()) != 0; }

/// The e with 2^(e - 1) <= |value| < 2^e. Requires a value that is not zero.
inline Exponent exponent(const Real& value) { return mpfr_get_exp(value.get()); }

/// Inputs stay above 2^-7000, and a stage multiplies by only a few of them. So it cannot take a
/// value whose exponent is within this, of either sign, out of MPFR's range. Below 2^30.
Exponent safe_exponent();

/// Throws the LimitError for a value past that, whose relative error could not be bounded.
[[noreturn]] void refuse_exponent();

}  // namespace headcount::detail::mp
