#include <headcount/policy.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <ostream>

#include <headcount/detail/validation.hpp>
#include <headcount/error.hpp>

namespace headcount {
namespace {

void validate_thresholds(const PeriodPolicy& decision, std::size_t t) {
  detail::check_level({"S", t}, decision.S);
  if (decision.s < 0 || decision.s > decision.S) {
    throw InputError(detail::Field{"s", t}.text(), std::to_string(decision.s),
                     fmt::format("from 0 to S, which is {}", decision.S));
  }
}

void validate_rules(const std::vector<Rule>& rules, std::size_t t) {
  Level lowest = 0;
  for (const Rule& rule : rules) {
    if (rule.from < lowest || rule.to < rule.from || rule.hire_up_to <= rule.to) {
      throw InputError(
          detail::Field{"a rule", t}.text(),
          fmt::format("from {} to {}, hire up to {}", rule.from, rule.to, rule.hire_up_to),
          fmt::format("such that {} <= from <= to < hire_up_to", lowest));
    }
    detail::check_level({"hire_up_to", t}, rule.hire_up_to);
    lowest = rule.to + 1;
  }
}

}  // namespace

PeriodPolicy PeriodPolicy::from_rules(const std::vector<Rule>& rules) {
  std::vector<Rule> merged;
  for (const Rule& rule : rules) {
    if (!merged.empty() && merged.back().hire_up_to == rule.hire_up_to && rule.from > 0 &&
        merged.back().to == rule.from - 1) {
      merged.back().to = rule.to;
    } else {
      merged.push_back(rule);
    }
  }
  if (merged.empty()) {
    return {};
  }
  const Rule& first = merged.front();
  // A malformed rule stays a rule, for `validate` to name.
  if (merged.size() == 1 && first.from == 0 && first.to >= 0 && first.to < first.hire_up_to) {
    return {first.to + 1, first.hire_up_to};
  }
  return {-1, -1, std::move(merged)};
}

std::vector<Rule> PeriodPolicy::as_rules() const {
  return is_s_S() && s > 0 ? std::vector<Rule>{{0, s - 1, S}} : rules;
}

Level PeriodPolicy::staff_after_hiring(Level staff) const {
  if (is_s_S()) {
    return staff < s ? S : staff;
  }
  const auto rule = std::partition_point(rules.begin(), rules.end(),
                                         [staff](const Rule& each) { return each.to < staff; });
  return rule != rules.end() && rule->from <= staff ? rule->hire_up_to : staff;
}

Level PeriodPolicy::offers(Level staff, std::optional<Level> hire_limit) const {
  return std::min(staff_after_hiring(staff) - staff, hire_limit.value_or(max_level));
}

std::ostream& operator<<(std::ostream& out, const PeriodPolicy& decision) {
  if (decision.is_s_S()) {
    return out << fmt::format("({}, {})", decision.s, decision.S);
  }
  const char* separator = "{";
  for (const Rule& rule : decision.rules) {
    out << fmt::format("{}{}..{}: {}", separator, rule.from, rule.to, rule.hire_up_to);
    separator = ", ";
  }
  return out << '}';
}

std::ostream& operator<<(std::ostream& out, const Policy& policy) {
  out << '[';
  for (std::size_t i = 0; i < policy.size(); ++i) {
    out << (i == 0 ? "" : ", ") << policy[i];
  }
  return out << ']';
}

void validate(const Policy& policy, const Instance& instance) {
  if (policy.size() != instance.horizon()) {
    throw InputError("policy", fmt::format("a list of {}", policy.size()),
                     fmt::format("one entry for each of the {} periods", instance.horizon()));
  }
  for (std::size_t t = 1; t <= policy.size(); ++t) {
    const PeriodPolicy& decision = policy[t - 1];
    decision.is_s_S() ? validate_thresholds(decision, t) : validate_rules(decision.rules, t);
  }
}

}  // namespace headcount
