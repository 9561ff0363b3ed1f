#include "estimate/scatter.hpp"

#include <algorithm>
#include <boost/math/distributions/chi_squared.hpp>
#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>
#include <cmath>
#include <utility>

namespace headcount::detail::estimation {

Scatter::Scatter(Observations history, std::size_t seasons)
    : periods_(static_cast<double>(history.size())),
      freedom_(periods_ - static_cast<double>(seasons)) {
  const TurnoverModel model = fit(history, seasons, 1).model;
  const double overall = fit(history, 1, 1).model.chance(0, 0);
  double last = 0;
  double reciprocals = 0;
  for (const Observation& seen : history) {
    const double chance = model.chance(model.rate_index(seen), 0);
    const double mean = seen.staff * chance;
    const double variance = mean * (1 - chance);
    const double z = (seen.leavers - mean) / std::sqrt(variance);
    staff_ += seen.staff;
    leavers_ += seen.leavers;
    squares_ += z * z;
    neighbours_ += z * std::exchange(last, z);
    between_ += seen.staff * std::pow(chance - overall, 2) / (overall * (1 - overall));
    variance_ += variance;
    mean_squares_ += mean * mean;
    sensitivity_ += mean * mean / variance;
    reciprocals += 1 / seen.staff;
  }
  // A z² has the variance 2 + (1 - 2p)² / v - 2 / n. Fitting p takes out the part of the middle
  // term that all periods share. Leaving out the last term errs toward a fit.
  if (const double p = turnover(); p > 0 && p < 1) {
    unevenness_ = std::max(0.0, reciprocals - periods_ * periods_ / staff_) *
                  std::pow(1 - 2 * p, 2) / (p * (1 - p));
  }
}

std::optional<double> Scatter::dispersion() const {
  const bool could_vary = freedom_ > 0 && leavers_ > 0 && leavers_ < staff_;
  return could_vary ? std::optional(squares_ / freedom_) : std::nullopt;
}

// The statistic is taken as a multiple of a chi-squared, with its own mean and variance.
bool Scatter::is_binomial() const {
  if (!dispersion()) {
    return true;
  }
  const double scale = 1 + unevenness_ / (2 * freedom_);
  return squares_ / scale <= quantile(boost::math::chi_squared(freedom_ / scale), 0.95);
}

// Slow swings fall on all seasons alike, so the noise is measured by the steps from one z to the
// next, whose squares add up to about 2 (Σ z² - Σ z_t z_{t-1}).
bool Scatter::shows_season() const {
  const double contrasts = periods_ - freedom_ - 1;
  const double noise = std::max(1.0, (squares_ - std::max(neighbours_, 0.0)) / freedom_);
  return between_ / contrasts / noise > quantile(boost::math::fisher_f(contrasts, freedom_), 0.99);
}

// The correlation of the rate's swings from one period to the next. Binomial noise adds to Σ z² but
// not to Σ z_t z_{t-1}, so it is taken out. The last term undoes the usual bias of such a ratio.
double Scatter::persistence() const {
  if (is_binomial()) {
    return 0;
  }
  const double seen = neighbours_ / (squares_ - freedom_);
  return std::clamp(seen + (1 + 3 * seen) / periods_, 0.0, (periods_ - 1) / (periods_ + 1));
}

// Let the rate swing by a factor with variance σ² and correlation ρ^k at lag k. Then Σ z² has the
// mean freedom + σ² Σ m² / v, which gives σ², and all leavers have the variance
//
//   Σ v + σ² Σ m² (1 + ρ) / (1 - ρ).
//
// The interval is Wilson's for the smaller staff whose binomial share would vary as much. It uses
// Student's t. With runs, the log of (1 + ρ) / (1 - ρ) is estimated with a variance of about four
// times that ratio over the periods, as if from a chi-squared with half the periods over the ratio.
Interval Scatter::interval() const {
  const double rho = persistence();
  const double run = (1 + rho) / (1 - rho);
  const double swing = std::max(0.0, dispersion().value_or(1) - 1) * periods_ / sensitivity_;
  const double staff = staff_ / (1 + swing * mean_squares_ * run / variance_);
  const double freedom = rho > 0 ? freedom_ / (2 * run) : freedom_;
  const double t = quantile(boost::math::students_t(std::max(freedom, 2.0)), 0.975);

  const double p = turnover();
  const double pull = t * t / staff;
  const double centre = (p + pull / 2) / (1 + pull);
  const double radius = std::sqrt(pull * (p * (1 - p) + pull / 4)) / (1 + pull);
  return {std::clamp(centre - radius, 0.0, p), std::clamp(centre + radius, p, 1.0)};
}

}  // namespace headcount::detail::estimation
