#pragma once

#include <map>

#include <headcount/detail/binomial.hpp>

#include "thinning/panel.hpp"
#include "thinning/window.hpp"

namespace headcount::detail {

/// Whatever f is, its thinning is smooth on the scale ℓ = sqrt((y + 1) p / q). So a panel of about
/// 5 ℓ levels needs the band sums of only 32, and the work for each level does not grow with y.
class Interpolation {
 public:
  /// The widest panel, up to `most` levels, that may start at `first`. Widths come from a short
  /// ladder, so that panels are reused.
  static Level width(Level first, Level most, const Chance& chance);

  /// Writes `levels`, at least 64 of them, to `out` and gives a bound on the error. Reads `f` up to
  /// the end of the band of the last level.
  double thin(const Curve& f, LevelRange levels, const Chance& chance, double* out);

 private:
  std::map<Level, Panel> panels_;
  Window window_;
};

}  // namespace headcount::detail
