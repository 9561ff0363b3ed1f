#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/sweep.hpp>
#include <headcount/detail/validation.hpp>

#include "bounds/bounds.hpp"
#include "dp/level_search.hpp"

// Staff only leave, so a period needs the next one on no more than its own range.

namespace headcount::detail {
namespace {

/// The steps of a plan that repeats in the paper's model, if bound A gives no more than `most`.
std::optional<Steps> myopic_cycle(const Instance& instance, Level most, Level highest) {
  BinomialRow scratch;
  Steps steps;
  for (std::size_t t = instance.horizon(); t >= 1; --t) {
    const std::optional<Level> bound = myopic_bound(instance, t, scratch);
    if (!bound || *bound > most) {
      return std::nullopt;
    }
    highest = std::max(highest, *bound);
    steps.push_back({t, 0, *bound});
  }
  for (Step& step : steps) {
    step.top = highest;
  }
  return steps;
}

/// The most staff that `rule` can lead to.
Level highest_reached(const Rule& rule, const Period& period) {
  return std::min(rule.hire_up_to, rule.to + period.hire_limit.value_or(max_level));
}

}  // namespace

Level peak_need(const Instance& instance) {
  const std::vector<Level>& needs = instance.data().required_staff;
  return *std::max_element(needs.begin(), needs.end());
}

Level priced_staff(const Instance& instance) {
  return cost_is_per_cycle(instance) ? 0 : instance.initial_staff();
}

Level raised(Level bound, Level parts) {
  if (bound >= max_level) {
    refuse_past_max_level("the plan");
  }
  return std::min(bound + bound / parts + 1, max_level);
}

Steps measured_steps(const Instance& instance, std::size_t first, Level bound, Level highest) {
  Steps steps;
  for (std::size_t t = instance.horizon(); t >= (instance.repeat_from() ? 1 : first); --t) {
    steps.push_back({t, std::max(bound, highest), bound, std::nullopt, true});
  }
  return steps;
}

Steps optimal_steps(const Instance& instance, std::size_t first, Level highest,
                    const Control& control, Fit fit) {
  if (const auto fields = extensions(instance); !fields.empty()) {
    require_turnover_in_cycle(instance);
    const SlopeBound has_optimum(instance);
    const bool only_repeats = fields.size() == 1 && instance.repeat_from();
    const auto known =
        only_repeats ? myopic_cycle(instance, rough_bound(instance), highest) : std::nullopt;
    return known ? *known : measured_steps(instance, first, likely_bound(instance), highest);
  }
  const std::vector<Level> bounds = level_bounds_from(instance, first, control, fit);
  Steps steps(bounds.size());
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    highest = std::max(highest, bounds[i]);
    steps[bounds.size() - 1 - i] = {first + i, highest, bounds[i]};
  }
  return steps;
}

Steps table_steps(const Instance& instance, std::size_t first, LevelRange levels,
                  const Control& control) {
  instance.period(first);  // Throws when there is none.
  check_level({"from"}, levels.from);
  check_level({"to"}, levels.to);
  if (levels.to < levels.from) {
    throw InputError("to", std::to_string(levels.to),
                     fmt::format("at least from, which is {}", levels.from));
  }
  return optimal_steps(instance, first, levels.to, control);
}

Steps policy_steps(const Instance& instance, const Policy& policy) {
  validate(policy, instance);
  require_turnover_in_cycle(instance);
  Steps steps(policy.size());
  Level highest = priced_staff(instance);
  for (std::size_t t = 1; t <= policy.size(); ++t) {
    const Period& period = instance.period(t);
    std::vector<Rule> rules =
        period.hire_limit == 0 ? std::vector<Rule>{} : policy[t - 1].as_rules();
    // A later cycle may start with more staff than the first, so there every rule is kept.
    if (!instance.repeat_from()) {
      std::erase_if(rules, [highest](const Rule& rule) { return rule.from > highest; });
      if (period.hire_limit && !rules.empty()) {
        rules.back().to = std::min(rules.back().to, highest);
      }
    }
    for (const Rule& rule : rules) {
      highest = std::max(highest, highest_reached(rule, period));
    }
    steps[policy.size() - t] = {t, highest, highest, std::move(rules)};
  }
  if (instance.repeat_from()) {
    for (Step& step : steps) {
      step.top = step.bound = highest;
    }
  }
  return steps;
}

}  // namespace headcount::detail
