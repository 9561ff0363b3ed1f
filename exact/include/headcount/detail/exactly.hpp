#pragma once

#include <headcount/real.hpp>

namespace headcount::detail {

/// The value of a result in any arithmetic. For a double that is not its shortest decimal.
inline Rational exactly(double value) { return {value}; }
inline Rational exactly(const Real& value) { return to_rational(value); }
inline Rational exactly(const Rational& value) { return value; }

}  // namespace headcount::detail
