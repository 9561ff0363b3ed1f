#pragma once

#include <array>
#include <cstddef>
#include <optional>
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

/// Which of the year's periods holds `moment`, from 0, unless it does not tell.
std::optional<int> place_in_year(const Moment& moment, int periods_per_year);

/// The same for each moment, or nothing unless they all tell.
std::vector<int> places_in_year(const std::vector<Moment>& moments, int periods_per_year);

}  // namespace headcount::detail
