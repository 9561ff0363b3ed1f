#include "direct.hpp"

#include <limits>
#include <utility>

namespace headcount::milp {
namespace {

// Keeps rounding from deciding a tie in favour of a hire.
bool is_clearly_less(double cost, double other) { return cost < other * (1 - 1e-13); }

}  // namespace

Direct::Direct(const Model& model, Watch& watch)
    : model_(&model), keeping_(model.horizon()), hiring_(model.horizon() + 1, Piecewise(1)) {
  const std::size_t T = model.horizon();
  for (std::size_t j = T; j-- > 0;) {
    const double cap = model.cap(j);
    // The best cost from period t on, given that the last hire was up to y in period j.
    Piecewise rest(1);
    for (std::size_t t = T; t-- > j;) {
      watch.check("direct", T - 1 - j, T);
      const auto& [Q, shortage] = model.span(j, t);
      const double weight = model.weight(j, t);
      rest = lower_envelope(rest, rescaled(hiring_[t + 1], model.weight(j, t + 1), Q, cap), cap);
      rest = plus_line(weighted_sum(rest, weight * model.costs(t).penalty, *shortage, cap),
                       weight * model.costs(t).salary * Q, 0);
    }
    const double c = model.costs(j).hire;
    hiring_[j] = plus_line(suffix_minimum(plus_line(rest, c, 0), cap), -c, model.costs(j).fixed);
    keeping_[j] = std::move(rest);
  }
}

std::size_t Direct::next_hire(const Hire& cycle) const {
  const auto [j, y] = cycle;
  std::size_t best_period = 0;
  double best = std::numeric_limits<double>::infinity();
  double spent = 0;
  for (std::size_t t = j; t < model_->horizon(); ++t) {
    const auto& [Q, shortage] = model_->span(j, t);
    const Model::Costs& costs = model_->costs(t);
    spent += model_->weight(j, t) * (costs.salary * Q * y + costs.penalty * value_at(*shortage, y));
    const double total = spent + model_->weight(j, t + 1) * value_at(hiring_[t + 1], Q * y);
    if (!is_clearly_less(best, total)) {
      best = total;
      best_period = t + 1;
    }
  }
  return best_period;
}

Plan Direct::solve(const Start& start) const {
  const std::size_t first = start.period;
  double staff = minimiser(keeping_[first], start.price, start.least, start.most);
  Decisions decisions{staff};

  const double keeping = value_at(keeping_[first], staff) + start.price * staff;
  const double hiring = value_at(hiring_[first], staff);
  const bool hires_at_once = start.may_hire && is_clearly_less(hiring, keeping);
  const double optimum = hires_at_once ? hiring : keeping;

  Hire cycle{first, staff};
  for (std::size_t t = hires_at_once ? first : next_hire(cycle); t < model_->horizon();
       t = next_hire(cycle)) {
    staff = t == cycle.period ? staff : model_->span(cycle.period, t - 1).survival * cycle.level;
    cycle = {t, minimiser(keeping_[t], model_->costs(t).hire, staff, model_->cap(t))};
    decisions.hires.push_back(cycle);
  }

  // A steep line loses small costs to cancellation, which would show as a plan that is mispriced.
  Plan plan = model_->follow(start, decisions);
  if (!model_->agree(plan.cost, optimum)) {
    throw LimitError(
        "the costs differ too widely in size for the approximation, which works in double; lower "
        "the largest of them");
  }
  return plan;
}

}  // namespace headcount::milp
