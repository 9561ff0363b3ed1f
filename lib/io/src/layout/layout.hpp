#pragma once

#include <cstddef>
#include <string>
#include <utility>
#include <vector>

#include "field/request.hpp"
#include "grid/grid.hpp"
#include "layout/heading.hpp"

/// \file
/// The second step of reading a sheet: what each row and column is.

namespace headcount::detail {

struct Column {
  std::size_t index = 0;     ///< From 0.
  std::string title{};       ///< Its heading as typed, which may be empty.
  Heading heading{};         ///< It has no field when the column is not used.
  bool only_orders = false;  ///< Its dates order the periods, but others label them.
};

/// What stands among the periods under a title such as "Current". Its need is the initial staff.
struct PresentStaff {
  const GridRow* row = nullptr;
  std::string title{};
};

/// The rows of one plan.
struct PlanRows {
  std::string name{};
  std::vector<const GridRow*> periods{};  ///< In time order. From 1 to `max_periods`.
  std::vector<std::string> labels{};      ///< One for each period, or none.
  int periods_per_year = 0;               ///< 0 when the labels do not tell.
  PresentStaff present{};
  std::vector<Moment> moments{};  ///< One for each period.
};

/// A grid with its periods down the rows. It can be moved but not copied, as it points into itself.
struct SheetTable {
  explicit SheetTable(Grid cells) : grid(std::move(cells)) {}
  SheetTable(SheetTable&&) = default;

  Grid grid;
  std::size_t header = 0;         ///< The index of that row.
  std::vector<Column> columns{};  ///< Each that has a heading or a value, from the left.
  std::vector<PlanRows> plans{};  ///< In order of first appearance.
};

/// A sheet is one table, unless its periods run across and each team has its own rows.
using Layout = std::vector<SheetTable>;

/// Every cell of `grid` is then in a header, in a period under a column that has a field, or in a
/// row or column that `notes` names. Otherwise it throws InputError or LimitError.
Layout find_layout(Grid grid, const Request& request, Notes& notes);

/// The last step of that, for a table whose header and columns are known. It sets the `plans`.
void find_periods(SheetTable& table, const Request& request, Notes& notes);

/// The headings that have no field, for a message, and how --column would give one to `missing`.
std::string unused_columns(const SheetTable& table, const PlanField* missing,
                           bool suggests_fields = true);

}  // namespace headcount::detail
