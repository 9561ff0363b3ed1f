#include "field/request.hpp"

#include <string_view>
#include <utility>

#include "text.hpp"

namespace headcount::detail {
namespace {

const PlanField& known_field(const std::string& name, std::string_view subject) {
  const PlanField* const field = find_field(name);
  if (field == nullptr) {
    throw InputError(subject, in_quotes(name), "one of " + field_names());
  }
  return *field;
}

Given typed_overrides(const Overrides& overrides) {
  Given given;
  InstanceData data;
  const auto add = [&](const auto& value, auto member) {
    for (const PlanField& field : plan_fields()) {
      if (value && field.member == PlanField::Member(member)) {
        data.*member = *value;
        given[&field] = load_field(field, data);
      }
    }
  };
  add(overrides.name, &InstanceData::name);
  add(overrides.required_staff, &InstanceData::required_staff);
  add(overrides.turnover, &InstanceData::turnover);
  add(overrides.fixed_cost, &InstanceData::fixed_cost);
  add(overrides.hire_cost, &InstanceData::hire_cost);
  add(overrides.salary, &InstanceData::salary);
  add(overrides.penalty, &InstanceData::penalty);
  add(overrides.initial_staff, &InstanceData::initial_staff);
  add(overrides.discount, &InstanceData::discount);
  return given;
}

}  // namespace

Request::Request(ReadOptions asked)
    : options(std::move(asked)), supplied(typed_overrides(options.overrides)) {
  for (const auto& [name, text] : options.overrides.text) {
    const PlanField& field = known_field(name, "the field of an override");
    supplied[&field] = parse_flag(field, text, options.round_staff);
  }
  for (const auto& [name, heading] : options.columns) {
    if (known_field(name, "the field of --column").kind == FieldKind::regimes) {
      throw InputError("regimes cannot be a column; give them with --regimes");
    }
  }
  if (options.periods_per_year && *options.periods_per_year < 1) {
    throw InputError("--periods-per-year", std::to_string(*options.periods_per_year), "1 or more");
  }
}

bool is_need(const PlanField* field) { return field != nullptr && field->name == "required_staff"; }
bool is_label(const PlanField* field) { return field != nullptr && field->name == "labels"; }
bool is_name(const PlanField* field) { return field != nullptr && field->name == "name"; }
bool is_initial_staff(const PlanField* field) {
  return field != nullptr && field->name == "initial_staff";
}

}  // namespace headcount::detail
