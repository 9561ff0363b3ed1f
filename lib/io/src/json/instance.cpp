#include "json/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <headcount/detail/validation.hpp>

#include "json/values.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

[[noreturn]] void refuse_key(const std::string& key) {
  const std::string typed = lower_case(key);
  const auto fields = plan_fields();
  const auto near = std::find_if(fields.begin(), fields.end(), [&](const PlanField& field) {
    return is_near(typed, field.name) || std::ranges::count(field.spellings, typed) != 0;
  });
  throw InputError(fmt::format(
      "the key {} is unknown{}; the keys are {}", in_quotes(key),
      near == fields.end() ? "" : fmt::format(" (did you mean {}?)", near->name), field_names()));
}

FieldValue value_from(const PlanField& field, const Json& value, std::string_view subject,
                      StaffRounding rounding) {
  if (is_nothing(value) && may_be_none(field)) {
    return {};
  }
  if (value.is(Json::Kind::string) || value.is(Json::Kind::number)) {
    return parse_value(field, value.text(), subject, rounding);
  }
  if (!holds_list(field)) {
    refuse(value, subject,
           field.kind == FieldKind::text || field.kind == FieldKind::regime
               ? "a string"
               : R"(a number, or a string such as "1/3" or "12.5%")");
  }
  return list_from_json(field, value);
}

FieldValues values_from(const PlanField& field, const Json& value, StaffRounding rounding) {
  if (field.count == FieldCount::first_periods && is_nothing(value)) {
    return {};
  }
  if (field.count == FieldCount::one || !value.is(Json::Kind::array)) {
    return {value_from(field, unboxed(value), field.name, rounding)};
  }
  if (value.items().empty() && !may_be_none(field)) {
    refuse(value, field.name, "a list with one value for each period");
  }
  FieldValues values;
  values.reserve(value.items().size());
  for (const Json& item : value.items()) {
    try {
      values.push_back(value_from(field, item, field.name, rounding));
    } catch (const Error&) {
      // Naming the period costs more than reading its value, so only a refusal does.
      value_from(field, item, Field{field.name, values.size() + 1}.text(), rounding);
      throw;
    }
  }
  return values;
}

}  // namespace

Draft draft_from_json(const Json& object, const Request& request) {
  if (!object.is(Json::Kind::object)) {
    refuse(object, "an instance", "a JSON object; a batch has one on each line");
  }
  Draft draft;
  for (std::size_t i = 0; i < object.keys().size(); ++i) {
    const PlanField* const field = find_field(object.keys()[i]);
    if (field == nullptr) {
      refuse_key(object.keys()[i]);
    }
    if (!request.supplies(*field)) {
      draft.given[field] = values_from(*field, object.items()[i], request.options.round_staff);
    }
  }
  return draft;
}

}  // namespace headcount::detail
