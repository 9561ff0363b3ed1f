#include "grid/stored_number.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string>

#include <headcount/rational.hpp>

#include "calendar/moment.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

constexpr long seconds_per_day = 86'400;

std::string clock_text(long seconds) {
  return fmt::format("{:02}:{:02}{}", seconds / 3600, seconds / 60 % 60,
                     seconds % 60 == 0 ? "" : fmt::format(":{:02}", seconds % 60));
}

std::string date_text(double serial, bool from_1904) {
  const long long seconds = std::llround(serial * seconds_per_day);
  const Moment date = serial_date(static_cast<long>(seconds / seconds_per_day), from_1904);
  const auto rest = static_cast<long>(seconds % seconds_per_day);
  return fmt::format("{:04}-{:02}-{:02}{}", date.year, date.month, date.day,
                     rest == 0 ? "" : " " + clock_text(rest));
}

}  // namespace

NumberFormat built_in_format(std::size_t id) {
  const auto within = [id](std::size_t first, std::size_t last) {
    return first <= id && id <= last;
  };
  if (within(9, 10)) {
    return NumberFormat::percent;
  }
  if (within(18, 21) || within(45, 47)) {
    return NumberFormat::time_of_day;
  }
  const bool east_asian_date = within(27, 36) || within(50, 58);
  return within(14, 22) || east_asian_date ? NumberFormat::date : NumberFormat::plain;
}

NumberFormat format_of_code(std::string_view code) {
  std::string active;  // What is neither literal text nor in brackets, in the first section.
  std::string literal;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    if (code[i] == '"' || code[i] == '[') {
      const std::size_t end = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
      literal += code[i] == '"' ? code.substr(i + 1, end - i - 1) : "";
      i = end;
    } else if (code[i] == '\\') {
      literal += code.substr(++i, 1);
    } else if (code[i] == '_' || code[i] == '*') {
      ++i;
    } else {
      active += code[i];
    }
  }
  active = lower_case(active);
  const auto has = [&](const char* letters) {
    return active.find_first_of(letters) < active.size();
  };
  if (has("%")) {
    return NumberFormat::percent;
  }
  if (literal.find('%') != std::string::npos) {
    return NumberFormat::percent_sign;
  }
  // A last comma divides what is shown by 1,000, and then the stored value is the true one.
  if (is_among(lower_case(trimmed(literal)), "k $k €k £k") && !trimmed(active).ends_with(',')) {
    return NumberFormat::thousands_sign;
  }
  if (has("#?") || active.find("general") != std::string::npos || (has("0") && !has("s"))) {
    return NumberFormat::plain;
  }
  if (has("yd") || (has("m") && !has("hs:"))) {
    return NumberFormat::date;
  }
  return has("hs:") ? NumberFormat::time_of_day : NumberFormat::plain;
}

Cell stored_cell(std::string_view digits, NumberFormat format, bool dates_from_1904) {
  if (format == NumberFormat::plain && all_digits(digits) && digits.size() < 16) {
    return {.text = std::string(digits), .kind = CellKind::stored};
  }
  const double value = Number::parse(digits, "the cell").to_double();
  constexpr double last_date = 2'958'465;  // The end of the year 9999.
  if (format == NumberFormat::date && value >= 0 && value < last_date) {
    return {date_text(value, dates_from_1904)};
  }
  if (format == NumberFormat::time_of_day && value >= 0 && value < 1000) {
    return {clock_text(std::lround(value * seconds_per_day))};
  }
  const Number shortest(value);
  if (format == NumberFormat::percent) {
    return {.text = to_number(100 * to_rational(shortest)).to_string() + "%",
            .kind = CellKind::stored};
  }
  const char* const sign = format == NumberFormat::percent_sign     ? "%"
                           : format == NumberFormat::thousands_sign ? "k"
                                                                    : "";
  return {.text = shortest.to_string() + sign, .kind = CellKind::stored};
}

}  // namespace headcount::detail
