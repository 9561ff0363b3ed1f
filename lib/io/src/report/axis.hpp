#pragma once

#include <string>
#include <vector>

namespace headcount::detail {

/// A labelled place on an axis.
struct Tick {
  double value;
  std::string label;
};

/// A linear axis, with low < high.
struct Axis {
  std::string title;
  double low = 0;
  double high = 1;
  std::vector<Tick> ticks{};

  /// How far along `value` is, from 0 to 1.
  double fraction(double value) const { return (value - low) / (high - low); }
};

/// An axis from one round number to another that covers `low` to `high`, with 0 <= low <= high. Its
/// ticks are at least `least_step` apart, and their labels end with `suffix`.
Axis number_axis(std::string title, double low, double high, double least_step = 0,
                 const std::string& suffix = {});

/// An axis with a slot for each period from 1, and as many of `labels` as fit.
Axis period_axis(const std::vector<std::string>& labels);

}  // namespace headcount::detail
