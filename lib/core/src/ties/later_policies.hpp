#pragma once

#include <deque>
#include <optional>
#include <vector>

#include <headcount/detail/model.hpp>

namespace headcount::detail {

/// A proved (s, S) pair, and the gain from hiring near s: G(x) - G(S) - K.
struct Threshold {
  Level s = 0;
  Level S = 0;
  Level first = 0;
  std::vector<double> gains{};  ///< From `first` on.
  double error = 0;             ///< Of each of them. At least `underflow_error`.
  double most = 0;              ///< Bounds the size of the gain at every level, rounded or true.

  Bounded<double> gain(Level x) const {
    const bool stored = first <= x && x < first + std::ssize(gains);
    return stored ? Bounded<double>{gains[index(x - first)], error} : Bounded<double>{0, most};
  }
};

/// One period on the mean path of y staff. At its end they are X = Binomial(y, survival).
struct PathStep {
  std::size_t period = 0;
  Chance chance{};
  Rational survival = 1;
  Rational discount = 1;            ///< Of this period's costs, against those of the first step.
  bool falls_short = false;         ///< Whether X is likely to be below the need.
  const Threshold* next = nullptr;  ///< The next period's, unless the plan ends.
  bool hires = false;               ///< Whether X is likely to be below that.
};

/// The periods after the one being solved, as far as each hires freely by a proved (s, S) pair.
///
/// A large staff nearly surely takes one path through them. Its cost is a rational, and only far
/// tails are left beside it. So ties that no fixed precision can see are settled from here.
class LaterPolicies {
 public:
  /// Gains will be in multiples of `unit`.
  LaterPolicies(const Model& model, const Wide& unit) : model_(model), unit_(unit) {}

  /// Each period must be followed by one of these, from period T down.
  void remember(std::size_t t, Threshold threshold);
  void forget(std::size_t t);

  /// Says that the costs after period T are not zero.
  void open_the_end();

  /// The path of `staff` from period t until the next hire or the end, if all of it is known
  /// and each period on it is of the paper's model.
  std::optional<std::vector<PathStep>> mean_path(std::size_t t, Level staff) const;

  /// Of a period that some path has come to.
  const Threshold& threshold(std::size_t t) const { return thresholds_[t - 1 - period()]; }

  /// The period being solved.
  std::size_t period() const { return period_; }

  const Model& model() const { return model_; }
  const Wide& unit() const { return unit_; }

 private:
  const Model& model_;
  Wide unit_;
  std::size_t period_ = model_.horizon();
  std::deque<Threshold> thresholds_;  ///< From the next period on.
  bool open_ended_ = false;
};

}  // namespace headcount::detail
