#include "advice/rules.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

#include <headcount/words.hpp>

namespace headcount {
namespace detail {
namespace {

constexpr std::size_t most_rules_in_words = 4;

std::string span_in_words(Level from, Level to, const Wording& wording) {
  return fmt::format("with {}{} {}", wording.spell(from),
                     from == to ? "" : " to " + wording.spell(to), wording.staff);
}

// About five of the likely levels, and the last that hires.
std::vector<Level> lookup_levels(LevelRange likely, Level last) {
  constexpr Level steps = 4;
  const Level high = std::min(likely.to, last);
  const Level low = std::max<Level>(std::min(likely.from, high - 2), 0);
  Level step = 1;
  for (Level factor = 0; step * steps < high - low; ++factor) {
    step = factor % 3 == 1 ? step / 2 * 5 : step * 2;  // 1, 2, 5, 10, 20, ...
  }
  std::vector<Level> levels;
  for (Level x = low / step * step; x < std::min(high + step, last); x += step) {
    levels.push_back(x);
  }
  levels.push_back(last);
  return levels;
}

std::string lookup_in_words(const PeriodPolicy& decision, LevelRange likely,
                            const Wording& wording) {
  const Level last = decision.as_rules().back().to;
  std::string words;
  const std::vector<Level> levels = lookup_levels(likely, last);
  const auto offers_at = [&](std::size_t i) {
    return decision.offers(levels[i], wording.hire_limit);
  };
  for (std::size_t i = 0; i < levels.size(); ++i) {
    const Level x = levels[i];
    const Level offers = offers_at(i);
    if (i > 0 && i + 1 < levels.size() && offers_at(i - 1) == offers &&
        offers_at(i + 1) == offers) {
      continue;
    }
    words += words.empty() ? fmt::format("{} offer{} {}, ", wording.spell(offers),
                                         offers == 1 ? "" : "s", span_in_words(x, x, wording))
                           : fmt::format("{} with {}, ", wording.spell(offers), wording.spell(x));
  }
  return words + "none from " + wording.spell(last + 1);
}

std::string hiring_in_words(const PeriodPolicy& decision, const Wording& wording) {
  if (decision.s == max_level && wording.hire_limit) {
    return fmt::format("make {} offer{}, whatever the staff", wording.spell(*wording.hire_limit),
                       wording.hire_limit == 1 ? "" : "s");
  }
  if (wording.lookup) {
    return lookup_in_words(decision, *wording.lookup, wording);
  }
  std::vector<std::string> rules;
  bool is_limited = false;
  for (const auto& [from, to, target] : decision.as_rules()) {
    const std::string staff = decision.is_s_S() ? fmt::format("with fewer than {} {}",
                                                              wording.spell(to + 1), wording.staff)
                                                : span_in_words(from, to, wording);
    rules.push_back(staff + ", hire up to " + wording.spell(target));
    is_limited = is_limited || decision.offers(from, wording.hire_limit) < target - from;
  }
  const std::string limit =
      is_limited ? fmt::format("{} at most {} at a time", decision.is_s_S() ? ", but" : "; always",
                               wording.spell(wording.hire_limit.value_or(0)))
                 : "";
  return fmt::format("{}{}", fmt::join(rules, "; "), limit);
}

// Of many rules the highest are told, since they hold for all larger numbers.
std::string dismissals_in_words(const std::vector<Dismissal>& dismissals, const Wording& wording) {
  const std::size_t untold = dismissals.size() - std::min(dismissals.size(), most_rules_in_words);
  std::vector<std::string> rules;
  for (std::size_t i = untold; i < dismissals.size(); ++i) {
    const auto& [from, to, target] = dismissals[i];
    const std::string staff =
        to ? span_in_words(from, *to, wording)
           : fmt::format("with more than {} {}", wording.spell(from - 1), wording.staff);
    rules.push_back(staff + ", go down to " + wording.spell(target));
  }
  return fmt::format("{}{}", fmt::join(rules, "; "),
                     untold > 0 ? fmt::format(" (and {} more at lower levels)", untold) : "");
}

bool makes_offers(const PeriodPolicy& decision, std::optional<Level> hire_limit) {
  return hire_limit != 0 && (decision.s > 0 || !decision.is_s_S());
}

}  // namespace

bool needs_lookup(const PeriodPolicy& decision, const Period& period) {
  return makes_offers(decision, period.hire_limit) && decision.s < max_level &&
         (period.acceptance < 1 || decision.rules.size() > most_rules_in_words);
}

std::string rule_in_words(const PeriodPolicy& decision, const Wording& wording) {
  std::string words = makes_offers(decision, wording.hire_limit)
                          ? hiring_in_words(decision, wording) + wording.after_hiring
                          : "hire nobody";
  if (!decision.dismissals.empty()) {
    words += "; " + dismissals_in_words(decision.dismissals, wording) + wording.after_dismissals;
  }
  return words;
}

}  // namespace detail

std::string in_words(const PeriodPolicy& decision, std::string (*spell)(Level)) {
  return detail::rule_in_words(decision, {spell});
}

std::string in_words(const PeriodPolicy& decision, const Period& period,
                     std::string (*spell)(Level)) {
  detail::Wording wording{spell, period.hire_limit};
  if (detail::needs_lookup(decision, period)) {
    wording.lookup = LevelRange{0, max_level};
  }
  return detail::rule_in_words(decision, wording);
}

}  // namespace headcount
