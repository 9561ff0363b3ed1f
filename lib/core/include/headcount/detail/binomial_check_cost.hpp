#pragma once

#include <cmath>

/// \file
/// Rough running times of the Binomial-K-convexity check on `size` values, for refusing long work.

namespace headcount::detail {

inline double rounded_sweep_seconds(double size) { return size * size / 2 * 1e-8; }

/// On integers of `bits` bits, with a probability whose denominator has `weight_bits`.
inline double exact_sweep_seconds(double size, double bits, double weight_bits) {
  const double passes = 8 + 4 * std::ceil(weight_bits / 64);
  return size * size / 2 * (2e-7 + passes * bits / 64 * 6e-10);
}

}  // namespace headcount::detail
