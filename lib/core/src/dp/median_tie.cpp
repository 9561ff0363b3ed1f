#include "dp/median_tie.hpp"

#include <cmath>

#include <headcount/detail/scenarios.hpp>

#include "numbers/number_value.hpp"

// A prime marks the next period, and δ = ΔC' + c'. With X = Bin(y, q),
//
//   ΔG(y) = c + q (h - α c' - π P(X < W)) + q α E δ(X).
//
// At a median tie all but the last term cancel. δ is zero below s' - 1, where both levels hire up
// to S'. So the sign is that of a far tail, in which only the ratios of the probabilities matter.

namespace headcount::detail {
namespace {

/// Whether the costs may cancel. A wrong "no" only forgoes the shortcut, so plain double serves.
bool may_cancel(const Period& period, double saved) {
  const double spent = 2 * period.hire_cost.to_double() + period.salary.to_double();
  const double gained = saved + period.penalty.to_double() / 2;
  return !(std::abs(spent - gained) > 1e-9 * spent + negligible);
}

/// The sum of δ(x) C(y, x) over x from `first` on, which is at or past the mode.
Trend trend_of_tail(const LaterCost& later, Level first, Level y) {
  double sum = 0;
  double total = 0;
  double weight = 1;
  double rounded = 0;
  for (Level x = first; x <= y && weight > negligible; ++x) {
    const double term = weight * (later.C(x + 1) - later.C(x) + later.hire_cost);
    sum += term;
    total += weight;
    rounded += (2 * real(x - first) + 1) * std::abs(term) + std::abs(sum);
    weight *= real(y - x) / real(x + 1);
  }
  // A weight takes 2 roundings at each step. δ takes 3, which with the weights that were dropped
  // are within 4 of its largest size.
  const double largest = 2 * (later.C.magnitude + later.error) + later.hire_cost;
  const double error =
      roundoff * rounded +
      total * (1 + 0x1p-20) * (2 * later.error + 4 * roundoff * largest + underflow_error);
  return sum < -error ? Trend::falls : sum > error ? Trend::rises : Trend::unsure;
}

}  // namespace

std::optional<KnownStep> median_tie(const Instance& instance, std::size_t t, Level top,
                                    const LaterCost& later) {
  const Period& period = instance.period(t);
  const Level y = 2 * period.required_staff - 1;
  const bool last = t == instance.horizon();
  if (period.turnover.to_double() != 0.5 || y < 0 || y >= top || has_workload(period) ||
      !instance.data().turnover_shocks.empty() || (last && instance.repeat_from())) {
    return std::nullopt;
  }
  const Period& next = instance.period(last ? t : t + 1);
  if (!may_cancel(period,
                  last ? 0 : instance.discount().to_double() * next.hire_cost.to_double())) {
    return std::nullopt;
  }
  const Rational saved = last ? 0 : exact(instance.discount()) * exact(next.hire_cost);
  if (2 * exact(period.turnover) != 1 ||
      2 * exact(period.hire_cost) + exact(period.salary) - saved != exact(period.penalty) / 2) {
    return std::nullopt;
  }
  // Where hiring has no fixed cost, one more employee saves at most c', so δ is never negative.
  if (last || (exact(next.fixed_cost) == 0 && !next.hire_limit && !may_decline(next))) {
    return KnownStep{y, Trend::rises};
  }
  if (!later.threshold || *later.threshold <= period.required_staff) {
    return std::nullopt;
  }
  const Level first = *later.threshold - 1;
  return KnownStep{y, first > y ? Trend::rises : trend_of_tail(later, first, y)};
}

}  // namespace headcount::detail
