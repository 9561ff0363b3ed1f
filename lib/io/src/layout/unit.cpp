#include "layout/unit.hpp"

#include <algorithm>
#include <vector>

#include "field/request.hpp"
#include "grid/cell_number.hpp"
#include "layout/heading.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

constexpr std::string_view people_words =
    "fte ftes wte people staff staffing person persons employee employees head heads headcount hc "
    "count worker workers agent agents nurse nurses workforce";

bool is_percent_word(std::string_view word) {
  return is_among(word, "% pct perc percent percentage");
}

// R turns each sign of a heading into a dot, and MATLAB into an underscore.
bool shows_lost_sign(std::string_view cell) {
  const std::string text = lower_case(cell);
  return (text.ends_with('.') && !text.ends_with("p.a.")) || text.ends_with('_') ||
         text.starts_with("x.") || text.starts_with("x_") || text.find("..") != std::string::npos ||
         text.find("__") != std::string::npos;
}

// Whether `word` is `letters`, alone or joined to a currency, as in $k or kEUR.
bool is_multiplier(std::string_view word, std::string_view letters) {
  return word == letters ||
         (word.starts_with(letters) && is_currency(word.substr(letters.size()))) ||
         (word.ends_with(letters) && is_currency(word.substr(0, word.size() - letters.size())));
}

// Reads the words of a cell from the left, and keeps those that are no part of a unit.
class UnitReader {
 public:
  UnitReader(const PlanField& field, std::string_view cell)
      : field_(field), words_(words_of(cell)) {
    const std::string lower = lower_case(cell);
    for (const char* const sign : {"/h", "‰"}) {
      if (field.accrues && lower.find(sign) != std::string::npos && !has("head hire hc")) {
        unit.obstacle = sign[0] == '/' ? "hour" : sign;
      }
    }
    for (; at_ < words_.size(); ++at_) {
      if (!take_window() && !take_scale() && !take_span()) {
        others.push_back(words_[at_]);
      }
    }
    // "Rolling attrition" is over some span, but does not say which.
    for (const std::string& word : others) {
      if (field.accrues && unit.spans_per_year == 0 && is_among(word, "rolling trailing moving")) {
        unit.obstacle = word;
      }
    }
  }

  Unit unit;
  std::vector<std::string> others;

 private:
  bool has(std::string_view list) const {
    return std::ranges::any_of(words_, [list](const auto& word) { return is_among(word, list); });
  }

  std::string_view word_at(std::size_t index) const {
    return index < words_.size() ? std::string_view(words_[index]) : "";
  }

  bool stop_at(std::string_view word) {
    unit.obstacle = word;
    return true;
  }

  // Such as "12m" or "52 weeks". A rolling average may be of yearly rates or of monthly ones.
  bool take_window() {
    const std::string_view count = word_at(at_);
    const std::string_view span = word_at(at_ + 1);
    const bool months = is_among(span, "m mo mos mth mths month months");
    if (!field_.accrues || !all_digits(count) || count.size() > 2 ||
        !(months || is_among(span, "w wk wks week weeks d day days years yrs quarters"))) {
      return false;
    }
    ++at_;
    if ((months ? count != "12" : count != "52" || span[0] != 'w') || has("average avg mean")) {
      return stop_at(std::string(count) + " " + std::string(span));
    }
    unit.add({.spans_per_year = 1});
    return true;
  }

  bool take_scale() {
    const std::string& word = words_[at_];
    const bool is_money = field_.kind == FieldKind::money;
    if (is_percent_word(word)) {
      unit.percent = field_.kind == FieldKind::rate;
      return unit.percent || stop_at(word);
    }
    // K is also the paper's symbol for the fixed cost.
    if (word == "k" && field_.name == "fixed_cost" && std::ranges::none_of(words_, is_currency)) {
      return words_.size() > 1 && stop_at(word);
    }
    const bool per = at_ > 0 && words_[at_ - 1] == "per";
    if (is_among(word, "thousand thousands tsd teur 000 1000") || is_multiplier(word, "k")) {
      if (per || field_.kind == FieldKind::rate) {
        return stop_at(word);
      }
      unit.scale = 1000;
      at_ += word_at(at_ + 1) == "s" ? 1 : 0;
      return true;
    }
    const bool scales =
        is_among(word,
                 "hundreds million millions mio mn lakh lakhs crore cents pence bps permille") ||
        (is_money && (is_multiplier(word, "m") || is_multiplier(word, "mm"))) ||
        (per && all_digits(word)) ||
        (field_.kind == FieldKind::staff && is_among(word, "hours hrs"));
    return scales && stop_at(word);
  }

