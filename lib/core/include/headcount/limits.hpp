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
/// The most entries in `need_scenarios`, and in `cover`.
inline constexpr std::size_t max_need_scenarios = 1'000;
inline constexpr std::size_t max_cover_tiers = 1'000;
/// The most entries in `regimes`.
inline constexpr std::size_t max_regimes = 16;
/// The most kinks in the costs of a plan. Each scenario has one, and one more for each tier. They
/// count again for each other forecast error, ratio of salary to penalty, and regime.
inline constexpr std::size_t max_kinks = 2'000'000;
/// The most digits in a number that is read, and in an MPFR result.
inline constexpr int max_digits = 1'000;
/// The largest decimal exponent, of either sign, in a number that is read.
inline constexpr int max_exponent = 1'000;

}  // namespace headcount
