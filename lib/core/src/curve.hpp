#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include <headcount/detail/rounding.hpp>
#include <headcount/results.hpp>

namespace headcount::detail {

/// A function of the staff level: a line below `start`, and stored values from there on. Costs are
/// affine below the need and the threshold, so most of a large range is never stored.
///
/// The function is what `operator()` returns. That is within 2 roundings of `line_size()` from the
/// exact line.
struct Curve {
  double intercept = 0;
  double slope = 0;
  Level start = 0;
  std::vector<double> values{};
  /// At least `line_size()` and every |value|, also those at levels too unlikely to be stored.
  double magnitude = 0;

  double operator()(Level x) const {
    return x < start ? intercept + slope * real(x) : values[index(x - start)];
  }

  double line_size() const {
    return start == 0 ? 0 : std::abs(intercept) + std::abs(slope) * real(start - 1);
  }

  /// Sets the line, and makes room for values from `first` to `last`.
  void reset(double new_intercept, double new_slope, Level first, Level last) {
    intercept = new_intercept;
    slope = new_slope;
    start = std::min(first, last + 1);
    values.resize(index(last + 1 - start));
  }

  /// Where the value of level x >= start is stored.
  double* at(Level x) { return values.data() + (x - start); }
};

}  // namespace headcount::detail
