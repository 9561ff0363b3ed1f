#pragma once

#include <array>
#include <string_view>
#include <vector>

#include <headcount/fields.hpp>
#include <headcount/json.hpp>

/// \file
/// The fields whose one value is a list: shocks, need scenarios, cover and regimes.

namespace headcount::detail {

struct FieldValue;

/// Shocks, need scenarios or tiers of cover, each with its members in order.
using Pairs = std::vector<std::array<Number, 2>>;

bool holds_list(const PlanField& field);

/// The list in a flag or a cell: JSON, or pairs such as 1:0.9,3:0.1. An error calls it `subject`.
FieldValue parse_list(const PlanField& field, std::string_view text, std::string_view subject);

/// The list in a JSON array. A single entry may stand alone.
FieldValue list_from_json(const PlanField& field, const Json& value);

/// Any value of any field, with its numbers exact.
Json value_json(const PlanField& field, const FieldValue& value);

}  // namespace headcount::detail
