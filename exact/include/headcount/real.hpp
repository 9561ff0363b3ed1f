#pragma once

#include <mpfr.h>

#include <compare>
#include <string>

#include <headcount/rational.hpp>

namespace headcount {

/// An MPFR number that carries its own precision. Boost's wrapper keeps a precision for the whole
/// process, which threads would share. An operation rounds to nearest at the wider of its operands'
/// precisions, and allocates once.
class Real {
 public:
  /// Zero, at the least precision.
  Real() : Real(0, MPFR_PREC_MIN) {}

  /// `value` rounded to `bits` bits. Throws InputError unless MPFR allows that precision.
  Real(const Rational& value, long bits);

  /// Copies and moves carry the precision along.
  Real(const Real& other);
  Real(Real&& other) noexcept;
  Real& operator=(const Real& other);
  Real& operator=(Real&& other) noexcept;
  ~Real();

  /// The precision.
  long bits() const { return mpfr_get_prec(value_); }

  /// For calling MPFR directly.
  mpfr_srcptr get() const { return value_; }
  mpfr_ptr get() { return value_; }

  /// Arithmetic and comparisons, with MPFR's meaning for infinities and NaN.
  friend Real operator+(const Real& left, const Real& right);
  friend Real operator-(const Real& left, const Real& right);
  friend Real operator*(const Real& left, const Real& right);
  friend Real operator/(const Real& left, const Real& right);
  friend bool operator==(const Real& left, const Real& right);
  friend std::partial_ordering operator<=>(const Real& left, const Real& right);

 private:
  mpfr_t value_;
};

/// The exact value. Throws InputError unless it is finite.
Rational to_rational(const Real& value);

/// The nearest double, or an infinity when there is none.
double to_double(const Real& value);

/// `value` rounded to `digits` significant digits, as for a Rational.
std::string to_decimal(const Real& value, int digits);

}  // namespace headcount
