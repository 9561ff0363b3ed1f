#pragma once

#include <iosfwd>
#include <optional>
#include <vector>

#include <headcount/instance.hpp>

namespace headcount {

/// With `from` to `to` staff, both included, hire up to `hire_up_to`.
struct Rule {
  Level from = 0;
  Level to = 0;
  Level hire_up_to = 0;

  friend bool operator==(const Rule&, const Rule&) = default;
};

/// With `from` to `to` staff, both included, go down to `down_to`. No `to` means no upper end.
struct Dismissal {
  Level from = 0;
  std::optional<Level> to{};
  Level down_to = 0;

  friend bool operator==(const Dismissal&, const Dismissal&) = default;
};

/// What to do in one period: with fewer than `s` staff, hire up to `S`. A decision that has no such
/// form is given by `rules`, and then `s` and `S` are -1. With a `hire_limit` or an `acceptance`,
/// hiring up to y from x staff means making min(y - x, limit) offers. Where it is best to use
/// the whole limit at every level, `s` and `S` are `max_level`.
struct PeriodPolicy {
  Level s = 0;
  Level S = 0;
  std::vector<Rule> rules{};  ///< In rising order, without overlap. Nobody is hired elsewhere.
  /// In rising order, and at other levels than the hires. All else here is about hiring alone.
  std::vector<Dismissal> dismissals{};

  /// The policy that follows `rules`, in (s, S) form where they have it. O(rules).
  static PeriodPolicy from_rules(const std::vector<Rule>& rules);

  /// Whether `s` and `S` describe the decision.
  bool is_s_S() const { return rules.empty(); }

  /// The decision as rules, whichever form it has. O(rules).
  std::vector<Rule> as_rules() const;

  /// The staff after hiring, given `staff` before. O(log rules).
  Level staff_after_hiring(Level staff) const;

  /// The offers made with `staff`, under the period's `hire_limit`. O(log rules).
  Level offers(Level staff, std::optional<Level> hire_limit) const;

  /// How many of `staff` are let go. O(log dismissals).
  Level dismissed(Level staff) const;

  /// The offers, or minus the dismissals.
  Level change(Level staff, std::optional<Level> hire_limit) const {
    return offers(staff, hire_limit) - dismissed(staff);
  }

  friend bool operator==(const PeriodPolicy&, const PeriodPolicy&) = default;
};

/// One decision for each period, so period t is at index t - 1. With R regimes it has one for each
/// period and regime, at (t - 1) R + regime, unless it takes no notice of them.
using Policy = std::vector<PeriodPolicy>;

/// The decision of a valid policy of either kind, for a period from 1 and a regime from 0.
const PeriodPolicy& decision_in(const Policy& policy, const Instance& instance, std::size_t period,
                                std::size_t regime);

/// Prints "(42, 64)" for a pair, "{0..0: 1, 2..2: 3}" for rules, and a policy as a list of those.
/// Dismissals follow as " dismissing {8..: 7}".
std::ostream& operator<<(std::ostream& out, const PeriodPolicy& decision);
std::ostream& operator<<(std::ostream& out, const Policy& policy);

/// Throws InputError unless `policy` has one entry for each period of `instance`, or for each
/// period and regime. Each must have 0 <= s <= S or ordered rules with 0 <= from <= to <
/// hire_up_to, and may dismiss only where the plan allows it. Throws LimitError for a level past
/// `max_level`. O(T + rules).
void validate(const Policy& policy, const Instance& instance);

}  // namespace headcount
