#pragma once

#include <cstddef>
#include <span>
#include <vector>

/// \file
/// Leavers as Binomial(staff, the season's rate × the regime's factor), where the regime is a
/// hidden Markov chain. A constant rate is the case of one season and one regime.

namespace headcount::detail::estimation {

/// A period that has staff.
struct Observation {
  double staff;
  double leavers;
  std::size_t season;
};

using Observations = std::span<const Observation>;

/// A chance for each regime.
using Chances = std::vector<double>;

struct TurnoverModel {
  std::vector<double> rates{};     ///< One for each season, or one for all.
  std::vector<double> factors{1};  ///< They rise, and their mean over the history is 1.
  std::vector<Chances> next{{1}};  ///< No entry is 0.

  std::size_t regimes() const { return factors.size(); }
  std::size_t rate_index(const Observation& seen) const { return seen.season % rates.size(); }
  std::size_t parameters() const { return rates.size() + regimes() * regimes() - 1; }

  /// The chance of leaving, kept just inside (0, 1) so that nothing is impossible.
  double chance(std::size_t rate_index, std::size_t regime) const;
};

struct Fit {
  TurnoverModel model{};
  double log_likelihood = 0;  ///< Without the binomial coefficients, which all models share.
};

/// The likeliest model of that size that a few fixed starts lead to. O(periods).
Fit fit(Observations history, std::size_t seasons, std::size_t regimes);

/// The relative variance of the rate within a regime that would explain what scatter the regimes
/// leave. It is 0 for a model without any, which claims to be binomial.
double swing_within_regimes(const TurnoverModel& model, Observations history);

/// The chances of the regimes in each period, given only those before it, and in one period more.
std::vector<Chances> regimes_ahead(const TurnoverModel& model, Observations history);

}  // namespace headcount::detail::estimation
