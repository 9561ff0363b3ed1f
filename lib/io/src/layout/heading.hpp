#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <headcount/fields.hpp>

#include "calendar/moment.hpp"
#include "layout/unit.hpp"

namespace headcount::detail {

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

/// Whether a heading that was not recognised fits `field` well enough to be suggested for it.
bool could_head(const PlanField& field, std::string_view cell);

/// The field that a heading which was not recognised was probably meant to be, or null.
const PlanField* field_resembling(std::string_view cell);

/// The same among the fields that a heading names only letter for letter.
const PlanField* field_only_like(std::string_view cell);

/// The words of `text` in lower case. A capital or a digit may start one, and % is one.
std::vector<std::string> words_of(std::string_view text);

/// Those words with nothing between them.
std::string squeezed(std::string_view text);

}  // namespace headcount::detail
