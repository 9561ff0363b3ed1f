#include "layout/heading.hpp"

#include <algorithm>
#include <map>
#include <span>

#include "field/request.hpp"
#include "grid/cell_number.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

using Words = std::span<const std::string>;

constexpr std::size_t longest_heading = 100;
constexpr std::size_t most_heading_words = 10;

struct Spelling {
  const PlanField* field;
  Match match;
};

const std::map<std::string, Spelling>& known_spellings() {
  static const auto& spellings = []() -> const auto& {
    auto& all = *new std::map<std::string, Spelling>;  // Never destroyed, as the fields are not.
    for (const PlanField& field : plan_fields()) {
      if (field.only_by_name) {
        continue;
      }
      all[squeezed(field.name)] = {&field, Match::exact};
      for (const std::string_view spelling : field.spellings) {
        all[squeezed(spelling)] = {&field, is_label(&field) ? Match::exact : Match::usual};
      }
    }
    return all;
  }
  ();
  return spellings;
}

// The match when the words from `first` to before `last` spell a field.
Match match_around(const Spelling& spelling, Words words, std::size_t first, std::size_t last) {
  Match match = spelling.match;
  for (std::size_t i = 0; i < words.size(); ++i) {
    if (i >= first && i < last) {
      continue;
    }
    const bool is_plain_unit =
        spelling.match == Match::exact && i >= last && spelling.field->kind != FieldKind::text &&
        (is_currency(words[i]) || is_among(words[i], "per period") ||
         is_among(words[i], "fte people staff persons hire person head employee"));
    const bool is_unit = is_unit_word(*spelling.field, words[i]);
    if (is_label(spelling.field) ||
        !(is_plain_unit || is_unit || is_neutral(*spelling.field, words[i], i >= last))) {
      return Match::none;
    }
    match = is_plain_unit || (is_unit && spans_per_year(words[i]) == 0) ? match : Match::usual;
  }
  return match;
}

// Such as "plan_month", "Week commencing" or "Fiscal year".
bool names_time(Words words) {
  const auto is_time = [](const std::string& word) { return grain_named(word) != Grain::none; };
  return std::any_of(words.begin(), words.end(), is_time) &&
         std::all_of(words.begin(), words.end(), [&](const std::string& word) {
           return is_time(word) ||
                  is_among(word,
                           "plan planning start starting beginning end ending commencing fiscal "
                           "financial calendar reporting forecast pay of no nr num number name id "
                           "iso time yyyy yy mm dd");
         });
}

}  // namespace

std::vector<std::string> words_of(std::string_view text) {
  const std::string plain = with_plain_spaces(text.substr(0, 2 * longest_heading));
  const auto is_upper = [](char c) { return c >= 'A' && c <= 'Z'; };
  const auto is_lower = [](char c) { return c >= 'a' && c <= 'z'; };
  const auto kind = [](char c) {
    return is_letter(c) || c == '$' ? 1 : is_digit(c) ? 2 : c == '%' ? 3 : 0;
  };
  std::vector<std::string> words;
  for (std::size_t i = 0; i < plain.size(); ++i) {
    const char last = i == 0 ? ' ' : plain[i - 1];
    const bool ends_capitals = is_upper(last) && is_lower(plain[i + 1]) && is_lower(plain[i + 2]);
    if (kind(plain[i]) == 0) {
      continue;
    }
    const bool is_per_annum = last == '.' && !words.empty() && words.back() == "p";
    if (!is_per_annum && (kind(plain[i]) != kind(last) ||
                          (is_upper(plain[i]) && (is_lower(last) || ends_capitals)))) {
      words.emplace_back();
    }
    words.back() += lower_case(plain.substr(i, 1));
  }
  return words;
}

std::string squeezed(std::string_view text) {
  std::string joined;
  for (const std::string& word : words_of(text)) {
    joined += word;
  }
  return joined;
}

Heading heading_for(const PlanField& field, std::string_view cell) {
  Heading heading{&field, Match::stated, unit_in(field, cell)};
  std::vector<std::string> words = words_of(cell);
  words.push_back(squeezed(cell));
  for (const std::string& word : words) {
    heading.is_fiscal = heading.is_fiscal || is_among(word, "fiscal financial fy");
    // "Week start date" is about weeks, and "Year month" about months.
    const Grain grain = word == "date" ? Grain::none : grain_named(word);
    if (grain != Grain::none && (heading.grain == Grain::none || grain < heading.grain)) {
      heading.grain = grain;
    }
  }
  return heading;
}

Heading read_heading(std::string_view cell) {
  if (cell.size() > longest_heading || std::none_of(cell.begin(), cell.end(), is_letter)) {
    return {};
  }
  if (const PlanField* const field = find_field(cell);
      field != nullptr && field->only_by_name && field->kind != FieldKind::regimes) {
    return {field, Match::exact};
  }
  const std::vector<std::string> words = words_of(cell);
  Spelling best{nullptr, Match::none};
  for (std::size_t first = 0; first < words.size() && words.size() <= most_heading_words; ++first) {
    std::string joined;
    for (std::size_t last = first; last < words.size();) {
      joined += words[last++];
      const auto found = known_spellings().find(joined);
      const Match match = found == known_spellings().end()
                              ? Match::none
                              : match_around(found->second, words, first, last);
      best = match > best.match ? Spelling{found->second.field, match} : best;
    }
  }
  if (best.field == nullptr && names_time(words)) {
    best = {find_field("labels"), Match::usual};
  }
  if (best.field == nullptr) {
    return {};
  }
  Heading heading = heading_for(*best.field, cell);
  heading.match = best.match;
  return heading;
}

bool could_head(const PlanField& field, std::string_view cell) {
  std::string spaced = " ";
  for (const std::string& word : words_of(cell)) {
    // These are past figures, or amounts of work.
    if (is_among(word, "last previous prior actual actuals") ||
        (is_need(&field) && is_among(word,
                                     "calls visits orders tickets cases contacts patients units "
                                     "volume sales cost budget hires"))) {
      return false;
    }
    spaced += word + " ";
  }
  const auto is_in_it = [&](std::string_view spelling) {
    return spaced.find(" " + std::string(spelling) + " ") != std::string::npos;
  };
  return unit_in(field, cell).obstacle.empty() &&
         (field_resembling(cell) == &field || std::ranges::any_of(field.spellings, is_in_it));
}

const PlanField* field_only_like(std::string_view cell) {
  std::string spaced = " ";
  for (const std::string& word : words_of(cell)) {
    spaced += word + " ";
  }
  const auto is_in_it = [&](std::string_view spelling) {
    std::string words = " " + std::string(spelling) + " ";
    std::ranges::replace(words, '_', ' ');
    return spaced.find(words) != std::string::npos;
  };
  for (const PlanField& field : plan_fields()) {
    if (field.only_by_name &&
        (is_in_it(field.name) || std::ranges::any_of(field.spellings, is_in_it) ||
         is_near(squeezed(cell), squeezed(field.name)))) {
      return &field;
    }
  }
  return nullptr;
}

const PlanField* field_resembling(std::string_view cell) {
  const std::string word = squeezed(cell);
  for (const PlanField& field : plan_fields()) {
    const std::string wanted = squeezed(field.name);
    if (field.kind != FieldKind::text && !field.only_by_name &&
        (is_near(word, wanted) || word.find(wanted) != std::string::npos)) {
      return &field;
    }
  }
  return nullptr;
}

}  // namespace headcount::detail
