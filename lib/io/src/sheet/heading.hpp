#pragma once

#include <string>
#include <string_view>

namespace headcount::detail {

/// What a column's heading says.
struct Heading {
  std::string_view field{};  ///< One of `sheet_fields`, or empty for a column of notes.
  bool in_percent = false;   ///< As in "Turnover (%)".

  bool holds_numbers() const { return !field.empty() && field != "labels" && field != "name"; }
};

/// Reads a heading in any case and spacing. A unit may follow it, unless it could scale the values.
Heading read_heading(std::string_view cell);

/// The field that a heading which was not recognised was probably meant to be, or empty.
std::string_view field_resembling(std::string_view cell);

/// `text` in lower case, without its spaces and punctuation.
std::string squeezed(std::string_view text);

}  // namespace headcount::detail
