#include "mpfr/hiring.hpp"

#include <algorithm>
#include <deque>
#include <optional>

#include <headcount/detail/decision_scan.hpp>
#include <headcount/detail/dismissals.hpp>
#include <headcount/detail/rounding.hpp>

#include "mpfr/law.hpp"

namespace headcount::detail::mp {

Hiring::Hiring(const Choices& choices, const Precision& precision, std::span<const Real> J,
               std::span<Real> C)
    : choices_(choices),
      rounded_(precision),
      J_(J),
      C_(C),
      limit_(choices.most_offers()),
      floor_(choices.floor.staff),
      fixed_cost_(precision(choices.fixed_cost)),
      hire_cost_(precision(choices.hire_cost)),
      dismissal_cost_(precision(choices.dismissal_cost.value_or(0))),
      acceptance_(to_rational(choices.acceptance.value_or(1))) {
  for (std::size_t x = 0; x < J.size(); ++x) {
    assign(C[x], J[x]);
  }
}

Real Hiring::G(Level y) const {
  Real result = times(hire_cost_, y);
  add(result, result, J_[index(y)]);
  return result;
}

Decision Hiring::optimise(Level bound, const Real& tolerance, const Real& margin,
                          const Reporter& report) {
  const Terms terms{bound, tolerance, margin};
  if (limit_ == 0) {
    return {};
  }
  if (!choices_.limit && acceptance_ == 1) {
    hire_freely(bound);
    return scan(fixed_cost_, terms);
  }
  Decision decision = weigh_against_keeping(
      acceptance_ == 1 ? best_within_limit(terms) : best_if_declined(terms, report), terms);
  if (decision.policy.s == 0 && !choices_.is_bottomless) {
    // With no offers to describe, S is still the minimiser of G.
    Real forbidding;
    mpfr_set_inf(forbidding.get(), 1);
    const Decision idle = scan(forbidding, terms);
    decision = {idle.policy, decision.certain && idle.certain};
  }
  return decision;
}

Decision Hiring::scan(const Real& fixed_cost, const Terms& terms) const {
  DecisionScan<Real> levels(fixed_cost, terms.tolerance, terms.margin, terms.bound, G(terms.bound));
  for (Level x = terms.bound; x-- > floor_;) {
    levels.visit(x, G(x));
  }
  levels.hire_below(floor_);
  return levels.decision();
}

void Hiring::hire_freely(Level bound) {
  Real onward =
      J_[index(bound)];  // The least of c (y - x) + J(y) over the y >= x that are allowed.
  Real hiring = onward;
  for (std::size_t x = index(bound); x-- > 0;) {
    add(onward, onward, hire_cost_);
    add(hiring, onward, fixed_cost_);
    if (x < index(floor_)) {
      assign(C_[x], hiring);
    } else {
      keep_least(C_[x], hiring);
      keep_least(onward, J_[x]);
    }
  }
}

// The targets of x are the levels in (x, x + limit], from the floor on, whose G is below that of
// all lower ones.
//
// They are compared by G, which is at most x + 1 times the cost of hiring up to them, as that is at
// least c. So choosing by a rounded G counts as 6 (x + 1) roundings of that cost.
std::vector<Hiring::Best> Hiring::best_within_limit(const Terms& terms) {
  struct Target {
    Level level;
    Real G;
    std::optional<Level> rival;  ///< The next level up that may be as low.
  };
  std::deque<Target> targets;  // From the farthest, which is the lowest.
  std::vector<Best> counts(index(terms.bound));
  for (Level x = terms.bound; x-- > 0;) {
    if (x + limit_ < floor_) {
      counts[index(x)] = {limit_, true};
      add(C_[index(x)], times(hire_cost_, limit_), J_[index(x + limit_)]);
      continue;
    }
    if (x + 1 >= floor_) {
      Target next{x + 1, G(x + 1), std::nullopt};
      for (const Real reach = next.G + terms.margin; !targets.empty(); targets.pop_back()) {
        if (!next.rival && targets.back().G <= reach) {
          next.rival = targets.back().level;
        }
        if (targets.back().G < next.G) {
          break;
        }
      }
      targets.push_back(std::move(next));
    }
    if (targets.front().level > x + limit_) {
      targets.pop_front();
    }

    const Target& best = targets.front();
    const Real tied = best.G + terms.tolerance;
    const auto dearer = std::partition_point(targets.begin(), targets.end(),
                                             [&](const Target& each) { return each.G <= tied; });
    const bool rival_below = targets.size() > 1 && targets[1].G <= best.G + terms.margin;
    const bool rival_above = best.rival && *best.rival <= x + limit_;
    counts[index(x)] = {std::prev(dearer)->level - x, !rival_below && !rival_above};
    add(C_[index(x)], times(hire_cost_, best.level - x), J_[index(best.level)]);
  }
  return counts;
}

// Row a of de Casteljau's triangle with weight r is E J(x + Binomial(a, r)) for every x. A row
// takes 3 roundings.
std::vector<Hiring::Best> Hiring::best_if_declined(const Terms& terms, const Reporter& report) {
  const Real accept = rounded_(acceptance_);
  const Real decline = rounded_(1 - acceptance_);
  const Real offer_cost = hire_cost_ * accept;
  const Level rows = std::min(limit_, terms.bound);
  std::vector<Real> row(J_.begin(), J_.begin() + static_cast<std::ptrdiff_t>(terms.bound + 1));
  std::vector<Best> counts(index(terms.bound));
  std::vector<Real> chosen(counts.size(), rounded_.zero());  // The cost of each choice.
  Real cost = rounded_.zero();
  Real gap = cost;
  const auto is_below = [&gap](const Real& low, const Real& high, const Real& by) {
    mpfr_sub(gap.get(), high.get(), low.get(), MPFR_RNDN);
    return mpfr_greater_p(gap.get(), by.get()) != 0;
  };
  const Exponent safe = safe_exponent();
  for (Level a = 1; a <= rows; ++a, row.pop_back()) {
    report(real(a - 1) / real(rows));
    const Real paid = times(offer_cost, a);
    for (std::size_t x = 0; x + 1 < row.size(); ++x) {
      multiply(row[x], row[x], decline);
      multiply(cost, row[x + 1], accept);
      add(row[x], row[x], cost);
      check_exponent(row[x], safe);
      add(cost, row[x], paid);
      const Level first = std::max<Level>(choices_.fewest_offers(static_cast<Level>(x)), 1);
      if (a < first || (a > first && is_below(C_[x], cost, terms.margin))) {
        continue;
      }
      counts[x].alone = a == first || is_below(cost, C_[x], terms.margin);
      if (counts[x].alone || is_below(cost, chosen[x], terms.tolerance)) {
        counts[x].offers = a;
        assign(chosen[x], cost);
      }
      counts[x].alone ? assign(C_[x], cost) : keep_least(C_[x], cost);
    }
  }
  return counts;
}

Decision Hiring::weigh_against_keeping(const std::vector<Best>& counts, const Terms& terms) {
  OfferRules rules(choices_.limit);
  bool certain = true;
  for (Level x = terms.bound; x-- > 0;) {
    const Real& keeping = J_[index(x)];
    Real& cost = C_[index(x)];
    add(cost, cost, fixed_cost_);
    if (x < floor_) {
      certain = certain && counts[index(x)].alone;
      rules.add({x, x}, counts[index(x)].offers);
      continue;
    }
    if (keeping + terms.margin >= cost) {
      certain = certain && counts[index(x)].alone && keeping > cost + terms.margin;
      if (keeping > cost + terms.tolerance) {
        rules.add({x, x}, counts[index(x)].offers);
      }
    }
    keep_least(cost, keeping);
  }
  return {rules.policy(), certain};
}

Real Hiring::cost_of_dismissing(Level x, Level down_to) const {
  return times(dismissal_cost_, x - down_to) + J_[index(down_to)];
}

Decision Hiring::add_dismissals(PeriodPolicy hiring, const Real& tolerance, const Real& margin) {
  const Level top = std::ssize(J_) - 1;
  if (floor_ >= top) {
    return {std::move(hiring)};
  }
  DecisionScan<Real> downward(rounded_.zero(), tolerance, margin, top - floor_,
                              cost_of_dismissing(top, floor_));
  for (Level y = floor_ + 1; y <= top; ++y) {
    downward.visit(top - y, cost_of_dismissing(top, y));
  }
  Decision decision = downward.decision();
  decision.policy =
      joined(std::move(hiring), mirrored(decision.policy, top), choices_.limit, top,
             [&](Level x, Level offers, Level down_to) {
               return dismissal_wins(C_[index(x)], cost_of_dismissing(x, down_to),
                                     x - down_to < offers, tolerance, margin, decision.certain);
             });
  Real onward =
      J_[index(floor_)];  // The least of d (x - y) + J(y) over the y <= x that are allowed.
  for (std::size_t x = index(floor_) + 1; x < J_.size(); ++x) {
    add(onward, onward, dismissal_cost_);
    keep_least(C_[x], onward);
    keep_least(onward, J_[x]);
  }
  return decision;
}

void Hiring::follow(const PeriodPolicy& decision, const Reporter& report) {
  for (Level x = 0; !decision.dismissals.empty() && x < std::ssize(J_); ++x) {
    assign(C_[index(x)], cost_of_dismissing(x, x - decision.dismissed(x)));
  }
  const std::vector<Rule> rules = decision.as_rules();
  const Real offer_cost = hire_cost_ * rounded_(acceptance_);
  std::optional<Law> accepts;
  Exponent ceiling = 0;
  if (acceptance_ != 1) {
    accepts.emplace(rounded_(acceptance_ / (1 - acceptance_)));
    ceiling = ceiling_of(J_);
  }
  for (const Rule& rule : rules) {
    for (Level x = rule.from; x <= rule.to; ++x) {
      if (accepts && x % 64 == 0) {
        report(real(x) / real(rules.back().to + 1));
      }
      const Level offers = std::min(rule.hire_up_to - x, limit_);
      const Real paid = fixed_cost_ + times(offer_cost, offers);
      if (accepts) {
        const std::span<const Real> reached = J_.subspan(index(x), index(offers + 1));
        add(C_[index(x)], paid, accepts->mean(reached, ceiling, rounded_.accuracy));
      } else {
        add(C_[index(x)], paid, J_[index(x + offers)]);
      }
    }
  }
}

}  // namespace headcount::detail::mp
