#pragma once

#include <cstddef>
#include <exception>
#include <string_view>

#include "grid/grid.hpp"

namespace headcount::detail {

/// The rows that could be read, and what stopped the rest.
struct DelimitedRows {
  Grid grid;
  std::exception_ptr failure{};
};

/// The grid of UTF-8 text, through libcsv. It stops soon after `enough_rows`. A misplaced quote
/// fails with InputError, and a row wider than any spreadsheet with LimitError.
DelimitedRows read_delimited(std::string_view text, char delimiter, std::size_t enough_rows);

}  // namespace headcount::detail