  bool take_span() {
    const std::string& word = words_[at_];
    if (field_.kind == FieldKind::duration) {
      const int spans = spans_in_duration(word);
      if (is_among(word, "hours hrs working business w m d")) {
        return stop_at(word);
      }
      unit.add({.spans_per_year = spans});
      return spans != 0;
    }
    if (!field_.accrues) {
      return false;
    }
    const bool is_money = field_.kind == FieldKind::money;
    if (is_among(word, "hour hours hourly") || (is_money && is_among(word, "hr hrs ph"))) {
      return stop_at("hour");
    }
    if (is_among(word, "day daily diem")) {
      return stop_at("day");
    }
    if (is_among(word, "shift ytd cumulative bi biweekly bimonthly semi semiannual half")) {
      return stop_at(word);
    }
    const bool last_year = is_among(word, "ltm ttm") || (word == "r" && word_at(at_ + 1) == "12");
    const int spans = last_year                                 ? 1
                      : is_among(word, "fortnight fortnightly") ? 26
                                                                : spans_per_year(word);
    if (spans != 0 && unit.spans_per_year != 0 && spans != unit.spans_per_year) {
      return stop_at(word);
    }
    unit.add({.spans_per_year = spans});
    return spans != 0;
  }

  const PlanField& field_;
  std::vector<std::string> words_;
  std::size_t at_ = 0;
};

}  // namespace

void Unit::add(const Unit& more) {
  percent = percent || more.percent;
  spans_per_year = more.spans_per_year != 0 ? more.spans_per_year : spans_per_year;
  scale = std::max(scale, more.scale);
  obstacle = obstacle.empty() ? more.obstacle : obstacle;
}

Unit unit_in(const PlanField& field, std::string_view heading) {
  if (field.kind == FieldKind::text) {
    return {};
  }
  Unit unit = UnitReader(field, heading).unit;
  unit.lost_sign = field.kind == FieldKind::rate && !unit.percent && shows_lost_sign(heading);
  return unit;
}

std::optional<Unit> read_unit(const PlanField& field, std::string_view cell) {
  const UnitReader reader(field, cell);
  const auto is_plain = [&](const std::string& word) { return is_neutral(field, word, true); };
  if (words_of(cell).empty() && !is_among(cell, "# - –")) {
    return std::nullopt;
  }
  return reader.unit.scale == 1 && reader.unit.obstacle.empty() &&
                 std::ranges::all_of(reader.others, is_plain)
             ? std::optional(reader.unit)
             : std::nullopt;
}

std::optional<Unit> read_group_unit(const PlanField& field, std::string_view cell) {
  const UnitReader reader(field, cell);
  const Unit& unit = reader.unit;
  const auto is_plain = [&](const std::string& word) {
    return is_neutral(field, word, true) || is_currency(word) ||
           is_among(word, "a and all cost costs rate rates pay amounts figures values");
  };
  const bool matters =
      unit.percent || unit.spans_per_year != 0 || unit.scale != 1 || !unit.obstacle.empty();
  // A bare "Year" labels the cell beside it, and a bare number is a value.
  return matters && grain_named(squeezed(cell)) == Grain::none && !is_amount(cell) &&
                 std::ranges::all_of(reader.others, is_plain)
             ? std::optional(unit)
             : std::nullopt;
}

bool is_unit_word(const PlanField& field, const std::string& word) {
  return (field.kind == FieldKind::rate && is_percent_word(word)) ||
         (field.accrues && spans_per_year(word) != 0);
}

bool is_neutral(const PlanField& field, const std::string& word, bool is_after) {
  if (is_name(&field)) {
    return is_among(word, "name id code no number");
  }
  if (is_initial_staff(&field)) {  // "Starting week" and "Current forecast" are not staff.
    return is_among(word, people_words) || is_among(word, "total number no n level of");
  }
  if (is_among(word, "per in of the period x")) {
    return true;
  }
  if (field.kind == FieldKind::rate) {  // "Staff turnover" is a rate, but "Attrition (FTE)" is not.
    return is_among(word,
                    "rate probability fraction share expected forecast projected average avg") ||
           (!is_after && is_among(word, people_words));
  }
  if (field.kind == FieldKind::money) {
    return is_currency(word) || is_currency(word + ".") || is_among(word, "average avg hire") ||
           (is_after && is_among(word, "fte person head employee"));
  }
  return is_among(word, people_words) || spans_per_year(word) > 1 ||
         is_among(word, "total number no n level forecast expected projected min minimum");
}

}  // namespace headcount::detail
