#pragma once

#include "thinning/triangle.hpp"
#include "thinning/window.hpp"

namespace headcount::detail {

/// Thins a block of levels y0 + j. Binomial(y0 + j, q) is Binomial(y0, q) plus Binomial(j, q), so
/// one row of weights serves the whole block, and a small triangle does the rest.
class Band {
 public:
  /// The block that best balances the row against the triangle.
  static constexpr Level block = 256;

  /// Writes `levels` to `out` and gives a bound on the error. Reads `f` up to `block` past the band
  /// of the first level, and never past the last level. O(block × (deviation + block)).
  double thin(const Curve& f, LevelRange levels, const Chance& chance, const Triangle& triangle,
              double* out);

 private:
  BinomialRow row_;
  Window window_;
};

}  // namespace headcount::detail
