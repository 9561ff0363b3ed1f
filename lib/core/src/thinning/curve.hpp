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

  /// Sets the line, and makes room for values from `first` to `last`, which the caller must write.
  /// Room only grows, and is reserved once for the whole range: clearing it or moving it in every
  /// period would take longer than the arithmetic. Pages that stay unused are never touched.
  void reset(double new_intercept, double new_slope, Level first, Level last) {
    intercept = new_intercept;
    slope = new_slope;
    start = std::min(first, last + 1);
    if (values.capacity() < index(last + 1 - start)) {
      values = std::vector<double>();
      values.reserve(index(last + 1));
    }
    values.resize(std::max(values.size(), index(last + 1 - start)));
  }

  /// Where the value of level x >= start is stored.
  double* at(Level x) { return values.data() + (x - start); }
};

/// Calls visit(x, f(x)) for each of `levels`, in loops that a compiler can vectorise. That is why x
/// is an int.
template <class Visitor>
void for_each_level(const Curve& f, LevelRange levels, const Visitor& visit) {
  const int end = static_cast<int>(levels.to + 1);
  const int stored = static_cast<int>(std::clamp(f.start, levels.from, levels.to + 1));
  const double intercept = f.intercept;
  const double slope = f.slope;
  for (int x = static_cast<int>(levels.from); x < stored; ++x) {
    visit(x, intercept + slope * x);
  }
  const double* const values = f.values.data();
  for (int x = stored, start = static_cast<int>(f.start); x < end; ++x) {
    visit(x, values[x - start]);
  }
}

}  // namespace headcount::detail
