#include <fmt/format.h>

#include <headcount/detail/sweep.hpp>
#include <headcount/detail/validation.hpp>

#include "bounds/bounds.hpp"

// Staff only leave, so a period needs the next one on no more than its own range.

namespace headcount::detail {

Steps optimal_steps(const Instance& instance, std::size_t first, Level highest) {
  require_paper_model(instance, "solving");
  const std::vector<Level> bounds = level_bounds_from(instance, first);
  Steps steps(bounds.size());
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    highest = std::max(highest, bounds[i]);
    steps[bounds.size() - 1 - i] = {first + i, highest, bounds[i]};
  }
  return steps;
}

Steps table_steps(const Instance& instance, std::size_t first, LevelRange levels) {
  instance.period(first);  // Throws when there is none.
  check_level({"from"}, levels.from);
  check_level({"to"}, levels.to);
  if (levels.to < levels.from) {
    throw InputError("to", std::to_string(levels.to),
                     fmt::format("at least from, which is {}", levels.from));
  }
  return optimal_steps(instance, first, levels.to);
}

Steps policy_steps(const Instance& instance, const Policy& policy) {
  validate(policy, instance);
  Steps steps(policy.size());
  Level highest = instance.initial_staff();
  for (std::size_t t = 1; t <= policy.size(); ++t) {
    std::vector<Rule> rules = policy[t - 1].as_rules();
    std::erase_if(rules, [highest](const Rule& rule) { return rule.from > highest; });
    for (const Rule& rule : rules) {
      highest = std::max(highest, rule.hire_up_to);
    }
    steps[policy.size() - t] = {t, highest, highest, std::move(rules)};
  }
  return steps;
}

}  // namespace headcount::detail
