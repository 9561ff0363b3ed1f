#include <algorithm>
#include <cmath>

#include "dp/decide.hpp"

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

}  // namespace

Trend trend_by_slope(const RoundedG& G, Level y, BinomialRow& scratch) {
  if (G.known && G.known->level == y) {
    return G.known->trend;
  }
  Wide value = G.hire_cost;
  Wide error = 2 * roundoff * G.hire_cost;
  for (const Fate& fate : G.fates) {
    if (y < fate.calm) {
      return Trend::unsure;  // With workload the slope has other terms.
    }
    const Bounded<double> part = thinned_slope(G, y, fate.chance, scratch);
    value += fate.probability * part.value;
    error += fate.probability * part.error;
  }
  return value < -error ? Trend::falls : value > error ? Trend::rises : Trend::unsure;
}

std::optional<Level> minimiser_by_slopes(const RoundedG& G, LevelRange rivals) {
  constexpr Level most_rivals = 256;
  if (rivals.to - rivals.from > most_rivals) {
    return std::nullopt;
  }
  BinomialRow row;
  Level minimiser = rivals.from;
  for (Level y = rivals.from; y < rivals.to; ++y) {
    const Trend trend = trend_by_slope(G, y, row);
    if (trend == Trend::falls && minimiser == y) {
      ++minimiser;
    } else if (trend != Trend::rises) {
      return std::nullopt;
    }
  }
  return minimiser;
}

}  // namespace headcount::detail
