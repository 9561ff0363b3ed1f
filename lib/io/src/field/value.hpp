#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include <headcount/fields.hpp>
#include <headcount/read.hpp>

#include "field/lists.hpp"

/// \file
/// The values of a field, whatever format they come from.

namespace headcount::detail {

/// One value of a field. The empty one stands for "no limit" and the like.
struct FieldValue {
  std::variant<std::monostate, Number, std::string, Pairs, std::vector<Regime>> content{};
  /// 1 for an amount per year, 12 for one per month, and so on. 0 for one per period. A
  /// duration is counted in such spans.
  int spans_per_year = 0;

  friend bool operator==(const FieldValue&, const FieldValue&) = default;
};

using FieldValues = std::vector<FieldValue>;

/// The values of a field in `data`. Storing them gives it back.
FieldValues load_field(const PlanField& field, const InstanceData& data);
void store_field(const PlanField& field, const FieldValues& values, InstanceData& data);

/// How many there are in a year of a span such as "year" or "monthly". 0 for any other word.
int spans_per_year(std::string_view word);

/// The same for the unit of a duration, such as "weeks".
int spans_in_duration(std::string_view word);

/// Removes an ending such as "/year" or " per month", and gives its spans per year, or else 0.
int take_span(std::string_view& text);

/// The same with the endings that `field` can have: those if it accrues, or " weeks" for a
/// duration.
int take_unit(const PlanField& field, std::string_view& text);

/// Whether a value of the field may be left empty.
bool may_be_none(const PlanField& field);

/// Whether a field that can be empty is, by a word such as "null" or "none".
bool means_none(const PlanField& field, std::string_view text);

/// Throws InputError, which calls the value `subject`, unless it is in the field's range.
void check_range(const PlanField& field, const Number& number, std::string_view subject);

/// The value that `text` spells, as a flag or a JSON string does. An error calls it `subject`. The
/// range of a number is not checked.
FieldValue parse_value(const PlanField& field, std::string_view text, std::string_view subject,
                       StaffRounding rounding);

/// The same for a number that is already apart from its span.
FieldValue parse_amount(const PlanField& field, std::string_view text, int spans,
                        std::string_view subject, StaffRounding rounding);

/// The values of a flag, such as "1,2,3" or "[1, 2, 3]".
FieldValues parse_flag(const PlanField& field, std::string_view text, StaffRounding rounding);

}  // namespace headcount::detail
