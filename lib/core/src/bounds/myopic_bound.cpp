#include <cmath>

#include <headcount/detail/search.hpp>

#include "bounds/bounds.hpp"
#include "numbers/number_value.hpp"

// M(y) = λ y + π g(y) is convex, where λ = c + q (h - α c') and a prime marks the next period.
// Since C'(x + a) >= C'(x) - K' - c' a, we have G(y) - G(x) >= M(y) - M(x) - α K' for y >= x. Take
// any m at or past the minimum of M. From x >= m no hire pays, given K >= α K'. From x < m, no
// target beats m once M(y) >= M(m) + α K'.

namespace headcount::detail {
namespace {

Level clamp_to_level(double level) {
  return level < max_level ? static_cast<Level>(std::max(level, 0.0)) : max_level;
}

/// Where P(X < need) falls to `probability`, by a logistic fit to the normal law. Only speed
/// depends on it.
Level estimate_quantile(Level need, const Chance& chance, double probability) {
  if (probability >= 1) {
    return 0;
  }
  const double odds = std::min((1 - probability) / probability, 1e16);
  const double logit = std::log(odds);
  const double z = 0.63 * logit / std::sqrt(1 + 0.08 * std::abs(logit));
  const double spread = z * std::sqrt(real(need) * static_cast<double>(chance.leave));
  return clamp_to_level((real(need) + spread) / static_cast<double>(chance.stay));
}

/// A bound with no search, if it is small. The prices are in units of λ, and may be too high.
///
/// Any y has M(m) <= M(y), and M(N) >= λ N. So N = y + π g(y) + α K' will do. With d = q y - W, we
/// have 2 g = E |X - W| - d <= sqrt(variance + d²) - d. The choice of y only makes N small.
std::optional<Level> closed_form_bound(Level need, const Chance& chance, double penalty,
                                       double next_fixed_cost) {
  constexpr double most = 1536;
  constexpr double slack = 1e-9;  // Far more than all roundings, which are relative to q y + W.
  const auto stay = static_cast<double>(chance.stay);
  const auto leave = static_cast<double>(chance.leave);
  const double saving = penalty * stay * (1 + slack);
  double bound = 0;
  if (saving < 1) {
    bound = next_fixed_cost / (1 - saving);  // M rises by at least 1 - π q from level 0 on.
  } else {
    const double surplus = std::sqrt(real(need) * leave) * (saving - 2) / (2 * std::sqrt(saving));
    const double y = std::floor(std::max(real(need) + surplus, 0.0) / stay);
    const double d = stay * y - real(need);
    const double shortage = (std::sqrt(y * stay * leave + d * d) - d) / 2;
    bound = y + penalty * (shortage + slack * (stay * y + real(need))) + next_fixed_cost;
  }
  return bound < most ? std::optional(static_cast<Level>(bound * (1 + slack)) + 1) : std::nullopt;
}

/// The bound by its definition, given that it is at most `highest`. With q = s / b, everything at
/// level y is an integer over b^y. Gives `highest` itself where those would grow long.
Level exact_myopic_bound(const Model& model, std::size_t t, Level highest) {
  constexpr std::size_t most_bits = 512;
  const Stage& stage = model.stage(t);
  const Rational& q = exact(stage.leaving[0].survival);
  const Integer whole = denominator(q);
  if (index(highest) * (msb(whole) + 1) > most_bits) {
    return highest;
  }
  const std::optional<std::size_t> following = model.after(t);
  const Stage& next = model.stage(following.value_or(t));
  const Rational discount = following ? exact(model.discount) : 0;
  const Rational lambda = exact(stage.choices.hire_cost) +
                          q * (exact(stage.own.salary) - discount * exact(next.choices.hire_cost));
  const Rational next_fixed_cost = discount * exact(next.choices.fixed_cost);
  const Integer unit = denominator(lambda) * denominator(next_fixed_cost) *
                       denominator(exact(stage.own.penalty)) * whole;

  const Level need = stage.own.charged.need;
  const Integer stay = numerator(q);
  const Integer leave = whole - stay;
  const Integer saving = numerator(exact(stage.own.penalty) * q * unit);
  Integer slope = numerator(lambda * unit);
  Integer to_clear = numerator(next_fixed_cost * unit);
  Integer risk = need > 0 ? 1 : 0;  // P(X < W).
  Integer edge = risk;              // P(X = min(y, W - 1)).
  for (Level y = 0; y < highest; ++y) {
    if (const Integer step = slope - saving * risk; step >= 0) {
      if (to_clear <= 0) {
        return y;
      }
      to_clear -= step;
    }
    slope *= whole;
    to_clear *= whole;
    risk *= whole;
    if (y + 1 < need) {
      edge *= stay;
    } else {
      risk -= stay * edge;
      edge = edge * leave * (y + 1) / (y + 2 - need);
    }
  }
  return highest;
}

}  // namespace

std::optional<Level> myopic_bound(const Model& model, std::size_t t, BinomialRow& scratch,
                                  BoundSearch search) {
  const Stage& stage = model.stage(t);
  const Chance chance = stage.leaving[0].chance();
  const Wide penalty = to_wide(stage.own.penalty);
  Wide next_hire_cost = 0;
  Wide next_fixed_cost = 0;
  if (const auto next = model.after(t)) {
    const Wide discount = to_wide(model.discount) * (1 + bound_slack);
    next_hire_cost = discount * to_wide(model.stage(*next).choices.hire_cost);
    next_fixed_cost = discount * to_wide(model.stage(*next).choices.fixed_cost);
  }
  const Wide own_cost = to_wide(stage.choices.hire_cost) + chance.stay * to_wide(stage.own.salary);
  // At most λ.
  const Wide slope = own_cost * (1 - bound_slack) - chance.stay * next_hire_cost;
  if (slope <= 0 || !model.fixed_cost_does_not_rise(t)) {
    return std::nullopt;
  }
  if (search == BoundSearch::closed_form) {
    if (const auto bound =
            closed_form_bound(stage.own.charged.need, chance, static_cast<double>(penalty / slope),
                              static_cast<double>(next_fixed_cost / slope))) {
      return bound;
    }
  }
  const auto at = [&](Level y) { return shortfall(y, stage.own.charged.need, chance, scratch); };

  const Wide saving = penalty * chance.stay;

  // Safe rounding overshoots at a tie or next to one, and then exact arithmetic has the last word.
  const Wide nearness = 1e-9 * (own_cost + saving + next_fixed_cost);
  std::optional<Level> near_miss;
  const auto reaches = [&](Level y, const Wide& value, const Wide& goal) {
    if (value < goal && goal - value < nearness) {
      near_miss = y;
    }
    return value >= goal;
  };
  const auto settled = [&](std::optional<Level> bound) {
    return bound && near_miss == *bound - 1 ? exact_myopic_bound(model, t, *bound) : bound;
  };

  // M(y + 1) - M(y) = λ - π q P(X < W).
  Wide shortage_at_minimum;  // A search ends on the last level that passed.
  const auto is_past_minimum = [&](Level y) {
    const auto [probability, mean] = at(y);
    const bool past = reaches(y, slope, saving * at_most(probability));
    shortage_at_minimum = past ? at_most(mean) : shortage_at_minimum;
    return past;
  };
  const double critical_risk = static_cast<double>(slope / saving);
  const std::optional<Level> minimum =
      first_where({0, max_level}, estimate_quantile(stage.own.charged.need, chance, critical_risk),
                  is_past_minimum);
  if (!minimum || next_fixed_cost == 0) {
    return settled(minimum);
  }

  const Wide to_clear = (penalty * shortage_at_minimum + next_fixed_cost) * (1 + bound_slack);
  const Level guess = clamp_to_level(real(*minimum) + static_cast<double>(to_clear / slope));
  return settled(first_where({*minimum, max_level}, guess, [&](Level y) {
    const Wide rise = slope * real(y - *minimum);
    return rise >= to_clear || reaches(y, rise + penalty * at_least(at(y).mean), to_clear);
  }));
}

}  // namespace headcount::detail
