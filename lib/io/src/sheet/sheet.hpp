#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include <headcount/read.hpp>

#include "sheet/heading.hpp"

namespace headcount::detail {

/// A column that holds a field.
struct SheetColumn {
  std::size_t index;  ///< From 0.
  Heading heading;
  std::vector<std::string> cells{};  ///< One for each period.
};

/// The table of periods in a sheet, without its titles, totals and notes.
struct Sheet {
  char delimiter = ',';
  std::vector<std::size_t> rows{};  ///< The row number of each period.
  std::vector<SheetColumn> columns{};
  std::vector<std::string> unused_headings{};
  std::vector<std::string> notes{};  ///< What was left out.

  /// Such as "row 3, column B".
  std::string place(const SheetColumn& column, std::size_t period_index) const;
};

/// Finds the delimiter, the header and the periods in UTF-8 text. Columns that `overrides` supplies
/// are left out. There is at least one period, and at most `max_periods`.
Sheet find_sheet(std::string_view text, const Overrides& overrides);

}  // namespace headcount::detail
