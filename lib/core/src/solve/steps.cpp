#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/steps.hpp>
#include <headcount/detail/validation.hpp>

#include "bounds/bounds.hpp"
#include "solve/level_search.hpp"

// Staff only leave, so a period needs the next one on no more than its own range.

namespace headcount::detail {
namespace {

/// The steps of a plan that repeats in the paper's model, if bound A gives no more than `most`.
std::optional<Steps> myopic_cycle(const Model& model, Level most, Level highest) {
  BinomialRow scratch;
  Steps steps;
  for (std::size_t t = model.horizon(); t >= 1; --t) {
    const std::optional<Level> bound = myopic_bound(model, t, scratch);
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
Level highest_reached(const Rule& rule, const Choices& choices) {
  return std::min(rule.hire_up_to, rule.to + choices.most_offers());
}

}  // namespace

Level raised(Level bound, Level parts) {
  if (bound >= max_level) {
    refuse_past_max_level("the plan");
  }
  return std::min(bound + bound / parts + 1, max_level);
}

Steps measured_steps(const Model& model, std::size_t first, Level bound, Level highest) {
  Steps steps;
  for (std::size_t t = model.horizon(); t >= (model.repeat_from ? 1 : first); --t) {
    steps.push_back({t, std::max(bound, highest), bound, std::nullopt, true});
  }
  return steps;
}

Steps optimal_steps(const Model& model, std::size_t first, Level highest, const Control& control,
                    BoundSearch search) {
  const bool plain = model.takes_shortcuts && model.is_plain();
  if (!plain || model.repeat_from) {
    require_turnover_in_cycle(model);
    const SlopeBound has_optimum(model);
    const auto known = plain ? myopic_cycle(model, rough_bound(model), highest) : std::nullopt;
    return known ? *known : measured_steps(model, first, likely_bound(model), highest);
  }
  const std::vector<Level> bounds = level_bounds_from(model, first, control, search);
  Steps steps(bounds.size());
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    highest = std::max(highest, bounds[i]);
    steps[bounds.size() - 1 - i] = {first + i, highest, bounds[i]};
  }
  return steps;
}

Steps table_steps(const Model& model, std::size_t first, LevelRange levels,
                  const Control& control) {
  check_level({"from"}, levels.from);
  check_level({"to"}, levels.to);
  if (levels.to < levels.from) {
    throw InputError("to", std::to_string(levels.to),
                     fmt::format("at least from, which is {}", levels.from));
  }
  return optimal_steps(model, first, levels.to, control);
}

Steps policy_steps(const Model& model, const Policy& policy) {
  require_turnover_in_cycle(model);
  Steps steps(policy.size());
  Level highest = model.priced_staff();
  for (std::size_t t = 1; t <= policy.size(); ++t) {
    const Choices& choices = model.stage(t).choices;
    std::vector<Rule> rules = choices.limit == 0 ? std::vector<Rule>{} : policy[t - 1].as_rules();
    // A later cycle may start with more staff than the first, so there every rule is kept.
    if (!model.repeat_from) {
      std::erase_if(rules, [highest](const Rule& rule) { return rule.from > highest; });
      if (choices.limit && !rules.empty()) {
        rules.back().to = std::min(rules.back().to, highest);
      }
    }
    for (const Rule& rule : rules) {
      highest = std::max(highest, highest_reached(rule, choices));
    }
    steps[policy.size() - t] = {t, highest, highest, std::move(rules)};
  }
  if (model.repeat_from) {
    for (Step& step : steps) {
      step.top = step.bound = highest;
    }
  }
  return steps;
}

}  // namespace headcount::detail
