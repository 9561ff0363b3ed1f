#include "thresholds.hpp"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include <headcount/detail/search.hpp>

namespace headcount::milp {
namespace {

// Under a steady need, cycles in another order cost the same, so the best initial staff is often
// not unique. Taking the least, as the exact solver does, makes all formulations agree.
Plan least_of_the_best(const Model& model, const Solver& solve, Start start) {
  Plan best = solve(start);
  const auto ties_when_rounded_to = [&](Level level) {
    start.most = detail::real(level) + 0.49;
    Plan lower = solve(start);
    const bool ties = model.compare(lower.cost, best.cost) <= 0;
    if (ties) {
      best = std::move(lower);
    }
    return ties;
  };
  const Level below = std::llround(best.initial_staff) - 1;
  if (below >= 0 && ties_when_rounded_to(below)) {
    detail::bisect({0, below}, ties_when_rounded_to);
  }
  return best;
}

}  // namespace

ThresholdSearch::ThresholdSearch(const Model& model, Solver solve, std::size_t period, double price)
    : model_(&model),
      solve_(std::move(solve)),
      period_(period),
      hire_cost_(model.costs(period).hire) {
  const Plan best = least_of_the_best(
      model, solve_, {.period = period, .most = model.cap(period), .price = price});
  threshold_ = best.cost + (hire_cost_ - price) * best.initial_staff + model.costs(period).fixed;
  // A whole or half level must round the same way whichever formulation found it.
  target_ = std::round(best.initial_staff * 1e6) / 1e6;
  if (std::round(target_) > max_level) {
    throw LimitError(fmt::format("S in period {} is {:.0f}, past the limit of {} staff levels",
                                 period + 1, target_, max_level));
  }
}

int ThresholdSearch::compare(double x) const {
  const Plan plan = solve_({.period = period_, .least = x, .most = x, .price = hire_cost_});
  return model_->compare(plan.cost, threshold_);
}

PeriodPolicy ThresholdSearch::by_crossing() const {
  const Level S = std::llround(target_);
  return {detail::bisect({0, S}, [this](Level x) { return compare(detail::real(x)) <= 0; }), S};
}

PeriodPolicy ThresholdSearch::by_algorithm_1() const {
  double low = 0;
  double high = target_;
  double middle = high / 2;
  while (low < high) {
    middle = std::round((high + low) / 2);
    const int side = compare(middle);
    if (side < 0) {
      high = middle - 1;
    } else if (side > 0) {
      low = middle + 1;
    } else {
      low = high;
    }
  }
  return {std::llround(middle), std::llround(target_)};
}

}  // namespace headcount::milp
