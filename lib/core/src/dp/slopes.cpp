#include <algorithm>
#include <cmath>

#include "dp/decide.hpp"

// Near its minimum, a large firm's G is so flat that neighbours may differ by less than its error.
// Their difference is far better known than either: G(y + 1) - G(y) = c + q E Δf(Bin(y, q)) sums
// only small terms, and thinning smooths the errors that f inherited.

namespace headcount::detail {
namespace {

Bounded<double> slope(const RoundedG& G, Level y, BinomialRow& row) {
  row.assign(y, G.chance);
  double mean = 0;
  double steepest = 0;
  Level x = row.first;
  for (const double weight : row.weights) {
    const double difference = G.f(x + 1) - G.f(x);
    mean += weight * difference;
    steepest = std::max(steepest, std::abs(difference));
    ++x;
  }
  const double own = (row.error + real(std::ssize(row.weights) + 4) * roundoff) * steepest +
                     2 * band_tail * G.f.magnitude + 2 * roundoff * G.hire_cost + underflow_error;

  // The case m = 1 of the bound in thinning/interpolation.cpp, applied to the error of f.
  const Wide squared = std::min<Wide>(G.chance.stay / (G.chance.leave * real(y + 1)), 4);
  const double inherited = G.f_error * static_cast<double>(sqrt(squared)) * (1 + 4 * roundoff);
  return {G.hire_cost + static_cast<double>(G.chance.stay * mean), own + inherited};
}

}  // namespace

std::optional<Level> minimiser_by_slopes(const RoundedG& G, LevelRange rivals) {
  constexpr Level most_rivals = 256;
  if (rivals.to - rivals.from > most_rivals) {
    return std::nullopt;
  }
  BinomialRow row;
  Level minimiser = rivals.from;
  for (Level y = rivals.from; y < rivals.to; ++y) {
    const auto [value, error] = slope(G, y, row);
    if (value < -error && minimiser == y) {
      ++minimiser;
    } else if (!(value > error)) {
      return std::nullopt;
    }
  }
  return minimiser;
}

}  // namespace headcount::detail
