#include "field/value.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/validation.hpp>
#include <headcount/rational.hpp>

#include "text.hpp"

namespace headcount::detail {
namespace {

// Whether the commas could be those of one number, as in 1,500 or 1,000,000 or 0,1.
bool may_be_one_number(const std::vector<std::string_view>& parts) {
  const auto leading_zero = [](std::string_view part) {
    return part.size() > 1 && part[0] == '0' && is_digit(part[1]);
  };
  const bool pair = parts.size() == 2 && all_digits(parts[0]) && all_digits(parts[1]);
  return std::any_of(parts.begin() + 1, parts.end(), leading_zero) ||
         (pair && (parts[0] == "0" || (parts[0].size() <= 3 && parts[1].size() == 3)));
}

// Where semicolons part the shocks, a comma is a decimal mark.
std::vector<Shock> parse_shocks(std::string_view text, std::string_view subject) {
  const bool semicolons = text.find(';') != std::string_view::npos;
  const auto number = [subject](std::string_view part) {
    std::string digits(trimmed(part));
    std::replace(digits.begin(), digits.end(), ',', '.');
    return Number::parse(digits, fmt::format("a number in {}", subject));
  };
  std::vector<Shock> shocks;
  for (const std::string_view shock : split(text, semicolons ? ';' : ',')) {
    const std::vector<std::string_view> parts = split(shock, ':');
    if (parts.size() != 2) {
      throw InputError(subject, in_quotes(text), "factors and chances such as 1:0.9,3:0.1");
    }
    if (shocks.size() == max_shocks) {
      throw LimitError(
          fmt::format("{} has more entries than the limit of {}", subject, max_shocks));
    }
    shocks.push_back({number(parts[0]), number(parts[1])});
  }
  return shocks;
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

bool means_none(const PlanField& field, std::string_view text) {
  const auto is = [text](std::string_view words) { return is_among(lower_case(text), words); };
  if (field.kind == FieldKind::limit &&
      (is("inf infinity unlimited") || lower_case(text) == "no limit")) {
    return true;
  }
  return (field.kind == FieldKind::limit || field.kind == FieldKind::period ||
          field.kind == FieldKind::shocks) &&
         (text.empty() || is("null none na n/a"));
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
  if (field.kind == FieldKind::text) {
    return {std::string(text)};
  }
  text = trimmed(text);
  if (means_none(field, text)) {
    return {};
  }
  if (field.kind == FieldKind::shocks) {
    return {parse_shocks(text, subject)};
  }
  const int spans = field.accrues ? take_span(text) : 0;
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
      (field.count == FieldCount::each_period || rounding != StaffRounding::refuse)) {
    number = whole_need(number, subject, rounding);
  }
  if (field.kind == FieldKind::period && (number < 1 || number > max_periods)) {
    throw InputError(subject, number.to_string(), "a period of the plan, counted from 1");
  }
  if (field.kind != FieldKind::rate && field.kind != FieldKind::money) {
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
  if (!bracketed && field.kind != FieldKind::text && may_be_one_number(items)) {
    throw InputError(flag, text,
                     "one number without commas, or a list in brackets such as [1,500]");
  }
  FieldValues values;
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
