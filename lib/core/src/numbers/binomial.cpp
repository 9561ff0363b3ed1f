#include <headcount/detail/binomial.hpp>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numbers/number_value.hpp"

// Every tail here is Bernstein's: each side of a binomial passes its mean by t or more with a
// probability of at most exp(-φ(t)), where φ(t) = t² / (2 σ² + 2 t / 3). Coq proves that as
// `binomial_tail_bound`, with `band_tail`, the reach of `band` and the tail in `shortfall`.

namespace headcount::detail {
namespace {

/// Within 2 `chance.error`, relatively. Underflow in these two loses less than 2^-1000.
double mean(Level trials, const Chance& chance) {
  return real(trials) * static_cast<double>(chance.stay);
}

double variance(Level trials, const Chance& chance) {
  return mean(trials, chance) * static_cast<double>(chance.leave);
}

/// Bounds P(X <= level) for a level below the band. The factor 2 and the 0.1% are far more than the
/// rounding of φ and of exp. The cap is past the ratio of any two prices.
Wide far_lower_tail(Level trials, Level level, const Chance& chance) {
  const double t = mean(trials, chance) * (1 - 4 * chance.error) - real(level);
  const double exponent = t * t / (2 * variance(trials, chance) + 2 * t / 3);
  const double halvings = 0.999 * std::numbers::log2e * std::min(exponent, 11'000.0);
  const int whole = static_cast<int>(halvings);
  return ldexp(Wide(std::exp2(whole - halvings)), 1 - whole);
}

}  // namespace

Chance Chance::of_survival(const Number& survival) {
  return {to_wide(survival), to_wide(to_number(1 - exact(survival)))};
}

Chance Chance::then(const Chance& next) const {
  // No subtraction, so relative errors only add: at most 4 more Wide roundings in each chance.
  return {stay * next.stay, leave + stay * next.leave,
          error + 2 * (next.error - roundoff) + 8 * wide_roundoff};
}

double deviation(Level trials, const Chance& chance) {
  return std::sqrt(variance(trials, chance)) * (1 + 0x1p-30) + negligible;
}

LevelRange band(Level trials, const Chance& chance) {
  if (chance.leave == 0 || chance.stay == 0) {
    const Level only = chance.leave == 0 ? trials : 0;
    return {only, only};
  }
  // The reach solves φ(t) = 40. Its last term is the error of the centre.
  constexpr double third = 40.0 / 3;
  const double centre = mean(trials, chance);
  const double sigma = deviation(trials, chance);
  const double reach =
      third + std::sqrt(third * third + 80 * sigma * sigma) + 4 * chance.error * centre;
  return {std::max<Level>(0, static_cast<Level>(centre - reach)),
          std::min(trials, static_cast<Level>(centre + reach))};
}

void BinomialRow::assign(Level trials, const Chance& chance) {
  const LevelRange range = band(trials, chance);
  const Level mode = std::clamp(static_cast<Level>(mean(trials + 1, chance)), range.from, range.to);
  first = range.from;
  weights.assign(index(range.to - first + 1), 0);
  weights[index(mode - first)] = 1;

  // Outward from the mode, by the ratio of neighbours. `ahead` and `behind` count the two outcomes.
  const auto walk = [this, mode](Level steps, Level direction, double ahead, double behind,
                                 double factor, double divisor) {
    double weight = 1;
    double total = 0;
    for (Level step = 1; step <= steps; ++step) {
      weight *= ahead-- * factor / (++behind * divisor);
      if (weight < negligible) {
        break;
      }
      weights[index(mode - first + direction * step)] = weight;
      total += weight;
    }
    return total;
  };
  // Odds past the range of double put the mode at an end, and leave its neighbour negligible.
  const double odds = static_cast<double>(chance.stay / chance.leave);
  const double stayers = real(mode);
  const double leavers = real(trials - mode);
  const double above = walk(range.to - mode, 1, leavers, stayers, odds, 1);
  const double below = walk(mode - first, -1, stayers, leavers, 1, odds);
  const double normaliser = 1 / (1 + above + below);
  for (double& weight : weights) {
    weight *= normaliser;
  }

  // A step makes 3 roundings and uses the rounded odds. A weight is |k - mode| steps out, and
  // E |k - mode| <= σ + 2. That error enters the weights and again their total, whose sum adds
  // n + 2 roundings. The mass outside the band is missing there and is handed to the band.
  error = 2 * (deviation(trials, chance) + 2) * (3 * roundoff + chance.error) +
          real(std::ssize(weights) + 4) * roundoff + 2 * band_tail;
}

Shortfall shortfall(Level trials, Level need, const Chance& chance, BinomialRow& scratch) {
  const LevelRange range = band(trials, chance);
  const bool deterministic = chance.leave == 0 || chance.stay == 0;
  if (range.to < need) {
    // g = need - q y + E (X - need)+. As φ(t) / t rises, the tail from t = need - q y on integrates
    // to at most t exp(-φ(t)) / φ(t), which is below need × band_tail.
    const double tail = deterministic || trials < need ? 0 : band_tail;
    return {{1, tail}, {real(need) - mean(trials, chance), real(need) * (tail + 3 * chance.error)}};
  }
  if (range.from >= need) {
    const Wide tail = deterministic || need <= 0 ? 0 : far_lower_tail(trials, need - 1, chance);
    return {{0, tail}, {0, real(need) * tail}};
  }
  scratch.assign(trials, chance);
  double probability = 0;
  double expectation = 0;  // The sum over k < need of P(X <= k).
  for (std::size_t k = 0; k < index(need - range.from); ++k) {
    probability += scratch.weights[k];
    expectation += probability;
  }
  const double error = scratch.error + 2 * real(need - range.from) * roundoff;
  return {{probability, error}, {expectation, real(need) * error}};
}

}  // namespace headcount::detail
