#include <string>
#include <utility>

#include <headcount/detail/floating_point.hpp>
#include <headcount/json.hpp>
#include <headcount/write.hpp>

#include "field/value.hpp"

namespace headcount {
namespace {

Json exact_json(const Number& number) {
  std::string text = number.to_string();
  // Other programs read a JSON number as a double, which keeps 15 digits.
  const bool is_plain = text.size() <= 16 && text.find_first_of("/e") == std::string::npos;
  return is_plain ? Json::number(std::move(text)) : Json(std::move(text));
}

Json value_json(const detail::FieldValue& value) {
  if (const auto* const number = std::get_if<Number>(&value.content)) {
    return exact_json(*number);
  }
  if (const auto* const shocks = std::get_if<std::vector<Shock>>(&value.content)) {
    Json list = Json::array();
    for (const auto& [factor, probability] : *shocks) {
      list.push(
          Json::object({{"factor", exact_json(factor)}, {"probability", exact_json(probability)}}));
    }
    return list;
  }
  const auto* const text = std::get_if<std::string>(&value.content);
  return text != nullptr ? Json(*text) : Json();
}

}  // namespace

Json instance_json(const Instance& instance) {
  const detail::DefaultFloatingPoint floating_point;
  const InstanceData defaults;
  Json plan = Json::object();
  for (const PlanField& field : plan_fields()) {
    const detail::FieldValues values = detail::load_field(field, instance.data());
    if (values == detail::load_field(field, defaults)) {
      continue;
    }
    Json list = Json::array();
    for (const detail::FieldValue& value : values) {
      list.push(value_json(value));
    }
    const bool is_single = values.size() == 1 && field.count != FieldCount::each_period;
    plan.add(std::string(field.name), is_single ? list.items().front() : list);
  }
  return plan;
}

std::string to_json(const Instance& instance) { return instance_json(instance).dump(); }

}  // namespace headcount
