#include "sheet/heading.hpp"

#include <algorithm>
#include <array>

#include "sheet/cell_number.hpp"
#include "sheet/old_fields.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

constexpr std::array<std::string_view, 8> label_headings{"period", "label", "date",    "day",
                                                         "week",   "month", "quarter", "year"};

constexpr std::array<std::string_view, 9> neutral_units{"fte",       "people",    "staff",
                                                        "persons",   "perperiod", "perhire",
                                                        "perperson", "perhead",   "peremployee"};

std::string_view field_named(std::string_view text) {
  const std::string word = squeezed(text);
  if (std::find(label_headings.begin(), label_headings.end(), word) != label_headings.end()) {
    return "labels";
  }
  const auto* const found = std::find_if(sheet_fields.begin(), sheet_fields.end(),
                                         [&](auto name) { return squeezed(name) == word; });
  return found == sheet_fields.end() ? std::string_view() : *found;
}

bool is_neutral(std::string_view unit) {
  return is_currency(unit) || std::find(neutral_units.begin(), neutral_units.end(),
                                        squeezed(unit)) != neutral_units.end();
}

}  // namespace

std::string squeezed(std::string_view text) {
  std::string word;
  while (!text.empty()) {
    const std::size_t spaces = space_length(text);
    if (spaces == 0 && std::string_view("_-.:*#").find(text[0]) == std::string_view::npos) {
      word += text[0];
    }
    text.remove_prefix(std::max<std::size_t>(spaces, 1));
  }
  return lower_case(word);
}

Heading read_heading(std::string_view cell) {
  if (cell.empty() || cell.size() > 100) {
    return {};
  }
  if (const std::string_view field = field_named(cell); !field.empty()) {
    return {field};
  }
  const bool bracketed = cell.ends_with(')') || cell.ends_with(']');
  const std::size_t split = cell.ends_with('%') ? cell.size() - 1
                            : bracketed         ? cell.find_last_of("([")
                                                : cell.find_last_of(" _");
  if (split == std::string_view::npos) {
    return {};
  }
  const std::string_view field = field_named(cell.substr(0, split));
  const std::string_view unit =
      cell.ends_with('%')
          ? "%"
          : trimmed(cell.substr(split + 1, cell.size() - split - (bracketed ? 2 : 1)));
  if (unit == "%" && (field == "turnover" || field == "discount")) {
    return {field, true};
  }
  return is_neutral(unit) ? Heading{field} : Heading{};
}

std::string_view field_resembling(std::string_view cell) {
  const std::string word = squeezed(cell.substr(0, 100));
  for (const std::string_view name : sheet_fields) {
    const std::string wanted = squeezed(name);
    if (name != "name" && name != "labels" &&
        (is_near(word, wanted) || word.find(wanted) != std::string::npos)) {
      return name;
    }
  }
  return {};
}

}  // namespace headcount::detail
