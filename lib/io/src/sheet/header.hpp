#pragma once

#include <string_view>

#include "sheet/rows.hpp"

namespace headcount::detail {

/// The row that names the columns, and the delimiter under which it does.
struct Header {
  char delimiter = ',';
  SheetRow row{};
};

/// The first of the early rows that names the most fields, under any delimiter. Throws InputError
/// when none names any.
Header find_header(std::string_view text);

}  // namespace headcount::detail
