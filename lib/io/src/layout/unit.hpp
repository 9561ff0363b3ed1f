#pragma once

#include <optional>
#include <string>
#include <string_view>

#include <headcount/fields.hpp>

namespace headcount::detail {

/// What a heading, or a row of units, says of the numbers below it.
struct Unit {
  bool percent = false;    ///< As in "Turnover (%)".
  bool lost_sign = false;  ///< As in "Turnover....", which is R's name for that.
  int spans_per_year = 0;  ///< 1 for "Annual turnover".
  int scale = 1;           ///< 1000 for "Salary ($k)".
  /// A word that changes what the numbers mean by an unknown factor, such as "hour".
  std::string obstacle{};

  /// Adds what another cell says of the same numbers.
  void add(const Unit& more);
};

/// All that a heading says of the unit of `field`, whatever else it says.
Unit unit_in(const PlanField& field, std::string_view heading);

/// The unit in a cell such as "FTE" or "% per year", or nothing when it says anything else.
std::optional<Unit> read_unit(const PlanField& field, std::string_view cell);

/// The same for a cell above a heading, such as "Costs per year". It must change the numbers.
std::optional<Unit> read_group_unit(const PlanField& field, std::string_view cell);

/// Whether `word` is a percent sign or a span such as "annual", and `field` can have that unit.
bool is_unit_word(const PlanField& field, const std::string& word);

/// Whether a word may stand beside the name of `field` and leave its meaning as it is.
bool is_neutral(const PlanField& field, const std::string& word, bool is_after);

}  // namespace headcount::detail
