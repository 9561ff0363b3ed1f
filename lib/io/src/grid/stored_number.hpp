#pragma once

#include <cstddef>
#include <string_view>

#include "grid/grid.hpp"

/// \file
/// A workbook holds dates and percentages as plain numbers, which only their format tells apart.

namespace headcount::detail {

enum class NumberFormat {
  plain,
  percent,         ///< 0.05 shows as 5%.
  percent_sign,    ///< 5 shows as 5%, since the sign is literal text.
  thousands_sign,  ///< 5 shows as 5k.
  date,
  time_of_day,
};

/// The format that a workbook means by that number without defining it.
NumberFormat built_in_format(std::size_t id);

/// The format with a code such as "0.0%" or "mmm-yy".
NumberFormat format_of_code(std::string_view code);

/// The cell as its user sees it: the shortest decimal of its double, "5%", or "2027-01-31".
Cell stored_cell(std::string_view digits, NumberFormat format, bool dates_from_1904);

}  // namespace headcount::detail
