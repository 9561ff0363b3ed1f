#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <headcount/estimate.hpp>

#include "calendar/moment.hpp"
#include "field/request.hpp"

/// \file
/// From the dates of employees to the counts of periods.

namespace headcount::detail {

/// One employee's time at work. Its members are indices into a Roster.
struct Spell {
  std::size_t team;
  std::size_t hired;
  std::optional<std::size_t> left;
};

struct Roster {
  std::vector<std::string> teams{};
  std::vector<Moment> dates{};  ///< Each that a spell has is at least a month of a year.
  std::vector<Spell> spells{};  ///< At least one.
};

/// The most periods that the teams of a roster may have between them.
inline constexpr std::size_t max_roster_periods = 2'000'000;

/// A period's staff are those at work on its first day, and its leavers are those of them whose
/// last day is in it. O(spells + teams × periods).
std::vector<History> count_spells(const Roster& roster, int periods_per_year, Notes& notes);

}  // namespace headcount::detail
