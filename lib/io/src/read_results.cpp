#include <fmt/format.h>

#include <utility>

#include <headcount/detail/validation.hpp>
#include <headcount/read.hpp>

#include "decode.hpp"
#include "json/lines.hpp"
#include "json/parse.hpp"
#include "json/values.hpp"
#include "text.hpp"

namespace headcount {
namespace {

Level member_level(const Json& object, std::string_view key, std::size_t period) {
  const std::string field = detail::Field{key, period}.text();
  const Json* const value = object.find(key);
  if (value == nullptr) {
    throw InputError(field, "missing", "a whole number");
  }
  return detail::level_from(*value, field);
}

PeriodPolicy decision_from(const Json& entry, std::size_t period) {
  const Json* const listed = entry.find("rules");
  const bool has_thresholds = entry.find("s") != nullptr || entry.find("S") != nullptr;
  if (listed != nullptr && !listed->is(Json::Kind::array)) {
    detail::refuse(*listed, detail::Field{"rules", period}.text(), "a list");
  }
  if (listed == nullptr || (has_thresholds && listed->items().empty())) {
    return {member_level(entry, "s", period), member_level(entry, "S", period)};
  }
  if (has_thresholds) {
    throw InputError(fmt::format("period {} has rules, so its s and S must be null", period));
  }
  std::vector<Rule> rules;
  for (const Json& rule : listed->items()) {
    rules.push_back({member_level(rule, "from", period), member_level(rule, "to", period),
                     member_level(rule, "hire_up_to", period)});
  }
  return PeriodPolicy::from_rules(rules);
}

Policy policy_from(const Json& list) {
  if (!list.is(Json::Kind::array)) {
    detail::refuse(list, "policy", "a list with one entry for each period");
  }
  const std::size_t horizon = list.items().size();
  Policy policy(horizon);
  std::vector<bool> seen(horizon);
  for (std::size_t i = 0; i < horizon; ++i) {
    const Json& entry = list.items()[i];
    const std::string place = fmt::format("entry {} of the policy", i + 1);
    if (!entry.is(Json::Kind::object)) {
      detail::refuse(entry, place, R"(an object such as {"period": 1, "s": 42, "S": 64})");
    }
    const std::string field = "the period of " + place;
    const Json* const stated = entry.find("period");
    const Level period =
        stated != nullptr ? detail::level_from(*stated, field) : static_cast<Level>(i + 1);
    const auto index = static_cast<std::size_t>(period - 1);
    if (period < 1 || index >= horizon || seen[index]) {
      throw InputError(field, std::to_string(period),
                       fmt::format("from 1 to {}, with each period once", horizon));
    }
    seen[index] = true;
    policy[index] = decision_from(entry, index + 1);
  }
  return policy;
}

std::optional<Number> cost_from(const Json& result) {
  for (const char* key : {"expected_cost", "expected_cost_decimal", "expected_cost_exact"}) {
    if (const Json* const cost = result.find(key)) {
      return detail::number_from(*cost, key);
    }
  }
  return std::nullopt;
}

// Collects results from JSON values of any of the shapes that are allowed.
class Collector {
 public:
  explicit Collector(bool only_policies) : only_policies_(only_policies) {}

  void read(std::string_view text) {
    Json periods = Json::array();
    std::size_t count = 0;
    const auto each_item = [&](Json item) {
      ++count;
      const bool is_period =
          item.find("s") != nullptr || item.find("S") != nullptr || item.find("rules") != nullptr;
      if (periods.items().empty() && (count > 1 || !is_period)) {
        detail::at_place(fmt::format("result {}", count), [&] { add(item); });
      } else if (count <= max_periods) {
        periods.push(std::move(item));
      } else {
        throw LimitError(
            fmt::format("the policy has more periods than the limit of {}", max_periods));
      }
    };
    const Json value = detail::parse_json(text, {.each_item = each_item});
    if (!value.is(Json::Kind::array)) {
      add(value);
    } else if (!periods.items().empty()) {
      results_.push_back({.policy = policy_from(periods)});
    }
  }

  std::vector<ClaimedResult> take() { return std::move(results_); }

 private:
  void add(const Json& object) {
    if (!object.is(Json::Kind::object)) {
      detail::refuse(object, "a result", "a JSON object such as solve --format json prints");
    }
    ClaimedResult result;
    if (const Json* const name = object.find("name")) {
      result.name = detail::text_from(*name, "name");
    }
    if (const Json* const policy = object.find("policy")) {
      result.policy = policy_from(*policy);
    } else if (only_policies_) {
      throw InputError("policy", "missing", "a list such as solve --format json prints");
    }
    if (!only_policies_) {
      result.expected_cost = cost_from(object);
    }
    results_.push_back(std::move(result));
  }

  bool only_policies_;
  std::vector<ClaimedResult> results_;
};

std::vector<ClaimedResult> collect(const std::string& text, bool only_policies) {
  Collector collector(only_policies);
  if (detail::is_json_lines(text)) {
    detail::Lines lines(text);
    while (const auto line = lines.next()) {
      detail::at_place(fmt::format("line {}", line->number), [&] { collector.read(line->text); });
    }
  } else {
    collector.read(text);
  }
  return collector.take();
}

}  // namespace

std::vector<ClaimedResult> read_results(std::string_view bytes) {
  // A solver that stopped before its first answer has no results, which is for an audit to judge.
  if (detail::trimmed(bytes).empty()) {
    return {};
  }
  return collect(detail::decode(bytes), false);
}

std::vector<ClaimedResult> read_policies(std::string_view bytes) {
  std::vector<ClaimedResult> results = collect(detail::decode(bytes), true);
  if (results.empty()) {
    throw InputError("policy", "[]", "a list with one entry for each period");
  }
  return results;
}

Policy read_policy(std::string_view bytes) {
  std::vector<ClaimedResult> results = read_policies(bytes);
  if (results.size() != 1) {
    throw InputError("the number of policies", std::to_string(results.size()), "1");
  }
  return std::move(results.front().policy).value_or(Policy{});
}

}  // namespace headcount
