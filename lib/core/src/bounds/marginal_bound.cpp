#include <algorithm>
#include <cmath>

#include <headcount/detail/search.hpp>

#include "bounds/bounds.hpp"

// Let a firm with y staff copy the later hires of one with y + 1. It saves c_t, and the extra
// employee's pay in each period k, who is still there with probability Q_k = q_t ... q_k. It pays
// π_k more only if that employee is there and the others fall short. So
//
//   G_t(y + 1) - G_t(y) >= c_t + sum over k >= t of α^(k-t) Q_k (h_k - π_k P(Bin(y, Q_k) < W_k)),
//
// and the right side never falls as y grows.

namespace headcount::detail {

MarginalBound::MarginalBound(const Model& model) : model_(model), outlooks_(model.horizon() + 1) {
  const Wide discount = to_wide(model.discount);
  for (std::size_t t = model.horizon(); t >= 1; --t) {
    const Stage& stage = model.stage(t);
    const Wide stay = to_wide(stage.leaving[0].survival);
    if (stay == 0) {
      continue;
    }
    const Outlook& next = outlooks_[t];
    Outlook& now = outlooks_[t - 1];
    now.salary = stay * (to_wide(stage.own.salary) + discount * next.salary);
    now.penalty = stay * (to_wide(stage.own.penalty) + discount * next.penalty);
    now.unpaid = next.unpaid && to_wide(stage.own.salary) == 0;
    const Level need = to_wide(stage.own.penalty) == 0 ? 0 : stage.own.charged.need;
    const Level safe = std::max(need, next.safe_staff.value_or(0));
    const bool at_risk = !next.safe_staff || (safe > 0 && to_wide(stage.leaving[0].turnover) > 0);
    now.safe_staff = at_risk ? std::nullopt : std::optional(safe);
  }
}

bool MarginalBound::is_free(std::size_t t) const {
  return outlooks_[t - 1].unpaid && to_wide(model_.stage(t).choices.hire_cost) == 0;
}

bool MarginalBound::holds(std::size_t t, Level level, std::size_t lookahead,
                          BinomialRow& scratch) const {
  if (const auto safe = outlooks_[t - 1].safe_staff; safe && level >= *safe) {
    return true;
  }
  const Wide cost = to_wide(model_.stage(t).choices.hire_cost) + outlooks_[t - 1].salary;
  Wide budget = cost * (1 - bound_slack);
  const Wide discount = to_wide(model_.discount);
  Chance chance;
  Wide weight = 1 + bound_slack;  // α^(k-t) Q_(k-1).
  for (std::size_t k = t; budget >= 0; ++k) {
    if (weight * outlooks_[k - 1].penalty <= budget) {
      return true;
    }
    if (k - t == lookahead) {
      return false;
    }
    const Stage& stage = model_.stage(k);
    chance = k == t ? stage.leaving[0].chance() : chance.then(stage.leaving[0].chance());
    const Wide needed =
        at_most(shortfall(level, stage.own.charged.need, chance, scratch).probability);
    weight *= to_wide(stage.leaving[0].survival);
    budget -= weight * to_wide(stage.own.penalty) * needed;
    weight *= discount;
  }
  return false;
}

// Cantelli's inequality puts a floor under each probability, with no binomial row. A wrong "yes"
// would only forgo this bound, so plain double serves.
bool MarginalBound::plainly_fails(std::size_t t, Level level, std::size_t lookahead) const {
  const double cost =
      model_.stage(t).choices.hire_cost.to_double() + static_cast<double>(outlooks_[t - 1].salary);
  double stay = 1;
  double weight = 1;
  double saved = 0;
  for (std::size_t k = t; k <= std::min(model_.horizon(), t + lookahead); ++k) {
    const Stage& stage = model_.stage(k);
    stay *= stage.leaving[0].survival.to_double();
    const double mean = real(level) * stay;
    if (const double gap = real(stage.own.charged.need) - mean; gap > 0.5) {
      saved += weight * stay * stage.own.penalty.to_double() * gap * gap /
               (gap * gap + mean * (1 - stay));
    }
    if (saved > 1.001 * cost + negligible && std::isfinite(saved)) {
      return true;
    }
    weight *= model_.discount.to_double();
  }
  return false;
}

std::optional<Level> MarginalBound::first(std::size_t t, Level highest, std::size_t lookahead,
                                          BinomialRow& scratch) const {
  const auto holds_at = [&](Level level) {
    return !plainly_fails(t, level, lookahead) && holds(t, level, lookahead, scratch);
  };
  if (!holds_at(highest)) {
    return std::nullopt;
  }
  return holds_at(0) ? 0 : bisect({0, highest}, holds_at);
}

}  // namespace headcount::detail
