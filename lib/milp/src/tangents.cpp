#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <string>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/milp/tangents.hpp>

#include "shortage_curve.hpp"

namespace headcount::milp {
namespace {

using detail::Chance;
using detail::Wide;

// The last tangent is where the chance of a shortage has come down to this.
constexpr double last_risk = 1e-4;
// The rule has exact ties, such as F(2 W - 1) = 1/2 at Q = 1/2, which rounding must not decide.
constexpr double tie = 1e-12;

// What fixes the tangent at y, for X = Binomial(y, Q).
struct Point {
  double level;  // y
  double risk;   // P(X < W), which is 1 - F(y)
  double edge;   // P(X = W - 1), or zero where it is too small to know
};

// Finds where the risk, which falls as the level rises, passes given values.
class RiskSearch {
 public:
  RiskSearch(Level need, const Chance& chance)
      : need_(static_cast<double>(need)),
        stay_(static_cast<double>(chance.stay)),
        leave_(static_cast<double>(chance.leave)),
        chance_(chance) {}

  Point first() const {
    const double edge = std::pow(stay_, need_ - 1);
    return {need_ - 1, 1, need_ <= short_walk && edge > detail::negligible ? edge : 0};
  }

  // The first point past `low` whose risk is below `bound`. Near levels are cheapest to walk to,
  // and far ones are bracketed by doubling and then halving.
  Point first_below(Point low, double bound) {
    Point high{std::numeric_limits<double>::infinity(), 0, 0};
    for (double stride = std::max(1.0, std::floor(std::sqrt(need_ * leave_) / stay_));;) {
      if (is_near(low, bound)) {
        low = walk(low, bound);
        if (low.risk < bound) {
          return low;
        }
      }
      const double level = low.level + std::min(stride, std::floor((high.level - low.level) / 2));
      if (level <= low.level || level >= high.level) {
        return high;
      }
      const Point middle = at(level);
      (middle.risk < bound ? high : low) = middle;
      stride *= 2;
    }
  }

  // The slope is Proposition 1. The intercept is g(y) minus y times that, where de Moivre's formula
  // for the mean deviation gives g(y) = (W - Q y) risk + Q (y - W + 1) edge.
  Tangent tangent(const Point& point) const {
    const double risk = std::max(point.risk, 0.0);
    return {point.level, -stay_ * risk,
            need_ * risk + stay_ * (point.level - need_ + 1) * point.edge};
  }

  // O(sqrt(W)).
  Point at(double level) {
    // Past 2^53 trials the law depends on the mean alone, to within 1e-10, so keep that.
    Chance chance = chance_;
    if (level > 0x1p53) {
      chance.stay *= level / 0x1p53;
      chance.leave = 1 - chance.stay;
    }
    row_.assign(static_cast<Level>(std::min(level, 0x1p53)), chance);
    steps_ = 0;

    const Level size = static_cast<Level>(row_.weights.size());
    const Level short_values = static_cast<Level>(need_) - row_.first;
    if (short_values <= 0 || short_values > size) {
      return {level, short_values <= 0 ? 0.0 : 1.0, 0};
    }
    const auto end = row_.weights.begin() + static_cast<std::ptrdiff_t>(short_values);
    return {level, static_cast<double>(std::accumulate(row_.weights.begin(), end, Wide{0})),
            end[-1]};
  }

 private:
  // A walk adds a few roundings with each level, so it starts afresh after this many.
  static constexpr int short_walk = 1024;

  // Whether walking is likely to be quicker. The risk falls by Q edge with each level.
  bool is_near(const Point& point, double bound) const {
    const bool slope_is_near = point.risk - bound < short_walk * stay_ * point.edge;
    const bool mean_is_near =
        need_ + 4 * std::sqrt(need_) < stay_ * (point.level + short_walk / 4.0);
    return point.edge > 0 && point.level < 0x1p52 && (slope_is_near || mean_is_near);
  }

  // One more employee ends a shortage when exactly one was missing and the new one stays.
  Point walk(Point point, double bound) {
    while (point.risk >= bound) {
      if (++steps_ > short_walk) {
        return at(point.level);
      }
      point.level += 1;
      point.risk -= stay_ * point.edge;
      point.edge *= leave_ * point.level / (point.level - need_ + 1);
    }
    return point;
  }

  double need_, stay_, leave_;
  Chance chance_;
  detail::BinomialRow row_;
  int steps_ = 0;
};

// Stops early once the tangents so far are the greatest at every level up to `end`.
std::vector<Tangent> tangents_up_to(Level need, const Chance& chance, int count, double end) {
  if (need == 0) {
    return {Tangent{}};
  }
  RiskSearch search(need, chance);
  Point point = search.first();
  std::vector<Tangent> lines{search.tangent(point)};

  // Until F leaves zero, g is the first tangent. By Markov's inequality, F(y) <= Q y.
  const bool stays_linear =
      chance.stay == 0 || chance.stay * end < detail::band_tail ||
      (end < 0x1p53 && detail::band(static_cast<Level>(std::ceil(end)), chance).to < need);
  while (!stays_linear && point.level < end && point.risk >= last_risk + tie) {
    const double bound = std::max(point.risk - 1.0 / (count - 1) - tie, last_risk + tie);
    point = search.first_below(point, bound);
    lines.push_back(search.tangent(point));
  }
  return lines;
}

}  // namespace

void check_tangent_count(int count) {
  if (count < 2 || count > max_tangents) {
    throw InputError("the number of tangents", std::to_string(count),
                     "from 2 to " + std::to_string(max_tangents));
  }
}

std::vector<Tangent> tangents(Level need, const Number& survival, int count) {
  const detail::DefaultFloatingPoint floating_point;
  check_tangent_count(count);
  if (need < 0 || need > max_level) {
    throw InputError("need", std::to_string(need), "from 0 to " + std::to_string(max_level));
  }
  if (survival < 0 || survival > 1) {
    throw InputError("survival", survival.to_string(), "from 0 to 1");
  }
  if (survival > 0 && survival.to_double() < 1e-290) {
    throw LimitError("a survival below 1e-290 puts tangents past the range of double");
  }
  return tangents_up_to(need, Chance::of_survival(survival), count,
                        std::numeric_limits<double>::max());
}

Piecewise shortage_curve(Level need, const Chance& chance, int count, double end) {
  std::vector<Tangent> lines = tangents_up_to(need, chance, count, end);
  lines.push_back({});
  Piecewise curve{{0, lines[0].slope, lines[0].intercept}};
  curve.reserve(lines.size());
  for (const Tangent& line : lines) {
    const Piece& last = curve.back();
    if (line.slope > last.slope) {
      const double crossing = (last.intercept - line.intercept) / (line.slope - last.slope);
      if (crossing >= end) {
        break;
      }
      curve.push_back({std::max(crossing, last.from), line.slope, line.intercept});
    }
  }
  return curve;
}

// With mean m = Q y, Chernoff's bound P(X <= W - 1) <= exp(-(m - W + 1)^2 / (2 m)) is `last_risk`
// at the m below, so the last tangent is at or before the next whole level. A tangent meets zero
// where Q y is greater by E[W - X | X < W], and later ones meet it later. There the probabilities
// below W fall by a ratio of at most (W - 1) / m, which bounds that mean by a geometric series.
double ample_staff(Level need) {
  if (need == 0) {
    return 0;
  }
  const double most = static_cast<double>(need - 1);
  const double exponent = -std::log(last_risk);
  const double mean = most + exponent + std::sqrt(exponent * (exponent + 2 * most));
  return mean + 1 + mean / (mean - most);
}

}  // namespace headcount::milp
