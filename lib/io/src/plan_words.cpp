#include <fmt/format.h>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/preview.hpp>
#include <headcount/words.hpp>

// The words for what goes beyond the paper's model.

namespace headcount {
namespace {

bool is_summed_up(const PeriodPolicy& decision, const Period& period) {
  return decision.rules.size() > (period.acceptance < 1 ? 3 : 12);
}

std::string summary_in_words(const PeriodPolicy& decision, const Period& period,
                             std::string (*spell)(Level)) {
  const std::vector<Rule>& rules = decision.rules;
  Level levels = 0;
  for (const Rule& rule : rules) {
    levels += rule.to + 1 - rule.from;
  }
  const Level end = rules.back().to + 1;
  const auto at = [&](Level staff) {
    return fmt::format("{} with {}", spell(decision.offers(staff, period.hire_limit)),
                       spell(staff));
  };
  return fmt::format(
      "with fewer than {} staff{}, make offers: {}, {}, {}", spell(end),
      levels < end ? fmt::format(" (but for {} of those levels)", spell(end - levels)) : "",
      at(rules.front().from), at(rules[rules.size() / 2].from), at(end - 1));
}

std::string cycle_in_words(const Instance& instance) {
  const std::size_t first = instance.repeat_from().value_or(1);
  return first == instance.horizon() ? fmt::format("period {}", first)
                                     : fmt::format("periods {} to {}", first, instance.horizon());
}

}  // namespace

std::string in_words(const PeriodPolicy& decision, const Period& period,
                     std::string (*spell)(Level)) {
  if (period.hire_limit == 0 || decision.s == 0) {
    return in_words(PeriodPolicy{}, spell);
  }
  if (is_summed_up(decision, period)) {
    return summary_in_words(decision, period, spell);
  }
  std::string words = in_words(decision, spell);
  const bool offers = period.acceptance < 1;
  constexpr std::string_view hire = "hire up to";
  for (std::size_t at = 0; offers && (at = words.find(hire, at)) != std::string::npos;) {
    words.replace(at, hire.size(), "make as many offers as you lack of");
  }
  for (const Rule& rule : decision.as_rules()) {
    if (period.hire_limit && rule.hire_up_to - rule.from > *period.hire_limit) {
      return words + fmt::format("{} at most {} {}", decision.is_s_S() ? ", but" : "; always",
                                 spell(*period.hire_limit), offers ? "offers" : "at a time");
    }
  }
  return words;
}

std::string cost_in_words(const Instance& instance) {
  return cost_is_per_cycle(instance) ? "Expected cost of one cycle" : "Expected cost";
}

std::vector<std::string> policy_notes(const Instance& instance, const Policy& policy) {
  const detail::DefaultFloatingPoint floating_point;
  validate(policy, instance);
  std::vector<std::string> notes;
  if (instance.repeat_from()) {
    notes.push_back(fmt::format("The plan repeats {} for ever. The cost is that of {}.",
                                cycle_in_words(instance),
                                cost_is_per_cycle(instance) ? "one such cycle, in the long run"
                                                            : "all cycles, discounted"));
  } else if (detail::is_bent_by_its_end(instance)) {
    notes.emplace_back(
        "The last periods hire less because the plan ends there. If the work goes on, use "
        "--repeat-from.");
  }
  for (std::size_t i = 0; i < policy.size(); ++i) {
    if (is_summed_up(policy[i], instance.periods()[i])) {
      notes.emplace_back("Many rules are summed up here. The JSON and CSV results list them all.");
      break;
    }
  }
  return notes;
}

std::string forecast_note(const Instance& instance) {
  if (!instance.repeat_from()) {
    return {};
  }
  return fmt::format(
      "The figures for {} are those of one cycle in the long run. {}", cycle_in_words(instance),
      cost_is_per_cycle(instance) ? "The expected cost is for that one cycle."
                                  : "The expected cost is for all cycles, discounted.");
}

std::string table_note(const Instance& instance) {
  return cost_is_per_cycle(instance)
             ? "The plan repeats without a discount, so G and C are relative values, with C(0) = 0."
             : "";
}

}  // namespace headcount
