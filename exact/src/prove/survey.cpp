#include "prove/survey.hpp"

#include <algorithm>
#include <limits>
#include <type_traits>
#include <utility>

#include <headcount/detail/progress.hpp>

#include "prove/checker_work.hpp"

namespace headcount::detail {
namespace {

constexpr Mpfr survey_digits{20};

/// The lowest level from which the policy hires past the top.
std::optional<Level> first_hire_past(Level top, const PeriodPolicy& policy,
                                     const Choices& choices) {
  for (const Rule& rule : policy.as_rules()) {
    const Level x = std::max(rule.from, top + 1 - choices.most_offers());
    if (rule.hire_up_to > top && x <= rule.to && choices.most_offers() > 0) {
      return x;
    }
  }
  return std::nullopt;
}

}  // namespace

// An operation of Intervals.v rounds and then steps outward, which makes 3 roundings. A row of a
// triangle has a weight, a product and a sum, and a term of a mean takes no more. The rest of a
// period is less than 8 rows. The own cost is summed once, and then carried through the lead time.
double interval_drift(const Instance& instance, Level reach) {
  const InstanceData& data = instance.data();
  const bool declines = std::ranges::any_of(
      instance.periods(), [](const Period& period) { return period.acceptance != 1; });
  const auto terms = static_cast<double>(data.turnover_shocks.size() + data.regimes.size());
  const auto periods =
      static_cast<double>(instance.horizon() + 2 * std::min(data.lead_time, instance.horizon()));
  const auto kinks = static_cast<double>(most_needs(instance) - 1 + data.cover.size());
  return 9 * roundoff * ((real(reach) * (declines ? 3 : 1) + terms + 8) * periods + kinks);
}

Survey::Survey(const Instance& instance, const Model& model, Level top, const Control& control)
    : instance_(&instance), model_(&model), control_(&control), top_(top) {
  const auto tables = tabulate_all(instance, {0, top}, survey_digits, control);
  cost_ = to_rational(model.lead_time == 0
                          ? tables[model.initial_regime].rows[index(model.initial_staff)].C
                          : solve(instance, survey_digits, control).expected_cost);

  double largest = std::max(1.0, to_double(cost_));
  for (const Table<Real>& table : tables) {
    std::vector<double>& C = C_.emplace_back();
    for (const Row<Real>& row : table.rows) {
      C.push_back(to_double(row.C));
      largest = std::max(largest, to_double(row.G));
    }
    const Period& period = instance.period(table.period);
    for (const Number& price :
         {period.fixed_cost, period.salary, period.penalty, period.dismissal_cost.value_or(0)}) {
      largest = std::max(largest, price.to_double());
    }
  }
  // The rehearsal in double has roundings of its own: a third of the checker's in one period.
  const double own_share = 1 / (3 * static_cast<double>(instance.horizon()));
  order_ = {interval_drift(instance, top) * (1 + (model.is_direct() ? own_share : 1.0 / 3)),
            largest < 1e280 ? 1e-300 * largest : std::numeric_limits<double>::infinity()};

  if (extensions(instance).empty()) {
    for (const Table<Real>& table : tables) {
      paper_bound_clears_.push_back(bound_A_clears(table));
      needs_bound_B_ = needs_bound_B_ || !paper_bound_clears_.back();
    }
    if (needs_bound_B_) {
      try_bound_B();
    }
  }
}

bool Survey::bound_A_clears(const Table<Real>& table) const {
  const std::size_t t = table.period;
  const Period& period = instance_->period(t);
  double margin = 0;
  double rebate = 0;
  if (t < instance_->horizon()) {
    const Period& next = instance_->period(t + 1);
    const double discount = instance_->discount().to_double();
    margin = discount * next.fixed_cost.to_double();
    rebate = discount * next.hire_cost.to_double() * period.survival.to_double();
  }
  const auto own = [hire_cost = period.hire_cost.to_double()](const Row<Real>& row) {
    return hire_cost * real(row.y) + to_double(row.L);
  };
  const double at_top = own(table.rows.back());
  return model_->fixed_cost_does_not_rise(t) &&
         std::any_of(table.rows.begin(), table.rows.end(), [&](const Row<Real>& row) {
           return order_.below(own(row) + margin + rebate * real(top_ - row.y), at_top);
         });
}

// By `saving_unfold` and `pay_unfold` in BoundB.v.
void Survey::try_bound_B() {
  const auto rounded = [](const Number& value) { return Real(to_rational(value), 128); };
  const Real discount = rounded(instance_->discount());
  std::vector<Real> saving(index(top_ + 1));
  Real pay;
  for (std::size_t t = instance_->horizon(); t >= 1; --t) {
    const Period& period = instance_->period(t);
    const Real survival = rounded(period.survival);
    const Real penalty = rounded(period.penalty);
    for (Level x = 0; x <= top_; ++x) {
      Real& saved = saving[index(x)];
      saved = survival * ((x < period.required_staff ? penalty : Real()) + discount * saved);
    }
    saving = thin(saving, period.survival, survey_digits, *control_).values;
    pay = survival * (rounded(period.salary) + discount * pay);
    if (order_.below(to_double(saving.back()), to_double(rounded(period.hire_cost) + pay))) {
      paper_bound_clears_[t - 1] = true;
    }
  }
}

// It follows `step` in Checker.v, but takes each C from the solver. So a mistake is one against the
// optimum, whatever the policy does later.
template <class Order, class LeastCosts>
std::vector<ChoiceReview> Survey::rehearse(const Policy& policy, std::size_t first, Level top,
                                           Order order, const LeastCosts& least_costs) const {
  using Algebra = CurveAlgebra<Order>;
  const Model& model = *model_;
  const bool measures = paper_bound_clears_.empty() && top == top_;
  const Algebra algebra(model, index(top + 1), order, measures);
  const typename Algebra::ByRegime zeros(model.regimes(), algebra.zero());
  const auto delay = Order::value(model.discount_over(std::min(model.lead_time, model.horizon())));
  const Reporter check_cancelled = Reporter(*control_, "prove").start();

  std::vector<ChoiceReview> reviews(policy.size());
  typename Algebra::ByRegime C = zeros;
  for (std::size_t t = model.horizon(); t >= first; --t) {
    check_cancelled(0);
    const bool tells = model.after(t, model.lead_time).has_value();
    const auto own = tells ? algebra.ahead(t, &Algebra::own_cost) : zeros;
    const auto chance = model.stage(t).choices.risk ? algebra.ahead(t, &Algebra::need_met) : zeros;
    const auto future = algebra.carried(t, C);
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      const std::size_t stage = (t - 1) * model.regimes() + i;
      const Choices& choices = model.stages[stage].choices;
      const bool dismisses = policy[stage].dismissed(top) > 0;
      auto J = algebra.zero();
      J.add(delay, own[i]);
      J.add(Algebra::value(model.discount), future[i]);

      const Moves<Order> moves(choices, J.cells, chance[i].cells, order);
      ChoiceReview& review = reviews[stage] = moves.review(policy[stage]);
      if (measures) {
        review.bound = moves.slope_bound(J, algebra.shortfalls(J), dismisses);
      } else if (!paper_bound_clears_.empty() && std::is_same_v<Order, IntervalOrder>) {
        review.bound = paper_bound_clears_[t - 1] ? Bound::clears : Bound::close;
      }
      if (const auto x = first_hire_past(top_, policy[stage], choices);
          x && std::is_same_v<Order, IntervalOrder> && review.bound == Bound::clears &&
          (!review.mistake || *x < review.mistake->staff)) {
        review.mistake = {.staff = *x,
                          .chosen = move_of(policy[stage], choices, *x),
                          .better = moves.best_from(*x)};
      }
      if (review.mistake) {
        review.mistake->period = t;
        review.mistake->regime = i;
      }

      C[i] = dismisses ? decltype(J){{}, Algebra::value(choices.dismissal_cost.value_or(0))} : J;
      if (t > first) {
        C[i].cells = least_costs(t, i);
      }
    }
  }
  return reviews;
}

std::vector<ChoiceReview> Survey::review(const Policy& policy) const {
  return rehearse(policy, 1, top_, order_, [this](std::size_t t, std::size_t regime) {
    return C_[(t - 1) * model_->regimes() + regime];
  });
}

std::vector<ChoiceReview> Survey::review_exactly(const Policy& policy,
                                                 const ProofHints& hints) const {
  const Level top = hints.exact_levels - 1;
  const auto least_costs = [&](std::size_t t, std::size_t regime) {
    InstanceData data = instance_->data();
    data.initial_regime = data.regimes.empty() ? "" : data.regimes[regime].name;
    std::vector<Rational> C;
    for (auto& row : tabulate(Instance(std::move(data)), t, {0, top}, Exact{}, *control_).rows) {
      C.push_back(std::move(row.C));
    }
    return C;
  };
  return rehearse(policy, model_->horizon() + 1 - hints.exact_periods, top, FractionOrder{},
                  least_costs);
}

}  // namespace headcount::detail
