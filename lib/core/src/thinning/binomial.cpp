#include <headcount/detail/binomial.hpp>

#include <algorithm>
#include <cmath>

#include "numbers/number_value.hpp"

// Every tail here is Bernstein's: each side of a binomial passes its mean by t or more with a
// probability of at most exp(-φ(t)), where φ(t) = t² / (2 σ² + 2 t / 3).

namespace headcount::detail {
namespace {

Wide mean(Level trials, const Chance& chance) { return real(trials) * chance.stay; }

Wide variance(Level trials, const Chance& chance) { return mean(trials, chance) * chance.leave; }

/// Bounds P(X <= level) for a level below the band. The factor 2 and the 0.1% are far more than the
/// rounding of φ and of exp. The cap keeps the result from underflowing to zero.
Wide far_lower_tail(Level trials, Level level, const Chance& chance) {
  const Wide t = mean(trials, chance) * (1 - 2 * Wide(chance.error)) - real(level);
  const Wide exponent = t * t / (2 * variance(trials, chance) + 2 * t / 3);
  return 2 * std::exp(-0.999L * std::min(exponent, 11'000.0L));
}

}  // namespace

Chance Chance::of(const Period& period) {
  return {to_wide(period.survival), to_wide(period.turnover)};
}

Chance Chance::of_survival(const Number& survival) {
  return {to_wide(survival), to_wide(to_number(1 - exact(survival)))};
}

Chance Chance::then(const Chance& next) const {
  // No subtraction, so relative errors only add: at most 4 more Wide roundings in each chance.
  return {stay * next.stay, leave + stay * next.leave,
          error + 2 * (next.error - roundoff) + 8 * wide_roundoff};
}

double deviation(Level trials, const Chance& chance) {
  return std::sqrt(static_cast<double>(variance(trials, chance))) * (1 + 0x1p-30) + negligible;
}

LevelRange band(Level trials, const Chance& chance) {
  if (chance.leave == 0 || chance.stay == 0) {
    const Level only = chance.leave == 0 ? trials : 0;
    return {only, only};
  }
  // The reach solves φ(t) = 40. Its last term is the error of the centre.
  constexpr double third = 40.0 / 3;
  const double centre = static_cast<double>(mean(trials, chance));
  const double sigma = deviation(trials, chance);
  const double reach =
      third + std::sqrt(third * third + 80 * sigma * sigma) + 4 * chance.error * centre;
  return {std::max<Level>(0, static_cast<Level>(centre - reach)),
          std::min(trials, static_cast<Level>(centre + reach))};
}

void BinomialRow::assign(Level trials, const Chance& chance) {
  const LevelRange range = band(trials, chance);
  const Level mode = std::clamp(static_cast<Level>(static_cast<double>(mean(trials + 1, chance))),
                                range.from, range.to);
  first = range.from;
  weights.assign(index(range.to - first + 1), 0);
  weights[index(mode - first)] = 1;

  // Outward from the mode, by the ratio of neighbours. `ahead` and `behind` count the two outcomes.
  const auto walk = [this, mode](Level steps, Level direction, double ahead, double behind,
                                 Wide odds) {
    const double ratio = steps > 0 ? static_cast<double>(odds) : 0;
    double weight = 1;
    double total = 0;
    for (Level step = 1; step <= steps; ++step) {
      weight *= ahead-- * ratio / ++behind;
      if (weight < negligible) {
        break;
      }
      weights[index(mode - first + direction * step)] = weight;
      total += weight;
    }
    return total;
  };
  const double stayers = real(mode);
  const double leavers = real(trials - mode);
  const double above = walk(range.to - mode, 1, leavers, stayers, chance.stay / chance.leave);
  const double below = walk(mode - first, -1, stayers, leavers, chance.leave / chance.stay);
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
    const Wide tail = deterministic || trials < need ? 0 : band_tail;
    return {{1, tail}, {real(need) - mean(trials, chance), real(need) * (tail + 2 * chance.error)}};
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
  const Wide error = scratch.error + 2 * real(need - range.from) * roundoff;
  return {{probability, error}, {expectation, real(need) * error}};
}

}  // namespace headcount::detail
