#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include <headcount/policy.hpp>
#include <headcount/results.hpp>

namespace headcount::detail {

/// Turns offers into rules, from the top level down. A level that uses its whole limit fits many
/// targets. It joins the rule above where it can, and otherwise takes the least. So the rules
/// depend on the offers alone, and are one (s, S) pair whenever some pair gives those offers.
class OfferRules {
 public:
  explicit OfferRules(std::optional<Level> limit) : limit_(limit.value_or(max_level)) {}

  /// `offers` are made at `levels.to`, and one more at each level below, as far as the limit
  /// allows.
  void add(LevelRange levels, Level offers) {
    if (!rules_.empty() && rules_.back().from == levels.to + 1 &&
        std::min(rules_.back().hire_up_to - levels.to, limit_) == offers) {
      rules_.back().from = levels.from;
    } else {
      rules_.push_back({levels.from, levels.to, levels.to + offers});
    }
  }

  /// It is (0, 0) when no offers were added.
  PeriodPolicy policy() const { return PeriodPolicy::from_rules({rules_.rbegin(), rules_.rend()}); }

 private:
  Level limit_;
  std::vector<Rule> rules_;
};

}  // namespace headcount::detail
