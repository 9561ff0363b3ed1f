#pragma once

#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/real.hpp>

namespace headcount::detail {

/// A working precision, and the relative error of a stated number of roundings at it.
struct Precision {
  /// Enough bits that `roundings` of them leave `digits` digits right, and `extra_bits` more.
  Precision(int digits, double roundings, long extra_bits = 0);

  long bits;
  Real relative_error;

  Real operator()(const Rational& value) const { return {value, bits}; }
  Real operator()(const Number& value) const { return {to_rational(value), bits}; }
};

/// Thins `f`, whose entries all have `bits` bits, in place by the triangle. A term of the result at
/// y goes through 3 y roundings: of p or q, of a product and of a sum in each row. Throws
/// LimitError if a value leaves MPFR's range, where that count would not bound the error.
void thin_in_place(std::vector<Real>& f, const Rational& survival, long bits,
                   const Reporter& report);

}  // namespace headcount::detail
