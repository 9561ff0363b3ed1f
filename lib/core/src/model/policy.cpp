#include <headcount/policy.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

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

std::string describe(const Dismissal& rule) {
  return fmt::format("from {} {}, go down to {}", rule.from,
                     rule.to ? fmt::format("to {}", *rule.to) : "on", rule.down_to);
}

void validate_dismissals(const PeriodPolicy& decision, const Period& period, std::size_t t) {
  const std::vector<Rule> hires = decision.as_rules();
  auto hire = hires.begin();
  Level lowest = 0;
  for (const Dismissal& rule : decision.dismissals) {
    const Level to = rule.to.value_or(max_level + 1);
    const auto refuse = [&](std::string_view allowed) {
      throw InputError(detail::Field{"a dismissal", t}.text(), describe(rule), allowed);
    };
    if (!period.dismissal_cost) {
      refuse("left out, since the period has no dismissal_cost");
    }
    if (rule.from < lowest || to < rule.from || rule.down_to < 0 || rule.down_to >= rule.from) {
      refuse("above the one before it, with 0 <= down_to < from <= to");
    }
    detail::check_level({"the end of a dismissal", t}, rule.to.value_or(rule.from));
    hire = std::find_if(hire, hires.end(), [&](const Rule& each) { return each.to >= rule.from; });
    if (hire != hires.end() && hire->from <= to) {
      refuse("at levels at which nobody is hired");
    }
    lowest = to + 1;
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

Level PeriodPolicy::dismissed(Level staff) const {
  const auto rule = std::ranges::partition_point(
      dismissals, [staff](const Dismissal& each) { return each.to && *each.to < staff; });
  return rule != dismissals.end() && rule->from <= staff ? staff - rule->down_to : 0;
}

const PeriodPolicy& decision_in(const Policy& policy, const Instance& instance, std::size_t period,
                                std::size_t regime) {
  const bool by_regime = policy.size() != instance.horizon();
  return policy.at(by_regime ? (period - 1) * instance.regime_count() + regime : period - 1);
}

std::ostream& operator<<(std::ostream& out, const PeriodPolicy& decision) {
  std::vector<std::string> hires;
  for (const Rule& rule : decision.rules) {
    hires.push_back(fmt::format("{}..{}: {}", rule.from, rule.to, rule.hire_up_to));
  }
  std::vector<std::string> dismissals;
  for (const auto& [from, to, down_to] : decision.dismissals) {
    dismissals.push_back(fmt::format("{}..{}: {}", from, to ? std::to_string(*to) : "", down_to));
  }
  out << (hires.empty() ? fmt::format("({}, {})", decision.s, decision.S)
                        : fmt::format("{{{}}}", fmt::join(hires, ", ")));
  return dismissals.empty() ? out
                            : out << fmt::format(" dismissing {{{}}}", fmt::join(dismissals, ", "));
}

std::ostream& operator<<(std::ostream& out, const Policy& policy) {
  out << '[';
  for (std::size_t i = 0; i < policy.size(); ++i) {
    out << (i == 0 ? "" : ", ") << policy[i];
  }
  return out << ']';
}

void validate(const Policy& policy, const Instance& instance) {
  const std::size_t periods = instance.horizon();
  const std::size_t regimes = instance.regime_count();
  if (policy.size() != periods && policy.size() != periods * regimes) {
    throw InputError(
        "policy", fmt::format("a list of {}", policy.size()),
        fmt::format(
            "one entry for each of the {} periods{}", periods,
            regimes > 1 ? fmt::format(", or {} for each, one for each regime", regimes) : ""));
  }
  for (std::size_t i = 0; i < policy.size(); ++i) {
    const PeriodPolicy& decision = policy[i];
    const std::size_t t = i / (policy.size() / periods) + 1;
    decision.is_s_S() ? validate_thresholds(decision, t) : validate_rules(decision.rules, t);
    if (!decision.dismissals.empty()) {
      validate_dismissals(decision, instance.period(t), t);
    }
  }
}

}  // namespace headcount
