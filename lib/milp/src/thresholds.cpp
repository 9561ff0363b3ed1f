#include "thresholds.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace headcount::milp {

ThresholdSearch::ThresholdSearch(const Model& model, Solver solve, std::size_t period, double price)
    : solve_(std::move(solve)), period_(period), hire_cost_(model.costs(period).hire) {
  const Plan best = solve_({.period = period, .most = model.cap(period), .price = price});
  threshold_ = best.cost + (hire_cost_ - price) * best.initial_staff + model.costs(period).fixed;
  // A whole or half level must round the same way whichever formulation found it.
  target_ = std::round(best.initial_staff * 1e6) / 1e6;
  if (std::round(target_) > max_level) {
    throw LimitError(fmt::format("S in period {} is {:.0f}, past the limit of {} staff levels",
                                 period + 1, target_, max_level));
  }
}

int ThresholdSearch::compare(double x) const {
  const double G = solve_({.period = period_, .least = x, .most = x, .price = hire_cost_}).cost;
  if (std::abs(G - threshold_) <= 1e-10 * threshold_) {
    return 0;
  }
  return G < threshold_ ? -1 : 1;
}

PeriodPolicy ThresholdSearch::by_crossing() const {
  const Level S = std::llround(target_);
  Level low = 0;
  for (Level high = S; low < high;) {
    const Level middle = low + (high - low) / 2;
    if (compare(static_cast<double>(middle)) <= 0) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return {low, S};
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
