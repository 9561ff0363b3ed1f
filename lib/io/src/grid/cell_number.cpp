#include "grid/cell_number.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "field/value.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

struct Currency {
  std::string_view written;
  std::string_view sign = written;
};

// A spelling comes before any that starts or ends it.
constexpr std::array<Currency, 49> currencies{{
    {"us$", "$"},   {"ca$", "$"},  {"au$", "$"},  {"nz$", "$"},  {"hk$", "$"},  {"a$", "$"},
    {"c$", "$"},    {"s$", "$"},   {"r$"},        {"$"},         {"€"},         {"£"},
    {"¥"},          {"￥", "¥"},   {"₹"},         {"₩"},         {"₽"},       {"₺"},
    {"₪"},          {"₦"},         {"₱"},         {"฿"},         {"₫"},         {"₴"},
    {"usd", "$"},   {"cad", "$"},  {"aud", "$"},  {"nzd", "$"},  {"mxn", "$"},  {"eur", "€"},
    {"gbp", "£"},   {"jpy", "¥"},  {"cny", "¥"},  {"inr", "₹"},  {"brl", "r$"}, {"chf"},
    {"fr.", "chf"}, {"sek", "kr"}, {"nok", "kr"}, {"dkk", "kr"}, {"kr.", "kr"}, {"kr"},
    {"pln", "zł"},  {"zł"},        {"czk", "kč"}, {"kč"},        {"huf", "ft"}, {"ft"},
    {"zar"},
}};

// Removes `affix` from either end of `text`.
bool take(std::string_view& text, std::string_view affix, bool from_either_end = true) {
  if (text.starts_with(affix)) {
    text = trimmed(text.substr(affix.size()));
  } else if (from_either_end && text.ends_with(affix)) {
    text = trimmed(text.substr(0, text.size() - affix.size()));
  } else {
    return false;
  }
  return true;
}

bool take_minus(std::string_view& text) {
  if (text.starts_with('(') && text.ends_with(')')) {  // As accountants write it.
    text = trimmed(text.substr(1, text.size() - 2));
    return true;
  }
  return take(text, "-", false) || take(text, "−", false);
}

std::string_view take_currency(std::string_view& text) {
  for (const Currency& currency : currencies) {
    if (take(text, currency.written)) {
      return currency.sign;
    }
  }
  return {};
}

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

std::size_t separator_length(std::string_view text, char thousands) {
  if (text.starts_with(thousands) || text.starts_with('\'')) {
    return 1;
  }
  return text.starts_with("’") ? 3 : text.starts_with('\n') ? 0 : space_length(text);
}

// Threes, as in 1,234,567, or twos and then a three, as in India's 12,34,567.
bool is_grouping(const std::vector<std::string_view>& groups) {
  const std::size_t middle = groups[1].size();
  const auto is_middle = [middle](std::string_view group) { return group.size() == middle; };
  return (middle == 2 || middle == 3) && groups.back().size() == 3 && !groups.front().empty() &&
         groups.front().size() <= middle && groups.front()[0] != '0' &&
         std::all_of(groups.begin() + 1, groups.end() - 1, is_middle);
}

// `text` with no separators and with a point for `mark`, or empty when it is no such number.
std::string plain(std::string_view text, char mark, char thousands) {
  std::vector<std::string_view> groups{take_digits(text)};
  const std::string_view separator = text.substr(0, separator_length(text, thousands));
  while (!separator.empty() && text.starts_with(separator)) {
    text.remove_prefix(separator.size());
    groups.push_back(take_digits(text));
    if (groups.back().empty()) {
      return {};
    }
  }
  if (groups.size() > 1 && !is_grouping(groups)) {
    return {};
  }
  std::string number;
  for (const std::string_view group : groups) {
    number += group;
  }
  if (text.starts_with(mark)) {
    text.remove_prefix(1);
    number.append(".").append(take_digits(text));
  }
  const bool has_digits = std::any_of(number.begin(), number.end(), is_digit);
  const bool ends_well =
      text.empty() || ((text[0] == 'e' || text[0] == '/') && is_digit(text.back()) &&
                       text.find_first_not_of("0123456789+-", 1) == std::string_view::npos);
  return has_digits && ends_well ? number.append(text) : "";
}

}  // namespace

CellNumber split_number(std::string_view cell) {
  constexpr std::size_t longest = 4 * max_digits;  // Number::parse names the real limit.
  if (std::none_of(cell.begin(), cell.end(), is_digit)) {
    return {};
  }
  const std::string lower = lower_case(cell.substr(0, longest));
  if (all_digits(cell) || cell.size() > longest) {
    return lower.find_first_not_of("0123456789.") == std::string::npos ? CellNumber{lower, lower}
                                                                       : CellNumber{};
  }
  std::string_view text = lower;
  // The two ways in which a spreadsheet keeps a number as text.
  if (text.size() > 3 && text.starts_with("=\"") && text.ends_with('"')) {
    text = text.substr(2, text.size() - 3);
  }
  take(text, "'", false);

  CellNumber number;
  bool negative = take_minus(text);
  take(text, "+", false);
  number.currency = take_currency(text);
  negative = negative || take_minus(text);
  number.percent = take(text, "%");
  const auto spell = [&](char mark, char thousands) {
    const std::string digits = plain(text, mark, thousands);
    return digits.empty() ? digits : (negative ? "-" : "") + digits + (number.percent ? "%" : "");
  };
  number.with_point = spell('.', ',');
  number.with_comma = spell(',', '.');
  return number;
}

bool is_amount(std::string_view cell) {
  take_span(cell);
  return split_number(cell).is_number();
}

bool is_currency(std::string_view text) {
  const std::string lower = lower_case(text);
  return std::any_of(currencies.begin(), currencies.end(),
                     [&](const Currency& currency) { return currency.written == lower; });
}

}  // namespace headcount::detail
