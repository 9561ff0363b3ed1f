#pragma once

#include <cmath>

#include <headcount/error.hpp>
#include <headcount/real.hpp>

namespace headcount::detail {

/// The value of a result in any arithmetic. For a double that is not its shortest decimal.
/// Throws LimitError for a double that has overflowed.
inline Rational exactly(double value) {
  if (!std::isfinite(value)) {
    throw LimitError("a cost is past the range of double; use a larger unit of money");
  }
  return {value};
}
inline Rational exactly(const Real& value) { return to_rational(value); }
inline Rational exactly(const Rational& value) { return value; }

}  // namespace headcount::detail
