#pragma once

#include <cstddef>
#include <cstdint>

namespace headcount {

/// A number of staff.
using Level = std::int64_t;

/// The longest horizon.
inline constexpr std::size_t max_periods = 10'000;
/// The highest staff level: as a need, as a start, as a target and as a level bound.
inline constexpr Level max_level = 20'000'000;
/// The most entries in `turnover_shocks`.
inline constexpr std::size_t max_shocks = 64;
/// The most digits in a number that is read, and in an MPFR result.
inline constexpr int max_digits = 1'000;
/// The largest decimal exponent, of either sign, in a number that is read.
inline constexpr int max_exponent = 1'000;

}  // namespace headcount
