#include "model/own_costs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include <headcount/error.hpp>

#include "model/check_data.hpp"
#include "numbers/number_value.hpp"

// In multiples of W, let the need be D, and let tier k end at a shortage of R_k and cost
// r_k penalties for each person. With R_0 = r_0 = 0, and r = 1 past the last tier, x staff cost
//
//   the sum over k >= 0 of (r_{k+1} - r_k) (D - R_k - x)+
//
// penalties. No rate falls, so that and its mean over D are sums of hinges with positive weights.

namespace headcount::detail {
namespace {

/// From each place, falling, to the weight of (place - x)+. It also serves as the law of the need.
using Hinges = std::map<Rational, Rational, std::greater<>>;

constexpr int bell_trials = 64;

/// A count of heads in 64 tosses has a standard deviation of 4.
Rational bell_factor(const Number& forecast_error, int heads) {
  return 1 + exact(forecast_error) * (heads - bell_trials / 2) / 4;
}

Hinges law_of_need(const Number& forecast_error, const std::vector<NeedScenario>& scenarios) {
  Hinges law;
  for (const auto& [factor, probability] : scenarios) {
    law[exact(factor)] += exact(probability);
  }
  Rational chance(1, Integer(1) << bell_trials);
  for (int heads = 0; !exact(forecast_error).is_zero() && heads <= bell_trials; ++heads) {
    law[bell_factor(forecast_error, heads)] += chance;
    chance = chance * (bell_trials - heads) / (heads + 1);
  }
  return law.empty() ? Hinges{{1, 1}} : law;
}

/// Below each place, the hinges from there up add to one line. A place at or below 0 adds nothing.
SharedList<Shortage::Piece> pieces_of(const Hinges& hinges) {
  std::vector<Shortage::Piece> pieces;
  Rational rate = 0;
  Rational height = 0;
  for (const auto& [place, weight] : hinges) {
    if (place.sign() > 0 && weight.sign() > 0) {
      rate += weight;
      height += weight * place;
      pieces.push_back({to_number(place), to_number(height / rate), to_number(rate)});
    }
  }
  std::reverse(pieces.begin(), pieces.end());
  return SharedList(std::move(pieces));
}

}  // namespace

Rational highest_need_factor(const Number& forecast_error) {
  return bell_factor(forecast_error, bell_trials);
}

OwnCost OwnCosts::in(const Period& period, const Number& need_factor) {
  const Shortage shortage{period.required_staff, shape(period.forecast_error, need_factor, {})};
  if (data_.cover.empty()) {
    return {period.salary, period.penalty, shortage, shortage};
  }
  // Where the penalty is 0, so is the price of every tier.
  const Rational& penalty = exact(period.penalty);
  const Tiers& tiers =
      tiers_at(penalty.is_zero() ? penalty : exact(period.salary) / penalty, need_factor);
  return {period.salary, period.penalty, shortage,
          Shortage{shortage.need, shape(period.forecast_error, need_factor, tiers)}, tiers};
}

const OwnCosts::Tiers& OwnCosts::tiers_at(const Rational& salary_over_penalty,
                                          const Number& need_factor) {
  Tiers& known = tiers_[{salary_over_penalty, need_factor}];
  if (known.size() == 0) {
    std::vector<OwnCost::Tier> tiers;
    Rational reach = 0;
    for (const auto& [share, factor] : data_.cover) {
      reach += exact(share) * exact(need_factor);
      tiers.push_back({to_number(reach), to_number(exact(factor) * salary_over_penalty)});
    }
    known = Tiers(std::move(tiers));
  }
  return known;
}

const SharedList<Shortage::Piece>& OwnCosts::shape(const Number& forecast_error,
                                                   const Number& need_factor, const Tiers& tiers) {
  const auto [known, is_new] = shapes_.try_emplace({forecast_error, need_factor, tiers.begin()});
  if (!is_new) {
    return known->second;
  }
  if (!is_positive(forecast_error) && data_.need_scenarios.empty() && tiers.size() == 0) {
    // The paper's one kink needs no fractions, which would slow a batch of small plans.
    std::vector<Shortage::Piece> kink(is_positive(need_factor) ? 1 : 0,
                                      {need_factor, need_factor, 1});
    return known->second = SharedList(std::move(kink));
  }
  const Hinges law = law_of_need(forecast_error, data_.need_scenarios);
  if ((kinks_ += law.size() * (tiers.size() + 1)) > max_kinks) {
    throw LimitError(fmt::format(
        "the needs and the cover give the costs more than the limit of {} kinks; use fewer "
        "scenarios or tiers, or costs that vary less from period to period",
        max_kinks));
  }
  Hinges hinges;
  Rational reach = 0;
  Rational rate = 0;
  for (std::size_t k = 0; k <= tiers.size(); ++k) {
    const Rational next_rate = k < tiers.size() ? exact(tiers[k].rate) : 1;
    for (const auto& [need, probability] : law) {
      hinges[need * exact(need_factor) - reach] += probability * (next_rate - rate);
    }
    reach = k < tiers.size() ? exact(tiers[k].reach) : reach;
    rate = next_rate;
  }
  return known->second = pieces_of(hinges);
}

}  // namespace headcount::detail
