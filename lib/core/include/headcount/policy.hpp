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

/// What to do in one period: with fewer than `s` staff, hire up to `S`. A decision that has no such
/// form is given by `rules`, and then `s` and `S` are -1. With a `hire_limit` or an `acceptance`,
/// hiring up to y from x staff means making min(y - x, limit) offers.
struct PeriodPolicy {
  Level s = 0;
  Level S = 0;
  std::vector<Rule> rules{};  ///< In rising order, without overlap. Nobody is hired elsewhere.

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

  friend bool operator==(const PeriodPolicy&, const PeriodPolicy&) = default;
};

/// One decision for each period, so period t is at index t - 1.
using Policy = std::vector<PeriodPolicy>;

/// Prints "(42, 64)" for a pair, "{0..0: 1, 2..2: 3}" for rules, and a policy as a list of those.
std::ostream& operator<<(std::ostream& out, const PeriodPolicy& decision);
std::ostream& operator<<(std::ostream& out, const Policy& policy);

/// Throws InputError unless `policy` has one entry for each period of `instance`, each with
/// 0 <= s <= S or with ordered rules that have 0 <= from <= to < hire_up_to. Throws LimitError for
/// a target past `max_level`. O(T + rules).
void validate(const Policy& policy, const Instance& instance);

}  // namespace headcount
