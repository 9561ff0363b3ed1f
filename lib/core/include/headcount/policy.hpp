#pragma once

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
/// form is given by `rules`, and then `s` and `S` are -1.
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

  friend bool operator==(const PeriodPolicy&, const PeriodPolicy&) = default;
};

/// One decision for each period, so period t is at index t - 1.
using Policy = std::vector<PeriodPolicy>;

/// Throws InputError unless `policy` has one entry for each period of `instance`, each with
/// 0 <= s <= S or with ordered rules that have 0 <= from <= to < hire_up_to. Throws LimitError for
/// a target past `max_level`. O(T + rules).
void validate(const Policy& policy, const Instance& instance);

}  // namespace headcount
