#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/read.hpp>

#include "decode.hpp"
#include "json/lines.hpp"
#include "json/parse.hpp"
#include "json/values.hpp"
#include "text.hpp"

namespace headcount {
namespace {

void check_count(std::size_t count) {
  if (count > static_cast<std::size_t>(max_level) + 1) {
    throw LimitError(fmt::format("the values go past the limit of level {}", max_level));
  }
}

std::vector<Number> from_array(std::string_view text) {
  // In a list of numbers only separators are commas.
  check_count(static_cast<std::size_t>(std::count(text.begin(), text.end(), ',')) + 1);
  std::vector<Number> values;
  const auto add = [&values](const Json& item) {
    values.push_back(detail::number_from(item, fmt::format("the value at {}", values.size())));
  };
  detail::parse_json(text, {.each_item = add});
  return values;
}

std::vector<Number> from_lines(std::string_view text) {
  std::size_t count = 0;
  for (detail::Lines lines(text); lines.next();) {
    check_count(++count);
  }
  std::vector<Number> values;
  values.reserve(count);
  detail::Lines lines(text);
  while (const auto line = lines.next()) {
    std::string_view value = detail::trimmed(line->text);
    if (value.size() > 1 && value.front() == '"' && value.back() == '"') {
      value = value.substr(1, value.size() - 2);
    }
    values.push_back(Number::parse(value, fmt::format("line {}", line->number)));
  }
  return values;
}

}  // namespace

std::vector<Number> read_numbers(std::string_view bytes) {
  const detail::DefaultFloatingPoint floating_point;
  const std::string text = detail::decode(bytes);
  std::vector<Number> values =
      detail::trimmed(text).starts_with('[') ? from_array(text) : from_lines(text);
  if (values.empty()) {
    throw InputError("the list of values", "empty", "at least one number");
  }
  return values;
}

}  // namespace headcount
