#pragma once

#include <string>
#include <string_view>

/// \file
/// Numbers as spreadsheets format them, such as "1.234,50 €" or "12,5 %".

namespace headcount::detail {

/// A cell taken apart.
struct CellNumber {
  /// What Number::parse should read if the decimal mark is a point, and if it is a comma. Each is
  /// empty when the cell is no number under that mark.
  std::string with_point{};
  std::string with_comma{};
  std::string_view currency{};  ///< One spelling for each currency, or empty.
  bool percent = false;

  bool is_number() const { return !with_point.empty() || !with_comma.empty(); }

  /// Whether the mark decides the value, as in 1,500.
  bool is_ambiguous() const {
    return !with_point.empty() && !with_comma.empty() && with_point != with_comma;
  }
};

/// Takes a trimmed cell apart.
CellNumber split_number(std::string_view cell);

/// Whether a cell holds a number, perhaps with a span as in "36%/year".
bool is_amount(std::string_view cell);

/// Whether `text` is a currency's sign or code, in any case.
bool is_currency(std::string_view text);

}  // namespace headcount::detail
