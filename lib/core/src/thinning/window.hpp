#pragma once

#include <algorithm>
#include <vector>

#include "curve.hpp"
#include "thinning/kernels.hpp"

namespace headcount::detail {

/// A padded copy of part of a curve, for the kernels to work on.
struct Window {
  std::vector<double> values;
  std::size_t size = 0;

  /// Copies `levels` of `f`, and gives the least and the greatest value.
  Interval copy(const Curve& f, LevelRange levels) {
    size = index(levels.to - levels.from + 1);
    values.resize(size + kernels::padding);
    const Level stored = std::clamp(f.start, levels.from, levels.to + 1);
    for (Level x = levels.from; x < stored; ++x) {
      values[index(x - levels.from)] = f(x);
    }
    if (stored <= levels.to) {
      std::copy_n(&f.values[index(stored - f.start)], levels.to + 1 - stored,
                  &values[index(stored - levels.from)]);
    }
    std::fill_n(&values[size], kernels::padding, 0);
    return kernels::extremes(values.data(), size);
  }

  struct Spread {
    double centre;
    double radius;
  };

  /// The same, less the middle of their range, at one rounding of the radius. Thinning keeps a
  /// constant, so long sums then err in proportion to the local variation of f and not to its size.
  Spread copy_centred(const Curve& f, LevelRange levels) {
    const Interval range = copy(f, levels);
    const double centre = (range.low + range.high) / 2;
    for (std::size_t i = 0; i < size; ++i) {
      values[i] -= centre;
    }
    return {centre, std::max(range.high - centre, centre - range.low)};
  }
};

}  // namespace headcount::detail
