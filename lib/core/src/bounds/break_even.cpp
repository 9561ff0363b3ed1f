#include <algorithm>

#include <headcount/detail/scenarios.hpp>

#include "bounds/bounds.hpp"
#include "numbers/number_value.hpp"

// Let m be at most every slope of C_{t+1}. Every slope of f is then at least λ = h - π + α m, and
// every slope of J_t at least λ times the number by which one more employee raises the expected
// stayers. A firm can copy the offers of a larger one, so the same holds of C_t. This is bound B at
// level 0, but in rationals, which see that a plan breaks even exactly.

namespace headcount::detail {
namespace {

/// `value`, or a short fraction just below it. That keeps long horizons linear.
Rational shortened(const Rational& value) {
  constexpr unsigned most_bits = 1U << 15U;
  if (msb(denominator(value)) <= most_bits) {
    return value;
  }
  const Integer unit = Integer(1) << (most_bits / 2);
  return {numerator(value) * unit / denominator(value) - 1, unit};
}

/// What one more employee adds to the expected stayers, at least and at most. With workload that is
/// the chance to stay, plus the strain lifted from each of the others.
std::pair<Rational, Rational> extra_stayers(const Instance& instance, std::size_t t) {
  const std::vector<Scenario> cases = scenarios(instance, t);
  Rational most = mean_survival(cases, max_level);
  for (const Scenario& scenario : cases) {
    most += scenario.probability * scenario.strain * scenario.calm;
  }
  return {mean_survival(cases, 0), most};
}

Rational least_slope(const Instance& instance, std::size_t t, const Rational& next) {
  const Period& period = instance.period(t);
  const Rational slope = exact(period.salary) + exact(instance.discount()) * next -
                         (period.required_staff > 0 ? exact(period.penalty) : 0);
  const auto [least, most] = extra_stayers(instance, t);
  return shortened(slope * (slope < 0 ? most : least));
}

/// An m that a whole cycle does not lower, and so holds of C_k. Without workload the cycle is
/// affine in m, and this is its fixed point.
std::optional<Rational> least_slope_of_cycle(const Instance& instance, std::size_t first) {
  const auto after_cycle = [&](Rational slope) {
    for (std::size_t t = instance.horizon(); t >= first; --t) {
      slope = least_slope(instance, t, slope);
    }
    return slope;
  };
  const Rational from_zero = after_cycle(0);
  const Rational kept = after_cycle(1) - from_zero;
  if (kept < 1) {
    if (Rational fixed = from_zero / (1 - kept); after_cycle(fixed) >= fixed) {
      return fixed;
    }
  }
  return from_zero >= 0 ? std::optional<Rational>(0) : std::nullopt;
}

}  // namespace

std::vector<bool> hiring_never_pays(const Instance& instance) {
  std::vector<bool> never(instance.horizon());
  const auto again = instance.repeat_from();
  std::optional<Rational> slope = again ? least_slope_of_cycle(instance, *again) : Rational(0);
  for (std::size_t t = instance.horizon(); slope && t >= 1; --t) {
    slope = least_slope(instance, t, *slope);
    never[t - 1] = exact(instance.period(t).hire_cost) + *slope >= 0;
  }
  return never;
}

}  // namespace headcount::detail
