#include "thinning/band_sums.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <optional>

namespace headcount::detail {
namespace {

/// All the means in one walk over the union of their bands, unless its weights could overflow.
std::optional<GroupOfMeans> means_together(const Curve& f, LevelRange levels,
                                           const Scenario& scenario, Window& window) {
  kernels::Group trials{};
  kernels::Group odds{};
  LevelRange support{levels.from, 0};
  double sigma = 0;
  double odds_error = 0;
  double highest_mean = 0;
  for (std::size_t j = 0; j < kernels::group; ++j) {
    const Level y = std::min(levels.from + static_cast<Level>(j), levels.to);
    const Chance chance = scenario.chance_at(y);
    if (std::min(chance.stay, chance.leave) < 0x1p-100) {
      return std::nullopt;
    }
    const LevelRange likely = band(y, chance);
    support = {std::min(support.from, likely.from), std::max(support.to, likely.to)};
    trials[j] = real(y);
    odds[j] = static_cast<double>(chance.stay / chance.leave);
    sigma = std::max(sigma, deviation(y, chance));
    odds_error = std::max(odds_error, chance.error);
    highest_mean = std::max(highest_mean, real(y) * static_cast<double>(chance.stay));
  }
  // A weight starts at 1 and rises until its mode, by ratios of which the first is the greatest.
  const double steepest =
      std::ranges::max(odds) * real(levels.to - support.from) / real(support.from + 1);
  if (steepest > 1 && (highest_mean + 2 - real(support.from)) * std::log2(steepest) > 400) {
    return std::nullopt;
  }
  const auto [centre, radius] = window.copy_centred(f, support);
  GroupOfMeans result{kernels::means_at_own_odds(window.values.data(), window.size,
                                                 real(support.from), odds, trials),
                      relative_mean_error(window.size, sigma, 4 * roundoff + odds_error) * radius +
                          (2 * band_tail + roundoff) * f.magnitude};
  for (double& mean : result.means) {
    mean += centre;
  }
  return result;
}

}  // namespace

Bounded<double> binomial_mean(const Curve& f, Level offset, Level trials, const Chance& chance,
                              KeptRows& rows) {
  const LevelRange likely = band(trials, chance);
  if (offset + likely.to < f.start) {
    // Evaluating f takes 2 roundings, the mean 3, and the result 2. Off the line, f differs from it
    // by at most the sizes of both.
    const double mean = real(offset) + static_cast<double>(chance.stay) * real(trials);
    const double whole_line = std::abs(f.intercept) + std::abs(f.slope) * real(offset + trials);
    return {f.intercept + f.slope * mean,
            7 * roundoff * f.line_size() + band_tail * (f.magnitude + whole_line)};
  }
  const BinomialRow& row = rows.of(trials, chance);
  const Level first = offset + row.first;
  const Level count = std::ssize(row.weights);
  const double centre = f(first + count / 2);
  const double* const weights = row.weights.data();
  const Level stored = std::clamp(f.start, first, first + count);
  double sum = 0;
  double radius = 0;
  for (Level x = first; x < stored; ++x) {
    sum += weights[x - first] * (f(x) - centre);
    radius = std::max(radius, std::abs(f(x) - centre));
  }
  if (stored < first + count) {
    const double* const values = &f.values[index(stored - f.start)];
    const auto [least, most] = kernels::extremes(values, index(first + count - stored));
    radius = std::max({radius, centre - least, most - centre});
    sum += std::transform_reduce(
        weights + (stored - first), weights + count, values, 0.0, std::plus(),
        [centre](double weight, double value) { return weight * (value - centre); });
  }
  // As in Band: the weights and the sum scale with the radius, and the tails with all of f.
  return {centre + sum, (row.error + real(count + 2) * roundoff) * radius +
                            (2 * band_tail + roundoff) * f.magnitude};
}

// Only the ratios of the weights matter, so count their errors from the mean, with
// E |k - mean| <= σ + 1. That tilts an average of values that lie within two radii of it. The sum
// and the total then round `run_length` times in a run and once for each run. The centring and the
// division are 2 more.
double relative_mean_error(std::size_t terms, double sigma, double step_error) {
  const std::size_t sum_roundings = kernels::run_length + terms / kernels::run_length + 1;
  return 2 * (sigma + 1) * step_error + static_cast<double>(2 * sum_roundings + 2) * roundoff;
}

GroupOfMeans strained_means(const Curve& f, LevelRange levels, const Scenario& scenario,
                            Window& scratch) {
  if (band(levels.to, scenario.chance_at(levels.to)).to >= f.start) {
    if (const auto together = means_together(f, levels, scenario, scratch)) {
      return *together;
    }
  }
  GroupOfMeans result;
  KeptRows rows;
  for (Level y = levels.from; y <= levels.to; ++y) {
    const auto [mean, error] = binomial_mean(f, 0, y, scenario.chance_at(y), rows);
    result.means[index(y - levels.from)] = mean;
    result.error = std::max(result.error, error);
  }
  return result;
}

}  // namespace headcount::detail
