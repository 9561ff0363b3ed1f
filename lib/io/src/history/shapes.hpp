#pragma once

#include <vector>

#include <headcount/estimate.hpp>

#include "history/headings.hpp"

/// \file
/// The two shapes of a history. Each gives at least one team.

namespace headcount::detail {

/// A row for each period, laid out as a plan is. `header` points into `grid`.
std::vector<History> read_counts(Grid grid, const HistoryHeader& header, const ReadOptions& options,
                                 Notes& notes);

/// A row for each employee. No message quotes a cell, but for dates and the names of teams.
std::vector<History> read_roster(const Grid& grid, const HistoryHeader& header,
                                 const ReadOptions& options, Notes& notes);

}  // namespace headcount::detail
