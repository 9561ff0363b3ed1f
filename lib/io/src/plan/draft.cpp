#include "plan/draft.hpp"

#include <fmt/format.h>

#include <utility>

#include <headcount/rational.hpp>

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

const char* span_name(int spans) {
  return spans == 1 ? "year" : spans == 4 ? "quarter" : spans == 12 ? "month" : "week";
}

// `source` says where `periods_per_year` is from.
void to_each_period(const PlanField& field, FieldValues& values, int periods_per_year,
                    std::string_view source, Notes& notes) {
  int noted = 0;
  for (FieldValue& value : values) {
    const int spans = std::exchange(value.spans_per_year, 0);
    if (spans == 0 || spans == periods_per_year) {
      continue;
    }
    if (periods_per_year == 0) {
      throw InputError(
          fmt::format("{} is given per {}, but the labels do not tell how long a period is; say "
                      "so with --periods-per-year, such as 12 for months",
                      field.name, span_name(spans)));
    }
    const Rational factor = Rational(spans) / periods_per_year;
    value.content = to_number(to_rational(std::get<Number>(value.content)) * factor);
    if (std::exchange(noted, spans) != spans) {
      notes.push_back(
          fmt::format("{} is given per {}, so it was {}, for the {} periods in a year that {}",
                      field.name, span_name(spans),
                      spans == 1 ? fmt::format("divided by {}", periods_per_year)
                                 : "multiplied by " + factor.str(),
                      periods_per_year, source));
    }
  }
}

void fit_need(FieldValues& need, std::size_t rows) {
  if (need.size() == 1) {
    need.resize(rows, FieldValue(need.front()));
  } else if (need.size() != rows) {
    throw InputError("required_staff", fmt::format("a list of {}", need.size()),
                     fmt::format("one value, or one for each of the {} periods", rows));
  }
}

}  // namespace

Request::Request(ReadOptions asked)
    : options(std::move(asked)), supplied(typed_overrides(options.overrides)) {
  for (const auto& [name, text] : options.overrides.text) {
    const PlanField& field = known_field(name, "the field of an override");
    supplied[&field] = parse_flag(field, text, options.round_staff);
  }
  for (const auto& [name, heading] : options.columns) {
    known_field(name, "the field of --column");
  }
  if (options.periods_per_year && *options.periods_per_year < 1) {
    throw InputError("--periods-per-year", std::to_string(*options.periods_per_year), "1 or more");
  }
}

Instance complete(Draft draft, const Request& request, Notes& notes) {
  const std::optional<int> stated = request.options.periods_per_year;
  if (stated && draft.periods_per_year != 0 && draft.periods_per_year != *stated) {
    notes.push_back(fmt::format("--periods-per-year is {}, though the labels suggest {}", *stated,
                                draft.periods_per_year));
  }
  InstanceData data;
  for (const PlanField& field : plan_fields()) {
    FieldValues& values = draft.given[&field];
    if (request.supplies(field)) {
      values = request.supplied.at(&field);
    }
    if (values.empty() && field.required) {
      throw InputError(fmt::format("{} is missing, but must be in the input or given by {}{}",
                                   field.name, field.flag(), draft.hint));
    }
    if (draft.rows && field.required && field.count == FieldCount::each_period) {
      fit_need(values, *draft.rows);
    }
    to_each_period(field, values, stated.value_or(draft.periods_per_year),
                   stated ? "--periods-per-year gives" : "the labels show", notes);
    if (!values.empty()) {
      store_field(field, values, data);
    }
  }
  return Instance(std::move(data));
}

}  // namespace headcount::detail
