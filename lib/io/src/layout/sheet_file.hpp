#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "layout/header.hpp"

/// \file
/// A file offers several grids: one for each delimiter, or each sheet. The headers tell which is
/// meant.

namespace headcount::detail {

using FindHeader = std::function<Header(const Grid&)>;

Grid delimited_grid(std::string text, const FindHeader& find_header, Notes& notes);

struct ChosenSheet {
  Grid grid;
  std::string place;  ///< What an error calls it.
};

/// The sheet named `wanted`, or else the only one that holds a `subject`, such as a plan.
ChosenSheet choose_sheet(std::string_view bytes, const std::string& wanted,
                         std::string_view subject, const FindHeader& find_header, Notes& notes);

}  // namespace headcount::detail
