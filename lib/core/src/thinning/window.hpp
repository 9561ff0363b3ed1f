#pragma once

#include <algorithm>
#include <vector>

#include "thinning/curve.hpp"
#include "thinning/kernels.hpp"

namespace headcount::detail {

/// A padded copy of part of a curve, for the kernels to work on.
struct Window {
  std::vector<double> values;
  std::size_t size = 0;

  void copy(const Curve& f, LevelRange levels) {
    pad(levels);
    double* const out = values.data();
    for_each_level(f, levels, [=](int x, double value) { out[x - levels.from] = value; });
  }

  struct Spread {
    double centre;
    double radius;
  };

  /// The same, less the middle of their range, at one rounding of the radius. Thinning keeps a
  /// constant, so long sums then err in proportion to the local variation of f and not to its size.
  Spread copy_centred(const Curve& f, LevelRange levels) {
    const bool stored = levels.from >= f.start;
    stored ? pad(levels) : copy(f, levels);
    const double* const source = stored ? &f.values[index(levels.from - f.start)] : values.data();
    const Interval range = kernels::extremes(source, size);
    const double centre = (range.low + range.high) / 2;
    kernels::subtract(source, centre, size, values.data());
    return {centre, std::max(range.high - centre, centre - range.low)};
  }

 private:
  void pad(LevelRange levels) {
    size = index(levels.to - levels.from + 1);
    values.resize(std::max(values.size(), size + kernels::padding));
    std::fill_n(&values[size], kernels::padding, 0.0);
  }
};

}  // namespace headcount::detail
