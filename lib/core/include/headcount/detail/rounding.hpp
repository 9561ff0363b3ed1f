#pragma once

#include <limits>

#include <headcount/number.hpp>

namespace headcount::detail {

/// Holds every input without overflow or underflow, with bits to spare over double.
using Wide = long double;
static_assert(std::numeric_limits<Wide>::digits >= 64 &&
              std::numeric_limits<Wide>::max_exponent >= 16384);

/// The relative error of one rounding to double, 2^-53, plus 1%.
///
/// Bounds count roundings and multiply by this. That is rigorous because n roundings err by at most
/// n 2^-53 / (1 - n 2^-53) and n stays below 2^30, so the 1% covers all terms of second order. It
/// also covers a prior rounding to Wide, and the rounding of the bounds themselves.
inline constexpr double roundoff = 1.01 * 0x1p-53;

/// The same for Wide.
inline constexpr double wide_roundoff = 1.01 * 0x1p-64;

/// Weights below this are dropped, so that products of two kept numbers are never subnormal.
inline constexpr double negligible = 0x1p-500;

/// Covers all that one step loses to underflow and to dropping `negligible` terms, for inputs that
/// are scaled to about 1: fewer than 2^50 such losses, each on a value below 2^45.
inline constexpr double underflow_error = 0x1p-400;

/// The nearest Wide. O(1).
Wide to_wide(const Number& number);

}  // namespace headcount::detail
