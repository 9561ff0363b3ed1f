#include "ties/expansion.hpp"

#include <algorithm>

// Write D(x) = G(x) - G(S) - K for the gain from hiring. Then
//
//   C(x) = J(x) - D(x) [x < s] = K + G(S) - c x + D(x) [x >= s].
//
// Take the first form where the mean path keeps its staff, and the second where it hires. Also
// write each shortage as 0 or W - X, plus a tail. G(y) is then a rational, some tails of binomials
// of y, and the G(S) of a later period, which is expanded in turn. All these are identities, so a
// path that is not likely only makes large tails.
//
// Two orders of the same hiring cycles have the same rational and the same shortages, which cancel.
// Their tails of D are left, and may agree beyond any rounding too. But D is made of values of G.
// Expanding those gives terms of the next order, which carry the chance of the tail as a factor.

namespace headcount::detail {

std::vector<Events::Id> Expansion::factors_with(const Origin& origin) const {
  std::vector<Events::Id> factors = origin.factors;
  if (events_[origin.event].tails > 0) {
    factors.insert(std::ranges::upper_bound(factors, origin.event), origin.event);
  }
  return factors;
}

void Expansion::add(const Term& term, const Rational& weight, std::size_t period) {
  Weights weights = std::move(terms_[term].weights);
  if ((weights[period] += weight) == 0) {
    weights.erase(period);
  }
  if (weights.empty()) {
    terms_.erase(term);
  } else {
    terms_[term] = {std::move(weights)};
  }
}

// Adds E[flat + each X; event], where X = edge + outward (depth - 1).
void Expansion::add_cost(const Origin& origin, const Rational& flat, const Rational& each) {
  const Event& event = events_[origin.event];
  add({factors_with(origin)}, flat + each * (event.edge - event.outward));
  if (event.tails > 0) {
    add({origin.factors, Integrand::depth, origin.event}, each * event.outward);
  }
}

void Expansion::add_pay(Origin origin, const PathStep& step, const Rational& weight) {
  const Stage& stage = later_.model().stage(step.period);
  const Level need = stage.own.charged.need;
  const Rational penalty = weight * exact(stage.own.penalty);
  add_cost(origin, 0, weight * step.survival * exact(stage.own.salary));
  const Event& start = events_[origin.event];
  Level outward = -1;
  if (start.tails == 0 && start.staff == 2 * need - 1 && 2 * step.survival == 1) {
    // By symmetry, one more would save a shortage of 1/4. So both levels can share a term.
    add_cost(origin, penalty / 4, 0);
    origin.event = events_.level(2 * need);
  } else if (step.falls_short) {
    add_cost(origin, penalty * need, -penalty * step.survival);
    outward = +1;
  }
  add({origin.factors, Integrand::depth, events_.tail(origin.event, step, need + outward, outward)},
      penalty);
}

void Expansion::add_decision(const Origin& origin, const PathStep& step, const Rational& weight) {
  const std::size_t t = step.period + 1;
  const Level outward = step.hires ? +1 : -1;
  const Level edge = step.hires ? step.next->s : step.next->s - 1;
  add({origin.factors, Integrand::gain, events_.tail(origin.event, step, edge, outward)},
      outward * weight, t);
  if (step.hires) {
    const Stage& stage = later_.model().stage(t);
    add_cost(origin, weight * exact(stage.choices.fixed_cost),
             -weight * step.survival * exact(stage.choices.hire_cost));
    pending_[{t, step.next->S}] += weight;
  }
}

// Adds E[G_t(X); event], but for the value that it leaves pending.
bool Expansion::add_value(const Origin& origin, std::size_t t, const Rational& weight) {
  const Model& model = later_.model();
  const auto path = later_.mean_path(t, events_[origin.event].edge);
  if (!path) {
    return false;
  }
  add_cost(origin, 0, weight * exact(model.stage(t).choices.hire_cost));
  for (const PathStep& step : *path) {
    add_pay(origin, step, weight * step.discount);
    if (step.next != nullptr) {
      add_decision(origin, step, weight * step.discount * exact(model.discount));
    }
  }
  return true;
}

// The earliest go first, so that paths that meet cancel there.
bool Expansion::add_pending(const std::vector<Events::Id>& factors) {
  while (!pending_.empty()) {
    const auto value = pending_.extract(pending_.begin());
    const auto [t, staff] = value.key();
    if (value.mapped() != 0 && !add_value({factors, events_.level(staff)}, t, value.mapped())) {
      return false;
    }
  }
  return true;
}

bool Expansion::add_gain(Level x, Level target, const Number& price) {
  pending_[{later_.period(), x}] += 1;
  pending_[{later_.period(), target}] -= 1;
  add({}, -exact(price));
  return add_pending({});
}

bool Expansion::expand(Term term) {
  const Weights weights = std::move(terms_.extract(term).mapped().weights);
  const Origin origin{std::move(term.factors), term.event};
  for (const auto& [t, weight] : weights) {
    if (!add_value(origin, t, weight)) {
      return false;
    }
    pending_[{t, later_.threshold(t).S}] -= weight;
    add_cost(origin, -weight * exact(later_.model().stage(t).choices.fixed_cost), 0);
  }
  return add_pending(factors_with(origin));
}

}  // namespace headcount::detail
