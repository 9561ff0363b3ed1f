#include <string>

#include <headcount/detail/floating_point.hpp>
#include <headcount/json.hpp>
#include <headcount/write.hpp>

#include "field/value.hpp"

namespace headcount {

Json field_json(const Instance& instance, const PlanField& field) {
  const detail::DefaultFloatingPoint floating_point;
  Json list = Json::array();
  for (const detail::FieldValue& value : detail::load_field(field, instance.data())) {
    list.push(detail::value_json(field, value));
  }
  const bool is_list = field.count == FieldCount::each_period ||
                       field.count == FieldCount::first_periods || list.items().size() > 1;
  return is_list ? list : list.items().empty() ? Json() : list.items().front();
}

Json instance_json(const Instance& instance) {
  const detail::DefaultFloatingPoint floating_point;
  const InstanceData defaults;
  Json plan = Json::object();
  for (const PlanField& field : plan_fields()) {
    if (detail::load_field(field, instance.data()) != detail::load_field(field, defaults)) {
      plan.add(std::string(field.name), field_json(instance, field));
    }
  }
  return plan;
}

std::string to_json(const Instance& instance) { return instance_json(instance).dump(); }

}  // namespace headcount
