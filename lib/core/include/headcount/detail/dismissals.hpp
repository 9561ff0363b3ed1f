#pragma once

#include <algorithm>
#include <vector>

#include <headcount/detail/offer_rules.hpp>

// Going down from x to y costs d (x - y) + J(y). So with the levels counted down from the top,
// dismissing is hiring with no fixed cost and no limit, and the same scans decide it.

namespace headcount::detail {

/// Collects dismissals from the top level down. One that reaches `top` has no upper end, which
/// SlopeBound must prove.
class DismissalRules {
 public:
  explicit DismissalRules(Level top) : top_(top) {}

  void add(LevelRange levels, Level down_to) {
    if (!rules_.empty() && rules_.back().from == levels.to + 1 &&
        rules_.back().down_to == down_to) {
      rules_.back().from = levels.from;
    } else {
      rules_.push_back(
          {levels.from, levels.to < top_ ? std::optional(levels.to) : std::nullopt, down_to});
    }
  }

  std::vector<Dismissal> rising() const { return {rules_.rbegin(), rules_.rend()}; }

 private:
  Level top_;
  std::vector<Dismissal> rules_;
};

/// What hiring comes to, if its levels were counted down from `top`.
inline std::vector<Dismissal> mirrored(const PeriodPolicy& hiring, Level top) {
  DismissalRules rules(top);
  for (const auto& [from, to, target] : hiring.as_rules()) {
    rules.add({top - to, top - from}, top - target);
  }
  return rules.rising();
}

/// One decision from hires and dismissals that each beat keeping the staff. At a level that has
/// both, `prefers_dismissal(x, offers, down_to)` chooses.
template <class Preference>
PeriodPolicy joined(PeriodPolicy decision, std::vector<Dismissal> dismissals,
                    std::optional<Level> limit, Level top, const Preference& prefers_dismissal) {
  decision.dismissals = std::move(dismissals);
  const Level past_hires = decision.is_s_S() ? decision.s : decision.rules.back().to + 1;
  if (decision.dismissals.empty() || decision.dismissals.front().from >= past_hires) {
    return decision;
  }
  OfferRules hiring(limit);
  DismissalRules dismissing(top);
  for (Level x = top; x >= 0; --x) {
    const Level offers = decision.offers(x, limit);
    const Level down_to = x - decision.dismissed(x);
    if (down_to < x && (offers == 0 || prefers_dismissal(x, offers, down_to))) {
      dismissing.add({x, x}, down_to);
    } else if (offers > 0) {
      hiring.add({x, x}, offers);
    }
  }
  decision = hiring.policy();
  decision.dismissals = dismissing.rising();
  return decision;
}

/// That choice between rounded costs, with `tolerance` and `margin` as in DecisionScan. Among
/// equals the one that moves fewer people wins, and then the offers.
template <class Value>
bool dismissal_wins(const Value& hiring, const Value& dismissing, bool moves_fewer,
                    const Value& tolerance, const Value& margin, bool& certain) {
  certain = certain && (dismissing + margin < hiring || hiring + margin < dismissing);
  return moves_fewer ? dismissing <= hiring + tolerance : dismissing + tolerance < hiring;
}

}  // namespace headcount::detail
