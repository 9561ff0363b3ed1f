#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <headcount/fields.hpp>

#include "calendar/moment.hpp"

namespace headcount::detail {

/// What a heading, or a row of units, says of the numbers below it.
struct Unit {
  bool percent = false;    ///< As in "Turnover (%)".
  bool lost_sign = false;  ///< As in "Turnover....", which is R's name for that.
  int spans_per_year = 0;  ///< 1 for "Annual turnover".
};

/// How surely a heading names its field, from the least.
enum class Match { none, usual, exact, stated };

/// What a column's heading says.
struct Heading {
  const PlanField* field = nullptr;
  Match match = Match::none;
  Unit unit{};
  Grain grain = Grain::none;  ///< Of labels, as in "Month".
  bool is_fiscal = false;

  bool holds_numbers() const { return field != nullptr && field->kind != FieldKind::text; }
};

/// Reads a heading in any case and spacing. Words that say what a field is counted in may surround
/// it, but none that could scale its values.
Heading read_heading(std::string_view cell);

/// The heading of a column that is known to hold `field`.
Heading heading_for(const PlanField& field, std::string_view cell);

/// The unit in a cell such as "FTE" or "% per year", or nothing when it is no unit of `field`.
std::optional<Unit> read_unit(const PlanField& field, std::string_view cell);

/// The field that a heading which was not recognised was probably meant to be, or null.
const PlanField* field_resembling(std::string_view cell);

/// The words of `text` in lower case. A capital or a digit may start one, and % is one.
std::vector<std::string> words_of(std::string_view text);

/// Those words with nothing between them.
std::string squeezed(std::string_view text);

}  // namespace headcount::detail
