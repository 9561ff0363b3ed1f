#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <headcount/instance.hpp>
#include <headcount/results.hpp>

/// \file
/// What an employer's past says about its turnover. These are statistics, not certificates. The
/// methods are in docs/estimate.md.

namespace headcount {

/// One period of the past.
struct PastPeriod {
  Level staff = 0;    ///< At its start.
  Level leavers = 0;  ///< Of those.

  friend bool operator==(const PastPeriod&, const PastPeriod&) = default;
};

/// The past of one team.
struct History {
  std::string name{};
  std::vector<PastPeriod> periods{};  ///< In time order.
  int periods_per_year = 0;           ///< With 0, no season is looked for.
  /// Each period's place in the calendar year, from 0. Without them, the first period starts a
  /// year.
  std::vector<int> places_in_year{};
  std::vector<std::string> warnings{};  ///< Its reader's doubts, which the estimate keeps.
};

/// The fields of a plan that a history gives, in short decimals.
struct EstimatedFields {
  std::vector<Number> turnover{};  ///< One value, or with a season one for each period of the year.
  std::vector<Regime> regimes{};   ///< None, or two to four, from the lowest turnover.
  std::string initial_regime{};    ///< The likeliest in the period after the history.
};

/// How well a fit to the first two thirds of a history foresaw the rest, one period ahead.
struct Backtest {
  std::size_t periods = 0;
  double coverage = 0;           ///< The share of them whose leavers fell in the 90% band.
  double binomial_coverage = 0;  ///< The same for one constant rate.
};

struct Estimate {
  std::string name{};
  std::size_t periods = 0;  ///< Those that have any staff.
  int periods_per_year = 0;
  double turnover = 0;           ///< All leavers over all staff, so it is for one period.
  Interval turnover_interval{};  ///< At 95%, allowing for the dispersion and for runs.
  /// The variance of the leavers over a binomial's at one rate. There is none for a single period,
  /// or a turnover of 0 or 1.
  std::optional<double> dispersion{};
  bool binomial_fits = true;  ///< Chance can explain the dispersion, at the 5% level.
  EstimatedFields fields{};
  std::optional<Backtest> backtest{};  ///< None for a short history.
  bool has_calendar = false;           ///< A season starts with the calendar year.
  int next_place_in_year = 0;          ///< That of the period after the history.
  std::vector<std::string> warnings{};
};

/// A history with fewer periods gets no regimes and no backtest.
inline constexpr std::size_t short_history = 24;

/// Throws InputError when there is never any staff, or a period has more leavers than staff. It
/// draws no random numbers. O(periods).
Estimate estimate(const History& history);

}  // namespace headcount
