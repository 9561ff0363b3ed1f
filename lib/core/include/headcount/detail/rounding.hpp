#pragma once

#include <cstddef>

#include <headcount/detail/wide.hpp>
#include <headcount/limits.hpp>
#include <headcount/number.hpp>

namespace headcount::detail {

/// The relative error of one rounding to double, 2^-53, plus 1%.
///
/// Bounds count roundings and multiply by this. That is rigorous because n roundings err by at most
/// n 2^-53 / (1 - n 2^-53) and n stays below 2^30, so the 1% covers all terms of second order. It
/// also covers a prior rounding to Wide, and the rounding of the bounds themselves.
inline constexpr double roundoff = 1.01 * 0x1p-53;

/// Weights below this are dropped, so that products of two kept numbers are never subnormal. What
/// that loses is far inside the 1% of `roundoff`.
inline constexpr double negligible = 0x1p-500;

/// Covers all that one step loses to underflow or to flushing values of about `negligible` to zero.
/// Inputs are scaled to about 1 first, so this is small beside them.
inline constexpr double underflow_error = 0x1p-400;

/// The nearest double to a weight, or 0 if that is negligible.
inline double flushed(const Wide& weight) {
  return weight < negligible ? 0 : static_cast<double>(weight);
}

/// A level as a double, which is exact up to 2^53.
constexpr double real(Level level) { return static_cast<double>(level); }

/// A level or a count of levels as an index.
constexpr std::size_t index(Level level) { return static_cast<std::size_t>(level); }

/// The next double at or above, and at or below, a Wide that has one rounding of its own.
double round_up(const Wide& value);
double round_down(const Wide& value);

/// The nearest double to a cost. Throws LimitError when there is none.
double finite(const Wide& cost);

/// The number, within one `wide_roundoff`. O(1).
Wide to_wide(const Number& number);

}  // namespace headcount::detail
