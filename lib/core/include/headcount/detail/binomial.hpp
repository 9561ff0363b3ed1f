#pragma once

#include <vector>

#include <headcount/detail/rounding.hpp>
#include <headcount/results.hpp>

namespace headcount::detail {

/// The chances to stay (q) and to leave (p). Each is rounded from its exact value, since 1 - p
/// would lose a small q. Zero means exactly zero.
struct Chance {
  Wide stay = 1;
  Wide leave = 0;
  /// Bounds the relative error of either, and of their ratio once that is rounded to double.
  double error = roundoff;

  static Chance of_survival(const Number& survival);

  /// The chances over this span and then `next`.
  Chance then(const Chance& next) const;
};

/// Bounds the probability outside `band`: 2 exp(-40), rounded up.
inline constexpr double band_tail = 1e-17;

/// The values that Binomial(trials, q) takes, but for a probability of at most `band_tail`.
LevelRange band(Level trials, const Chance& chance);

/// An upper bound on the standard deviation of Binomial(trials, q).
double deviation(Level trials, const Chance& chance);

/// The probabilities of Binomial(trials, q) on its band. None is subnormal.
struct BinomialRow {
  Level first = 0;
  std::vector<double> weights;
  /// Bounds the sum of all errors in the weights, those outside the band included.
  double error = 0;

  /// O(deviation). Requires trials <= 2^53 and a mean of at most 2^50.
  void assign(Level trials, const Chance& chance);
};

/// How Binomial(trials, q) falls short of a need.
struct Shortfall {
  Bounded<Wide> probability;  ///< P(X < need).
  Bounded<Wide> mean;         ///< E (need - X)+, the paper's g.
};

/// O(deviation), and O(1) when the need is outside the band. `scratch` saves allocations.
Shortfall shortfall(Level trials, Level need, const Chance& chance, BinomialRow& scratch);

}  // namespace headcount::detail
