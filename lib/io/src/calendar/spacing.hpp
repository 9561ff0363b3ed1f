#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "calendar/moment.hpp"

/// \file
/// How moments lie in time, one after another.

namespace headcount::detail {

/// Moments that have a year are in time order when these are.
using TimeKey = std::array<long, 6>;
TimeKey time_key(const Moment& moment);

/// Whether `next` is the period after `last`, whatever their years: as January is after December,
/// and Monday after Friday.
bool follows(const Moment& last, const Moment& next);

struct Spacing {
  int periods_per_year = 0;         ///< 0 when the moments do not tell.
  std::vector<std::size_t> gaps{};  ///< The moments that a gap comes before.
  bool is_even = false;             ///< They are all of one kind, and have no gap.
};

/// The spacing of moments that are in order.
Spacing spacing_of(const std::vector<Moment>& moments);

}  // namespace headcount::detail
