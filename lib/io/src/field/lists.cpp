#include "field/lists.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <string>
#include <utility>

#include "field/value.hpp"
#include "json/parse.hpp"
#include "json/values.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// How a list of pairs is written.
struct PairForm {
  FieldKind kind;
  std::array<const char*, 2> keys;
  const char* as_text;
  const char* as_json;
  std::size_t most;
};

constexpr std::array pair_forms{PairForm{FieldKind::shocks,
                                         {"factor", "probability"},
                                         "factors and chances such as 1:0.9,3:0.1",
                                         R"(such as {"factor": 3, "probability": 0.1})",
                                         max_shocks},
                                PairForm{FieldKind::need_scenarios,
                                         {"factor", "probability"},
                                         "factors and chances such as 0.9:0.5,1.1:0.5",
                                         R"(such as {"factor": 0.9, "probability": 0.5})",
                                         max_need_scenarios},
                                PairForm{FieldKind::cover,
                                         {"share", "factor"},
                                         "shares and factors such as 10%:1.5,20%:2",
                                         R"(such as {"share": 0.1, "factor": 1.5})",
                                         max_cover_tiers}};

const PairForm& form_of(const PlanField& field) {
  return *std::ranges::find(pair_forms, field.kind, &PairForm::kind);
}

// Where semicolons part the pairs, a comma is a decimal mark.
Pairs parse_pairs(const PairForm& form, std::string_view text, std::string_view subject) {
  const bool semicolons = text.find(';') != std::string_view::npos;
  const bool bracketed = text.starts_with('[') && text.ends_with(']');
  const auto number = [subject](std::string_view part) {
    std::string digits(trimmed(part));
    std::replace(digits.begin(), digits.end(), ',', '.');
    return Number::parse(digits, fmt::format("a number in {}", subject));
  };
  Pairs pairs;
  for (const std::string_view pair :
       split(bracketed ? text.substr(1, text.size() - 2) : text, semicolons ? ';' : ',')) {
    const std::vector<std::string_view> parts = split(pair, ':');
    if (parts.size() != 2) {
      throw InputError(subject, in_quotes(text), form.as_text);
    }
    if (pairs.size() == form.most) {
      throw LimitError(fmt::format("{} has more entries than the limit of {}", subject, form.most));
    }
    pairs.push_back({number(parts[0]), number(parts[1])});
  }
  return pairs;
}

std::span<const Json> entries_of(const Json& value) {
  return value.is(Json::Kind::array) ? std::span(value.items()) : std::span(&value, 1);
}

Pairs::value_type pair_from(const PlanField& field, const Json& entry) {
  const PairForm& form = form_of(field);
  const auto part = [&](const char* key) {
    const Json* const number = entry.find(key);
    if (number == nullptr || entry.keys().size() != 2) {
      refuse(entry, fmt::format("an entry of {}", field.name), form.as_json);
    }
    return number_from(*number, fmt::format("a {} in {}", key, field.name));
  };
  return {part(form.keys[0]), part(form.keys[1])};
}

Regime regime_from(const Json& entry) {
  if (entry.find("name") == nullptr || entry.find("next") == nullptr) {
    refuse(entry, "an entry of regimes",
           R"(such as {"name": "calm", "turnover_factor": 0.6, "next": [0.95, 0.05]})");
  }
  Regime regime{text_from(*entry.find("name"), "a name in regimes")};
  for (std::size_t i = 0; i < entry.keys().size(); ++i) {
    const std::string& key = entry.keys()[i];
    const Json& value = entry.items()[i];
    const std::string subject = fmt::format("{} of the regime {}", key, in_quotes(regime.name));
    if (key == "need_factor") {
      regime.need_factor = number_from(value, subject);
    } else if (key == "turnover_factor") {
      regime.turnover_factor = number_from(value, subject);
    } else if (key == "next") {
      for (const Json& chance : entries_of(value)) {
        regime.next.push_back(number_from(chance, "a chance in " + subject));
      }
    } else if (key != "name") {
      throw InputError("a key of the regime " + in_quotes(regime.name), in_quotes(key),
                       "one of name, need_factor, turnover_factor, next");
    }
  }
  return regime;
}

Json exact_json(const Number& number) {
  std::string text = number.to_string();
  // Other programs read a JSON number as a double, which keeps 15 digits.
  const bool is_plain = text.size() <= 16 && text.find_first_of("/e") == std::string::npos;
  return is_plain ? Json::number(std::move(text)) : Json(std::move(text));
}

Json exact_json(const Regime& regime) {
  const auto factor = [](const Number& each) {
    return each == 1 ? Json::absent() : exact_json(each);
  };
  Json next = Json::array();
  for (const Number& chance : regime.next) {
    next.push(exact_json(chance));
  }
  return Json::object({{"name", regime.name},
                       {"need_factor", factor(regime.need_factor)},
                       {"turnover_factor", factor(regime.turnover_factor)},
                       {"next", std::move(next)}});
}

}  // namespace

bool holds_list(const PlanField& field) {
  return field.kind == FieldKind::regimes ||
         std::ranges::count(pair_forms, field.kind, &PairForm::kind) != 0;
}

FieldValue parse_list(const PlanField& field, std::string_view text, std::string_view subject) {
  if (field.kind != FieldKind::regimes && text.find('{') == std::string_view::npos &&
      text != "[]") {
    return {parse_pairs(form_of(field), text, subject)};
  }
  return list_from_json(field, at_place(std::string(subject), [text] { return parse_json(text); }));
}

FieldValue list_from_json(const PlanField& field, const Json& value) {
  if (field.kind == FieldKind::regimes) {
    std::vector<Regime> regimes;
    for (const Json& entry : entries_of(value)) {
      regimes.push_back(regime_from(entry));
    }
    return {std::move(regimes)};
  }
  Pairs pairs;
  for (const Json& entry : entries_of(value)) {
    pairs.push_back(pair_from(field, entry));
  }
  return {std::move(pairs)};
}

Json value_json(const PlanField& field, const FieldValue& value) {
  if (const auto* const number = std::get_if<Number>(&value.content)) {
    return exact_json(*number);
  }
  if (const auto* const text = std::get_if<std::string>(&value.content)) {
    return *text;
  }
  Json list = Json::array();
  if (const auto* const pairs = std::get_if<Pairs>(&value.content)) {
    const auto& keys = form_of(field).keys;
    for (const auto& [first, second] : *pairs) {
      list.push(Json::object({{keys[0], exact_json(first)}, {keys[1], exact_json(second)}}));
    }
  } else if (const auto* const regimes = std::get_if<std::vector<Regime>>(&value.content)) {
    for (const Regime& regime : *regimes) {
      list.push(exact_json(regime));
    }
  }
  return holds_list(field) ? list : Json();
}

}  // namespace headcount::detail
