#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <vector>

#include "layout/header.hpp"

namespace headcount::detail {

/// What a column of a history holds. Counts have the first two, and a roster the next two.
enum class Role : std::size_t { staff, leavers, hired, left, team };

inline constexpr std::array<std::string_view, 5> role_names{"staff", "leavers", "hired", "left",
                                                            "team"};

/// The header of a history.
struct HistoryHeader {
  Header place{};
  /// For each role, the cells that name it best. They point into the grid.
  std::array<std::vector<const Cell*>, role_names.size()> candidates{};

  const std::vector<const Cell*>& all(Role role) const {
    return candidates[static_cast<std::size_t>(role)];
  }
  bool has_counts() const { return !all(Role::staff).empty() && !all(Role::leavers).empty(); }
  bool has_dates() const { return !all(Role::hired).empty() && !all(Role::left).empty(); }

  /// The one heading of a role that has some. Throws InputError when it has several.
  const Cell& only(Role role) const;
};

/// The row near the top that looks most like the header of a history.
HistoryHeader find_history_header(const Grid& grid, const ReadOptions& options);

}  // namespace headcount::detail
