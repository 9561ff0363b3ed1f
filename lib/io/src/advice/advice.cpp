#include <headcount/advice.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>

#include "advice/periods.hpp"
#include "advice/rules.hpp"

namespace headcount {
namespace {

using Spell = std::string (*)(Level);

std::string staff_today(const Instance& instance, const Provenance& provenance, Spell spell) {
  // Researchers' plans have no calendar, and start from 0 on purpose.
  const bool is_assumed = provenance.assumes_initial_staff &&
                          (!instance.data().labels.empty() || provenance.periods_per_year != 0);
  std::string words = is_assumed
                          ? "This assumes 0 staff at the start (give yours with --initial-staff)"
                          : fmt::format("You have {} at work", spell(instance.initial_staff()));
  if (instance.lead_time() > 0) {
    const Level incoming = instance.committed_staff() - instance.initial_staff();
    words += fmt::format(" and {} to come", incoming == 0 ? "nobody" : spell(incoming));
  }
  if (instance.regime_count() > 1) {
    words += fmt::format(", and the regime is \"{}\"",
                         instance.data().regimes[instance.initial_regime()].name);
  }
  return words + ".";
}

std::string action_today(const Instance& instance, Level change, Spell spell) {
  std::string words = change_in_words(instance, change, spell) + " now";
  words[0] = static_cast<char>(words[0] - 'a' + 'A');
  const std::size_t delay = instance.lead_time();
  if (change != 0 && delay > 0 && detail::period_at(instance, delay)) {
    words += (change > 0 ? "; they start in " : "; they are gone by ") +
             detail::period_in_words(instance, delay);
  }
  return words + ".";
}

detail::Wording wording_for(const Instance& instance, std::size_t index, Spell spell) {
  detail::Wording wording{spell, instance.periods()[index].hire_limit};
  const std::size_t delay = instance.lead_time();
  if (delay == 0) {
    return wording;
  }
  wording.staff = "committed staff";
  const std::optional<std::size_t> start = detail::period_at(instance, index + delay);
  const std::string when = !start ? "after the plan's end"
                           : start == index + delay
                               ? "in " + detail::period_in_words(instance, *start)
                               : fmt::format("{} period{} later", delay, delay == 1 ? "" : "s");
  wording.after_hiring = "; they start " + when;
  wording.after_dismissals = ", with effect " + when;
  if (start) {
    const bool is_scaled = std::ranges::any_of(
        instance.data().regimes, [](const Regime& regime) { return regime.need_factor != 1; });
    wording.after_hiring += fmt::format(", for a {}need of {}", is_scaled ? "base " : "",
                                        spell(instance.periods()[*start].required_staff));
  }
  return wording;
}

// For each period, the levels that are likely in any cycle.
std::vector<LevelRange> likely_levels(const Instance& instance, const Policy& policy,
                                      const std::vector<PeriodForecast>& coming,
                                      const Control& control) {
  const std::vector<PeriodForecast> later =
      instance.repeat_from() ? forecast(instance, policy, control) : coming;
  std::vector<LevelRange> levels;
  for (std::size_t i = 0; i < instance.horizon(); ++i) {
    levels.push_back({std::min(coming[i].likely_staff.from, later[i].likely_staff.from),
                      std::max(coming[i].likely_staff.to, later[i].likely_staff.to)});
  }
  return levels;
}

}  // namespace

Level first_change(const Instance& instance, const Policy& policy) {
  validate(policy, instance);
  return decision_in(policy, instance, 1, instance.initial_regime())
      .change(instance.committed_staff(), instance.period(1).hire_limit);
}

std::string change_in_words(const Instance& instance, Level change, Spell spell) {
  if (change < 0) {
    return instance.lead_time() > 0 ? "give notice to " + spell(-change)
                                    : fmt::format("let {} go", spell(-change));
  }
  if (change > 0 && (instance.lead_time() > 0 || instance.period(1).acceptance < 1)) {
    return fmt::format("make {} offer{}", spell(change), change == 1 ? "" : "s");
  }
  return "hire " + (change == 0 ? "nobody" : spell(change));
}

Advice advise(const Instance& instance, const Policy& policy, const Provenance& provenance,
              const Control& control, Spell spell) {
  const detail::DefaultFloatingPoint floating_point;
  Advice advice{staff_today(instance, provenance, spell) + " " +
                action_today(instance, first_change(instance, policy), spell)};
  const std::size_t per_period = policy.size() / instance.horizon();
  std::vector<bool> is_lookup;
  for (std::size_t i = 0; i < policy.size(); ++i) {
    is_lookup.push_back(detail::needs_lookup(policy[i], instance.periods()[i / per_period]));
  }
  const bool has_lookup = std::ranges::count(is_lookup, true) > 0;
  std::vector<LevelRange> likely(instance.horizon(), {0, max_level});
  try {
    if (has_lookup || std::ranges::count(extensions(instance), "service_level") > 0) {
      advice.forecast = coming_periods(instance, policy, control).forecast;
    }
    if (has_lookup) {
      likely = likely_levels(instance, policy, advice.forecast, control);
    }
  } catch (const LimitError&) {
    // Double cannot forecast this plan, so a lookup spans all the levels that hire.
  }
  for (std::size_t i = 0; i < policy.size(); ++i) {
    detail::Wording wording = wording_for(instance, i / per_period, spell);
    wording.lookup = is_lookup[i] ? std::optional(likely[i / per_period]) : std::nullopt;
    advice.rules.push_back(detail::rule_in_words(policy[i], wording));
  }
  return advice;
}

}  // namespace headcount
