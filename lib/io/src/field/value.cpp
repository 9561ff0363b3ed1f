#include "field/value.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/validation.hpp>
#include <headcount/rational.hpp>

#include "text.hpp"

namespace headcount::detail {
namespace {

// Whether the commas could be those of one number, as in 1,500 or 1,000,000 or 0,1. A list of
// the first periods is never one number for all, and often starts with 0.
bool may_be_one_number(const PlanField& field, const std::vector<std::string_view>& parts) {
  const auto leading_zero = [](std::string_view part) {
    return part.size() > 1 && part[0] == '0' && is_digit(part[1]);
  };
  const bool pair = parts.size() == 2 && all_digits(parts[0]) && all_digits(parts[1]);
  return std::any_of(parts.begin() + 1, parts.end(), leading_zero) ||
         (pair && (parts[0] == "0" ? field.count != FieldCount::first_periods
                                   : parts[0].size() <= 3 && parts[1].size() == 3));
}

int take_duration_unit(std::string_view& text) {
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::string unit = lower_case(trimmed(text.substr(end)));
  const int spans = spans_in_duration(unit);
  if (end > 0 && (spans != 0 || is_among(unit, "period periods"))) {
    text = text.substr(0, end);
    return spans;
  }
  return 0;
}

Number whole_need(const Number& need, std::string_view subject, StaffRounding rounding) {
  if (is_whole(need) || need < 0) {
    return need;
  }
  if (rounding == StaffRounding::refuse) {
    throw InputError(subject, need.to_string(),
                     "a whole number, or be rounded by --round-staff up or nearest");
  }
  const Rational raised = to_rational(need) + (rounding == StaffRounding::up ? 1 : Rational(1) / 2);
  return to_number(Rational(numerator(raised) / denominator(raised)));
}

}  // namespace

int spans_per_year(std::string_view word) {
  if (is_among(word, "year yr annum annual annually annualised annualized yearly pa")) {
    return 1;
  }
  if (is_among(word, "quarter qtr quarterly")) {
    return 4;
  }
  return is_among(word, "month mo mth monthly") ? 12 : is_among(word, "week wk weekly") ? 52 : 0;
}

int spans_in_duration(std::string_view word) {
  word.remove_suffix(word.ends_with('s') ? 1 : 0);
  return word == "day" ? 365 : word == "fortnight" ? 26 : spans_per_year(word);
}

int take_span(std::string_view& text) {
  const std::size_t digit = text.find_last_of("0123456789");
  if (digit == std::string_view::npos || text.size() - digit < 3) {
    return 0;
  }
  const std::string lower = lower_case(text);
  for (const std::string_view link : {"/", " per ", " a "}) {
    const std::size_t start = lower.find(link, digit);
    if (start == std::string::npos) {
      continue;
    }
    if (const int spans = spans_per_year(trimmed(lower.substr(start + link.size())))) {
      text = trimmed(text.substr(0, start));
      return spans;
    }
  }
  return 0;
}

int take_unit(const PlanField& field, std::string_view& text) {
  return field.accrues                       ? take_span(text)
         : field.kind == FieldKind::duration ? take_duration_unit(text)
                                             : 0;
}

bool may_be_none(const PlanField& field) {
  return field.kind == FieldKind::limit || field.kind == FieldKind::period ||
         field.kind == FieldKind::regime || holds_list(field) ||
         std::holds_alternative<OptionalPerPeriod InstanceData::*>(field.member);
}

bool means_none(const PlanField& field, std::string_view text) {
  const auto is = [text](std::string_view words) { return is_among(lower_case(text), words); };
  if (field.kind == FieldKind::limit &&
      (is("inf infinity unlimited") || lower_case(text) == "no limit")) {
    return true;
  }
  // A regime may well be called "none".
  return may_be_none(field) &&
         (text.empty() || (field.kind != FieldKind::regime && is("null none na n/a")));
}

void check_range(const PlanField& field, const Number& number, std::string_view subject) {
  if (field.kind == FieldKind::staff || field.kind == FieldKind::limit) {
    check_level({subject}, whole_number(number, subject));
  } else if (field.range == FieldRange::probability) {
    check_probability({subject}, number);
  } else if (field.range == FieldRange::positive_probability) {
    check_positive_probability({subject}, number);
  } else if (field.range == FieldRange::not_negative) {
    check_cost({subject}, number);
  }
}

FieldValue parse_value(const PlanField& field, std::string_view text, std::string_view subject,
                       StaffRounding rounding) {
  if (field.kind == FieldKind::text || field.kind == FieldKind::regime) {
    return {std::string(text)};
  }
  text = trimmed(text);
  if (means_none(field, text)) {
    return {};
  }
  if (holds_list(field)) {
    return parse_list(field, text, subject);
  }
  const int spans = take_unit(field, text);
  return parse_amount(field, text, spans, subject, rounding);
}

FieldValue parse_amount(const PlanField& field, std::string_view text, int spans,
                        std::string_view subject, StaffRounding rounding) {
  Number number = Number::parse(text, subject);
  // Without its sign, 6% a year would pass as 50% a month.
  if (spans != 0 && field.kind == FieldKind::rate && !text.ends_with('%') && number > 2) {
    throw InputError(subject, text, fmt::format("a rate (did you mean {}%?)", text.substr(0, 20)));
  }
  if (field.kind == FieldKind::staff &&
      (field.count != FieldCount::one || rounding != StaffRounding::refuse)) {
    number = whole_need(number, subject, rounding);
  }
  if (field.kind == FieldKind::period && (number < 1 || number > max_periods)) {
    throw InputError(subject, number.to_string(), "a period of the plan, counted from 1");
  }
  if (field.kind == FieldKind::duration) {
    check_cost({subject}, number);  // Whether it is whole depends on the length of a period.
  } else if (field.kind != FieldKind::rate && field.kind != FieldKind::money) {
    whole_number(number, subject);
  }
  return {number, spans};
}

FieldValues parse_flag(const PlanField& field, std::string_view text, StaffRounding rounding) {
  const std::string flag = field.flag();
  const bool is_list = field.count != FieldCount::one;
  const bool bracketed = is_list && text.starts_with('[') && text.ends_with(']');
  const std::vector<std::string_view> items =
      is_list ? split(bracketed ? text.substr(1, text.size() - 2) : text, ',') : std::vector{text};
  if (!bracketed && field.kind != FieldKind::text && may_be_one_number(field, items)) {
    throw InputError(flag, text,
                     "one number without commas, or a list in brackets such as [1,500]");
  }
  FieldValues values;
  if (field.count == FieldCount::first_periods && is_among(lower_case(text), "[] none null")) {
    return values;
  }
  for (const std::string_view item : items) {
    values.push_back(parse_value(field, is_list ? trimmed(item) : item, flag, rounding));
    const Number* const number = std::get_if<Number>(&values.back().content);
    if (number != nullptr && field.kind == FieldKind::staff) {
      check_range(field, *number, flag);
    }
  }
  return values;
}

}  // namespace headcount::detail
