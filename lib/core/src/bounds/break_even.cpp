#include <algorithm>

#include "bounds/bounds.hpp"
#include "numbers/number_value.hpp"

// Let m be at most every slope of C_{t+1}. Every slope of f is then at least λ = Δℓ(0) + α m, and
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
std::pair<Rational, Rational> extra_stayers(const Leaving& leaving) {
  Rational most = leaving.survival_at(max_level);
  for (const Scenario& scenario : leaving) {
    if (const auto& workload = scenario.workload) {
      most += exact(scenario.probability) * exact(workload->strain) * workload->calm;
    }
  }
  return {leaving.survival_at(0), most};
}

Rational least_slope(const Model& model, std::size_t t, const Rational& next) {
  const auto& [own, leaving, choices] = model.stage(t);
  const Rational slope = exact(own.salary) - exact(own.penalty) * exact(own.charged.rate_at(0)) +
                         exact(model.discount) * next;
  const auto [least, most] = extra_stayers(leaving);
  return shortened(slope * (slope < 0 ? most : least));
}

/// An m that a whole cycle does not lower, and so holds of C_k. Without workload the cycle is
/// affine in m, and this is its fixed point.
std::optional<Rational> least_slope_of_cycle(const Model& model, std::size_t first) {
  const auto after_cycle = [&](Rational slope) {
    for (std::size_t t = model.horizon(); t >= first; --t) {
      slope = least_slope(model, t, slope);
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

std::vector<bool> hiring_never_pays(const Model& model) {
  std::vector<bool> never(model.horizon());
  const auto again = model.repeat_from;
  std::optional<Rational> slope = again ? least_slope_of_cycle(model, *again) : Rational(0);
  for (std::size_t t = model.horizon(); slope && t >= 1; --t) {
    slope = least_slope(model, t, *slope);
    never[t - 1] = exact(model.stage(t).choices.hire_cost) + *slope >= 0;
  }
  return never;
}

}  // namespace headcount::detail
