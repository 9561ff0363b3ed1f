#include <algorithm>
#include <cmath>

#include "dp/decide.hpp"
#include "thinning/kernels.hpp"
#include "ties/ties.hpp"

// Near its minimum, a large firm's G is so flat that neighbours may differ by less than its error.
// Their difference is far better known than either: G(y + 1) - G(y) = c + q E Δf(Bin(y, q)) sums
// only small terms, and thinning smooths the errors that f inherited.

namespace headcount::detail {
namespace {

/// q E Δf(Bin(y, q)). Its error leaves room for the 2 roundings of weighing it.
Bounded<double> thinned_slope(const RoundedG& G, Level y, const Chance& chance, BinomialRow& row) {
  row.assign(y, chance);
  double mean = 0;
  double steepest = 0;
  Level x = row.first;
  for (const double weight : row.weights) {
    const double difference = G.f(x + 1) - G.f(x);
    mean += weight * difference;
    steepest = std::max(steepest, std::abs(difference));
    ++x;
  }
  const double own = (row.error + real(std::ssize(row.weights) + 6) * roundoff) * steepest +
                     2 * band_tail * G.f.magnitude + underflow_error;

  // The case m = 1 of the bound in thinning/interpolation.cpp, applied to the error of f.
  const Wide squared = std::min<Wide>(chance.stay / (chance.leave * real(y + 1)), 4);
  const double inherited = G.f_error * static_cast<double>(sqrt(squared)) * (1 + 4 * roundoff);
  return {static_cast<double>(chance.stay * mean), own + inherited};
}

/// What the slope of the true G at y proves. O(deviation).
Trend trend_by_slope(const RoundedG& G, Level y, BinomialRow& scratch) {
  Wide value = G.hire_cost;
  Wide error = 2 * roundoff * std::abs(G.hire_cost);
  for (const Scenario& scenario : G.leaving) {
    if (y < scenario.calm()) {
      return Trend::unsure;  // With workload the slope has other terms.
    }
    const Bounded<double> part = thinned_slope(G, y, scenario.chance(), scratch);
    value += to_wide(scenario.probability) * part.value;
    error += to_wide(scenario.probability) * part.error;
  }
  return value < -error ? Trend::falls : value > error ? Trend::rises : Trend::unsure;
}

/// Finds the trends of a range of levels. Whole stretches are tried by their values, flat ones by
/// the structure, and single steps by their slopes.
class TrendFinder {
 public:
  /// With `until_doubt`, it stops short of the first step that is unsure.
  TrendFinder(const RoundedG& G, LevelRange levels, bool until_doubt)
      : G_(G), levels_(levels), margin_(G.margin(levels.to)), until_doubt_(until_doubt) {}

  /// Levels count from the first of the range.
  Trends find(Level longest) && {
    const Level start = G_.J.start;
    for (Level y = levels_.from; y < levels_.to;) {
      const Level alike = y + 1 < start ? start - 1 - y : y < start ? 1 : longest;
      const Level steps = std::min(alike, levels_.to - y);
      find(y, steps);
      y += steps;
    }
    return std::move(trends_);
  }

 private:
  /// The margin allows for G being off its line, and for the roundings here.
  Interval rises(Level y, Level steps) const {
    const Curve& J = G_.J;
    if (y >= J.start) {
      return kernels::extreme_steps(&J.values[index(y - J.start)], index(steps));
    }
    const double rise = y + steps < J.start ? J.slope : J(y + 1) - J(y);
    return {rise, rise};
  }

  Trend trend_of(Level y, Level steps) {
    const Interval of_J = rises(y, steps);
    const double least = of_J.low + G_.hire_cost;
    const double most = of_J.high + G_.hire_cost;
    if (most < -margin_ || least > margin_) {
      return most < 0 ? Trend::falls : Trend::rises;
    }
    if (steps == 1 && slopes_left_-- > 0) {
      if (const Trend trend = trend_by_slope(G_, y, row_); trend != Trend::unsure) {
        return trend;
      }
    }
    const bool flat = least >= -margin_ && most <= margin_;
    if (!flat || G_.later == nullptr || expansions_left_-- <= 0) {
      return Trend::unsure;
    }
    const std::optional<Enclosure> slope = enclose_slope(*G_.later, {y, y + steps - 1});
    if (slope && (slope->high < 0 || slope->low >= 0)) {
      return slope->high < 0 ? Trend::falls : Trend::rises;
    }
    // Where it fails on one step, it would likely fail on each of the others.
    expansions_left_ = steps == 1 ? 0 : expansions_left_;
    return Trend::unsure;
  }

  void find(Level y, Level steps) {
    if (trends_.end() < y - levels_.from) {
      return;
    }
    const Trend trend = trend_of(y, steps);
    if (trend != Trend::unsure || (steps == 1 && !until_doubt_)) {
      trends_.append(trend, steps);
    } else if (steps > 1) {
      find(y, steps / 2);
      find(y + steps / 2, steps - steps / 2);
    }
  }

  const RoundedG& G_;
  LevelRange levels_;
  double margin_;
  bool until_doubt_;
  Trends trends_;
  BinomialRow row_;
  Level slopes_left_ = 256;
  Level expansions_left_ = 8192;
};

}  // namespace

// Short stretches keep the passes over the values linear.
Trends trends_on(const RoundedG& G, LevelRange levels) {
  return TrendFinder(G, levels, false).find(2048);
}

std::optional<Trends> proved_trends(const RoundedG& G, LevelRange levels) {
  Trends trends = TrendFinder(G, levels, true).find(max_level);
  return trends.end() == levels.to - levels.from ? std::optional(std::move(trends)) : std::nullopt;
}

}  // namespace headcount::detail
