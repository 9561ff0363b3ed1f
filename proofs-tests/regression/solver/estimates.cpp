#include <algorithm>
#include <boost/random/bernoulli_distribution.hpp>
#include <boost/random/binomial_distribution.hpp>
#include <boost/random/gamma_distribution.hpp>
#include <boost/random/mersenne_twister.hpp>
#include <cmath>
#include <numbers>

#include <headcount/error.hpp>
#include <headcount/estimate.hpp>
#include <headcount/rational.hpp>

#include "catch.hpp"

namespace headcount::testing {
namespace {

// A monthly world whose mean turnover is `turnover`.
struct World {
  int months = 60;
  Level staff = 300;
  double turnover = 0.02;
  double season = 0;   // The amplitude of a sine over the year.
  double regimes = 0;  // Two regimes have the factors 1 ± this.
  double stay = 0.9;   // The chance that a regime lasts.
  double noise = 0;    // The variance of a factor that is new each month.

  double rate_in(int month) const {
    return turnover * (1 + season * std::sin(month * std::numbers::pi / 6));
  }

  History draw(unsigned seed) const {
    boost::random::mt19937 dice(seed);
    History history{.periods_per_year = 12};
    bool is_high = seed % 2 == 0;
    for (int t = 0; t < months; ++t) {
      is_high = is_high == boost::random::bernoulli_distribution<>(stay)(dice);
      const double shock =
          noise > 0 ? boost::random::gamma_distribution<>(1 / noise, noise)(dice) : 1;
      const double chance = rate_in(t) * (is_high ? 1 + regimes : 1 - regimes) * shock;
      const Level now = staff + staff * (t % 7) / 10;
      history.periods.push_back(
          {now, boost::random::binomial_distribution<Level>(now, chance)(dice)});
    }
    return history;
  }
};

// The share of histories in which each thing happens.
struct Shares {
  double covered = 0;
  double misfit = 0;
  double seasonal = 0;
  double with_regimes = 0;
  double with_two_regimes = 0;
  double in_band = 0;
};

Shares shares_in(const World& world, unsigned count) {
  Shares shares;
  for (unsigned seed = 0; seed < count; ++seed) {
    const Estimate found = estimate(world.draw(seed));
    const auto add = [count](double& share, double weight) { share += weight / count; };
    const Interval& interval = found.turnover_interval;
    add(shares.covered, interval.low <= world.turnover && world.turnover <= interval.high);
    add(shares.misfit, !found.binomial_fits);
    add(shares.seasonal, found.fields.turnover.size() > 1);
    add(shares.with_regimes, !found.fields.regimes.empty());
    add(shares.with_two_regimes, found.fields.regimes.size() == 2);
    add(shares.in_band, found.backtest.value_or(Backtest{}).coverage);
  }
  return shares;
}

TEST_CASE("a binomial history is covered, fits, and gets the simplest model") {
  for (const World& world :
       {World{}, World{.months = 24, .staff = 5000},
        World{.months = 48, .staff = 15, .turnover = 0.01}, World{.staff = 40, .turnover = 0.6}}) {
    CAPTURE(world.months, world.staff);
    const Shares shares = shares_in(world, 500);
    CHECK(shares.covered >= 0.93);
    CHECK(shares.covered <= 0.985);
    CHECK(shares.misfit >= 0.02);
    CHECK(shares.misfit <= 0.1);
    CHECK(shares.seasonal + shares.with_regimes <= 0.03);
    CHECK(shares.in_band >= 0.88);
  }
}

TEST_CASE("the interval allows for noise and for runs, and neither passes for a season", "[slow]") {
  const Shares noisy = shares_in({.staff = 3000, .noise = 0.1}, 200);
  CHECK(noisy.covered >= 0.92);
  CHECK(noisy.covered <= 0.99);
  CHECK(noisy.misfit >= 0.99);
  CHECK(noisy.seasonal <= 0.05);
  CHECK(noisy.in_band >= 0.87);

  const Shares runs = shares_in({.months = 120, .staff = 1000, .regimes = 0.5}, 200);
  CHECK(runs.covered >= 0.9);
  CHECK(runs.covered <= 0.99);
  CHECK(runs.seasonal <= 0.05);
  CHECK(runs.with_two_regimes >= 0.95);
  CHECK(runs.in_band >= 0.88);
  CHECK(runs.in_band <= 0.94);
}

TEST_CASE("a planted season is recovered, in the calendar's order") {
  const World world{.staff = 5000, .season = 0.5};
  const Shares shares = shares_in(world, 40);
  CHECK(shares.seasonal >= 0.99);
  CHECK(shares.with_regimes <= 0.1);

  History from_april = world.draw(1);
  from_april.periods.erase(from_april.periods.begin(), from_april.periods.begin() + 3);
  for (int t = 3; t < world.months; ++t) {
    from_april.places_in_year.push_back(t % 12);
  }
  const std::vector<Number> season = estimate(from_april).fields.turnover;
  REQUIRE(season.size() == 12);
  for (int month = 0; month < 12; ++month) {
    CHECK(std::abs(season[month].to_double() / world.rate_in(month) - 1) < 0.2);
  }
}

TEST_CASE("planted regimes are recovered beside a season, and make a valid plan") {
  History history = World{.months = 600, .staff = 2000, .season = 0.4, .regimes = 0.5}.draw(2);
  for (const auto& [leavers, regime] : {std::pair(60, "high"), std::pair(20, "low")}) {
    history.periods.back() = {2000, leavers * 8 / 10};
    const Estimate found = estimate(history);
    const EstimatedFields& fields = found.fields;
    REQUIRE(fields.regimes.size() == 2);
    CHECK(fields.initial_regime == regime);
    CHECK(std::abs(fields.regimes[1].turnover_factor.to_double() /
                       fields.regimes[0].turnover_factor.to_double() -
                   3) < 0.15);
    for (std::size_t i = 0; i < 2; ++i) {
      const std::vector<Number>& next = fields.regimes[i].next;
      CHECK(std::abs(next[i].to_double() - 0.9) < 0.05);
      CHECK(to_rational(next[0]) + to_rational(next[1]) == 1);
      CHECK(next[i].to_string().size() <= 5);
    }
    CHECK(found.backtest.value_or(Backtest{}).coverage > 0.85);
    CHECK(found.backtest.value_or(Backtest{}).binomial_coverage < 0.5);
    CHECK_NOTHROW(Instance({.required_staff = std::vector<Level>(12, 10),
                            .turnover = fields.turnover,
                            .fixed_cost = 1,
                            .hire_cost = 1,
                            .salary = 1,
                            .penalty = 5,
                            .repeat_from = 1,
                            .regimes = fields.regimes,
                            .initial_regime = fields.initial_regime}));
    const Estimate again = estimate(history);
    CHECK(again.fields.regimes == fields.regimes);
    CHECK(again.turnover_interval.low == found.turnover_interval.low);
  }
}

TEST_CASE("the dispersion is Pearson's, and a short history gets a wide interval and no regimes") {
  // The squares are 4 × 25 over a variance of 9, on 3 degrees of freedom.
  const Estimate small = estimate({.periods = {{100, 5}, {100, 15}, {0, 0}, {100, 5}, {100, 15}}});
  CHECK(small.periods == 4);
  CHECK(small.turnover == 0.1);
  CHECK(std::abs(small.dispersion.value_or(0) - 100.0 / 27) < 1e-12);
  CHECK_FALSE(small.binomial_fits);
  CHECK(small.turnover_interval.low < 0.05);
  CHECK(small.turnover_interval.high > 0.2);

  const Estimate brief =
      estimate(World{.months = 23, .staff = 9000, .regimes = 0.8, .stay = 0.7}.draw(1));
  CHECK_FALSE(brief.binomial_fits);
  CHECK(brief.fields.regimes.empty());
  CHECK_FALSE(brief.backtest);
}

TEST_CASE("degenerate histories are estimated, and impossible ones refused") {
  for (const PastPeriod period :
       {PastPeriod{50, 0}, PastPeriod{50, 50}, PastPeriod{max_level, 0}}) {
    for (const std::size_t count : {1, 48}) {
      const Estimate found =
          estimate({.periods = std::vector(count, period), .periods_per_year = 12});
      CHECK(found.fields.turnover == std::vector<Number>{period.leavers == 0 ? 0 : 1});
      CHECK_FALSE(found.dispersion);
      CHECK(found.turnover_interval.low < found.turnover_interval.high);
    }
  }
  History all_or_none{.periods_per_year = 12};
  for (int t = 0; t < 96; ++t) {
    all_or_none.periods.push_back({max_level, t % 12 == 11 || t == 70 ? max_level : 0});
  }
  const Estimate found = estimate(all_or_none);
  CHECK(std::ranges::max(found.fields.turnover) <= 1);
  CHECK(found.turnover_interval.low < found.turnover);

  CHECK_THROWS_WITH(estimate({.periods = {{5, 1}, {5, 6}}}),
                    "leavers in period 2 is 6, but must be from 0 to the staff of 5");
  CHECK_THROWS_AS(estimate({}), InputError);
  CHECK_THROWS_AS(estimate({.periods = {{-1, 0}}}), InputError);
  CHECK_THROWS_AS(estimate({.periods = {{5, 1}}, .periods_per_year = 4, .places_in_year = {4}}),
                  InputError);
}

}  // namespace
}  // namespace headcount::testing
