#include "json/instance.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <headcount/detail/validation.hpp>

#include "fields.hpp"
#include "json/parse.hpp"
#include "json/values.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

template <class Read>
auto list_from(const Json& list, std::string_view name, Read read) {
  if (!list.is(Json::Kind::array) || list.items().empty()) {
    refuse(list, name, "a list with one value for each period");
  }
  std::vector<decltype(read(list, name))> values;
  values.reserve(list.items().size());
  for (const Json& item : list.items()) {
    values.push_back(read(item, Field{name, values.size() + 1}.text()));
  }
  return values;
}

[[noreturn]] void refuse_key(const std::string& key) {
  const std::string typed = lower_case(key);
  const auto* const near = std::find_if(field_names.begin(), field_names.end(),
                                        [&](auto name) { return is_near(typed, name); });
  throw InputError(
      fmt::format("the key {} is unknown{}; the keys are {}", in_quotes(key),
                  near == field_names.end() ? "" : fmt::format(" (did you mean {}?)", *near),
                  fmt::join(field_names, ", ")));
}

void read_member(const std::string& key, const Json& value, InstanceData& data) {
  if (const PerPeriodField* field = per_period_field(key)) {
    data.*field->data = value.is(Json::Kind::array) ? PerPeriod(list_from(value, key, number_from))
                                                    : PerPeriod(number_from(value, key));
  } else if (key == "name") {
    if (!value.is(Json::Kind::string)) {
      refuse(value, key, "a string");
    }
    data.name = value.text();
  } else if (key == "required_staff") {
    data.required_staff = list_from(value, key, level_from);
  } else if (key == "initial_staff") {
    data.initial_staff = level_from(value, key);
  } else if (key == "discount") {
    data.discount = number_from(value, key);
  } else if (key == "labels") {
    data.labels = list_from(value, key, text_from);
  } else {
    refuse_key(key);
  }
}

}  // namespace

Instance instance_from_json(std::string_view text, const Overrides& overrides) {
  const Json object = parse_json(text, {.lists_are_periods = true});
  if (!object.is(Json::Kind::object)) {
    refuse(object, "an instance", "a JSON object; a batch has one on each line");
  }
  InstanceData data;
  for (std::size_t i = 0; i < object.keys().size(); ++i) {
    if (!supplies(overrides, object.keys()[i])) {
      read_member(object.keys()[i], object.items()[i], data);
    }
  }
  return complete(std::move(data), overrides);
}

}  // namespace headcount::detail
