#include "ties/far_tail.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

// The mean is the chance of the edge, times a sum of values with weights in the ratios of the
// binomial. Outward of the mean, that chance and each ratio grow as the mean comes nearer. So the
// two ends of `trials` bound all between.

namespace headcount::detail {
namespace {

/// log n!, by Robbins's form of Stirling's formula.
Bounded<double> log_factorial(Level count) {
  if (count == 0) {
    return {0, 0};
  }
  const double n = real(count);
  return {n * (std::log(n) - 1) + std::log(2 * std::numbers::pi * n) / 2 + 1 / (12 * n),
          1 / (144 * n * n)};
}

/// Bounds P(Binomial(trials, q) = k), from above if `side` is +1 and from below if it is -1.
Wide chance_bound(Level trials, Level k, const Chance& chance, double side) {
  if (k > trials) {
    return 0;
  }
  const auto [all, all_error] = log_factorial(trials);
  const auto [stayers, stayers_error] = log_factorial(k);
  const auto [leavers, leavers_error] = log_factorial(trials - k);
  const double powers = real(k) * std::log(static_cast<double>(chance.stay)) +
                        real(trials - k) * std::log(static_cast<double>(chance.leave));
  // 2^-40 of every term is thousands of roundings, and covers log and exp2 many times over.
  const double error = all_error + stayers_error + leavers_error +
                       0x1p-40 * (2 * all - powers + real(trials + 1)) +
                       2 * real(trials) * chance.error;
  const double bits = (all - stayers - leavers + powers + side * error) * std::numbers::log2e;
  constexpr int fewest_bits = -1'000'000'000;
  if (bits < fewest_bits) {
    return side > 0 ? ldexp(Wide(1), fewest_bits) : 0;
  }
  const int whole = static_cast<int>(bits);
  return ldexp(Wide(std::exp2(bits - whole)), whole);
}

Interval value_at(const TailFunction& f, Level x) {
  if (!f.at) {
    return f.range;
  }
  const auto [value, error] = f.at(x);
  return {std::max(value - error, f.range.low), std::min(value + error, f.range.high)};
}

/// The sum of f(x) P(X = x) / P(X = edge), for trials from `nearest` to `farthest`.
Interval weighted_sum(const TailFunction& f, Level nearest, Level farthest, const Chance& chance) {
  const double odds = static_cast<double>(chance.stay / chance.leave);
  const auto ratio = [&](Level trials, Level x) {
    return f.outward > 0 ? real(std::max<Level>(trials - x, 0)) * odds / real(x + 1)
                         : real(x) / (real(trials - x + 1) * odds);
  };
  Interval sum{0, 0};
  Interval size{0, 0};
  const auto add = [&](Interval value, Interval weight) {
    const double low = value.low * (value.low > 0 ? weight.low : weight.high);
    const double high = value.high * (value.high > 0 ? weight.high : weight.low);
    sum = {sum.low + low, sum.high + high};
    size = {size.low + std::abs(low), size.high + std::abs(high)};
  };

  Interval weight{1, 1};
  double last_ratio = 0;
  std::size_t steps = 0;
  for (Level x = f.edge; weight.high > 0x1p-60; x += f.outward, ++steps) {
    add(value_at(f, x), weight);
    last_ratio = ratio(nearest, x);
    const double least = weight.low * ratio(farthest, x);
    weight = {least < negligible ? 0 : least, weight.high * last_ratio};
  }
  // The ratios only fall, so the rest is below a geometric series. The 2 covers its rounding.
  add(f.range, {0, 2 * weight.high / (1 - last_ratio)});

  // Each step makes 3 roundings in a weight and 1 in the sum, and uses the rounded odds.
  const double slack = static_cast<double>(steps + 2) * (4 * roundoff + chance.error);
  return {sum.low - slack * size.low, sum.high + slack * size.high};
}

/// Any mean of f lies among its values up to the end of the `outermost` band, but for the rest.
Enclosure likely_values(const TailFunction& f, LevelRange outermost) {
  const Enclosure any{std::min(f.range.low, 0.0), std::max(f.range.high, 0.0)};
  const Level count = 1 + f.outward * ((f.outward > 0 ? outermost.to : outermost.from) - f.edge);
  if (count > outermost.to + 1 - outermost.from) {
    return any;
  }
  Interval likely{0, 0};
  for (Level step = 0; step < count; ++step) {
    const auto [low, high] = value_at(f, f.edge + f.outward * step);
    likely = {std::min(likely.low, low), std::max(likely.high, high)};
  }
  return any & (Enclosure{likely.low, likely.high} + any * Enclosure{0, band_tail});
}

}  // namespace

Enclosure tail_mean(const TailFunction& f, LevelRange trials, const Chance& chance) {
  const bool upper = f.outward > 0;
  if (upper ? f.edge > trials.to : f.edge < 0) {
    return {};
  }
  const Level nearest = upper ? trials.to : trials.from;
  const Level farthest = upper ? trials.from : trials.to;
  const double mean = real(nearest) * static_cast<double>(chance.stay);
  const bool outside = real(f.outward) * (real(f.edge) - mean) >= 1;
  if (outside && (chance.stay == 0 || chance.leave == 0)) {
    return {};
  }
  // Moderate odds keep every product clear of underflow.
  if (!outside || std::min(chance.stay, chance.leave) < underflow_error) {
    return likely_values(f, band(nearest, chance));
  }
  const auto [low, high] = weighted_sum(f, nearest, farthest, chance);
  return Enclosure{low, high} * Enclosure{chance_bound(farthest, f.edge, chance, -1),
                                          chance_bound(nearest, f.edge, chance, +1)};
}

}  // namespace headcount::detail
