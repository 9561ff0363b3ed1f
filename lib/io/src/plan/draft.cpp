#include "plan/draft.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include <headcount/rational.hpp>

#include "calendar/dates.hpp"
#include "history/for_plans.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

const char* span_name(int spans) {
  return spans == 1    ? "year"
         : spans == 4  ? "quarter"
         : spans == 12 ? "month"
         : spans == 26 ? "fortnight"
         : spans == 52 ? "week"
                       : "day";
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

void count_periods(const PlanField& field, FieldValue& duration, int periods_per_year,
                   Notes& notes) {
  const int spans = std::exchange(duration.spans_per_year, 0);
  const Number count = std::get<Number>(duration.content);
  const std::string given = spans == 0 ? count.to_string()
                                       : fmt::format("{} {}{}", count.to_string(), span_name(spans),
                                                     count == 1 ? "" : "s");
  if (spans != 0 && periods_per_year == 0) {
    throw InputError(
        fmt::format("{} is {}, but the labels do not tell how long a period is; say "
                    "so with --periods-per-year, such as 12 for months",
                    field.name, given));
  }
  // A week has seven days, although a year has 52 of the one and 365 of the other.
  const auto beside = [](int each, int other) {
    return each == 365 && other % 26 == 0 ? 364 : each;
  };
  const Number periods = spans == 0
                             ? count
                             : to_number(to_rational(count) * beside(periods_per_year, spans) /
                                         beside(spans, periods_per_year));
  if (periods > max_periods) {
    throw LimitError(
        fmt::format("{} is {}, but the limit is {} periods", field.name, given, max_periods));
  }
  if (!is_whole(periods)) {
    const auto below = static_cast<Level>(periods.to_double());
    throw InputError(field.name, given,
                     fmt::format("a whole number of periods, such as {} or {}", below, below + 1));
  }
  if (periods != count) {
    notes.push_back(fmt::format("{} is {}, which was taken as {} periods, at {} in a year",
                                field.name, given, periods.to_string(), periods_per_year));
  }
  duration.content = periods;
}

void fit_need(FieldValues& need, std::size_t rows) {
  if (need.size() == 1) {
    need.resize(rows, FieldValue(need.front()));
  } else if (need.size() != rows) {
    throw InputError("required_staff", fmt::format("a list of {}", need.size()),
                     fmt::format("one value, or one for each of the {} periods", rows));
  }
}

bool has_spans(const Given& given) {
  return std::any_of(given.begin(), given.end(), [](const auto& entry) {
    return std::any_of(entry.second.begin(), entry.second.end(),
                       [](const FieldValue& value) { return value.spans_per_year != 0; });
  });
}

int periods_by_labels(const Given& given) {
  InstanceData data;
  for (const auto& [field, values] : given) {
    if (is_label(field)) {
      store_field(*field, values, data);
    }
  }
  return periods_per_year(data.labels);
}

}  // namespace

bool is_required(const PlanField& field, bool has_service_level) {
  return field.required && !(has_service_level && field.name == "penalty");
}

void refuse_missing(const PlanField& field, const std::string& hint) {
  throw InputError(fmt::format("{} is missing, but must be in the input or given by {}{}",
                               field.name, field.flag(), hint));
}

Instance complete(Draft draft, const Request& request, Notes& notes, Provenance& provenance) {
  for (const auto& [field, values] : request.supplied) {
    draft.given[field] = values;
  }
  const bool has_own_labels = draft.rows && !request.supplies(*find_field("labels"));
  if (!has_own_labels) {
    draft.periods_per_year = has_spans(draft.given) ? periods_by_labels(draft.given) : 0;
  }
  const std::optional<int> stated = request.options.periods_per_year;
  if (stated && draft.periods_per_year != 0 && draft.periods_per_year != *stated) {
    notes.push_back(fmt::format("--periods-per-year is {}, though the labels suggest {}", *stated,
                                draft.periods_per_year));
  }
  provenance = {.periods_per_year = stated.value_or(draft.periods_per_year),
                .assumes_initial_staff = draft.given[find_field("initial_staff")].empty()};
  const bool has_service_level =
      std::ranges::any_of(draft.given[find_field("service_level")],
                          [](const FieldValue& value) { return value != FieldValue{}; });
  InstanceData data;
  for (const PlanField& field : plan_fields()) {
    if (!field.required && !draft.given.contains(&field)) {
      continue;
    }
    FieldValues& values = draft.given[&field];
    if (values.empty() && is_required(field, has_service_level) && !history_gives(field, request)) {
      refuse_missing(field, draft.hint ? draft.hint(field) : "");
    }
    if (draft.rows && is_need(&field)) {
      fit_need(values, *draft.rows);
    }
    if (field.kind == FieldKind::duration && !values.empty()) {
      count_periods(field, values.front(), provenance.periods_per_year, notes);
    }
    to_each_period(field, values, provenance.periods_per_year,
                   stated ? "--periods-per-year gives" : "the labels show", notes);
    if (!values.empty()) {
      store_field(field, values, data);
    }
  }
  take_history(data, request, notes, provenance);
  return Instance(std::move(data));
}

}  // namespace headcount::detail
