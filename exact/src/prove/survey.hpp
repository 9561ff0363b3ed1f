#pragma once

#include <cstddef>
#include <vector>

#include <headcount/detail/model.hpp>
#include <headcount/exact.hpp>

#include "prove/choices.hpp"

namespace headcount::detail {

/// Foresees what the intervals of Checker.v can prove on the levels 0..top. It holds the true
/// values, and a bound on how far the checker's ends stray from them.
class Survey {
 public:
  /// `top` is above every level bound, and at least the initial staff.
  Survey(const Instance& instance, Level top, const Control& control);

  Level top() const { return top_; }

  /// The optimal cost, to 20 digits.
  const Rational& cost() const { return cost_; }

  /// The relative error of the checker's values, given that they rest on the levels up to `reach`.
  double drift(Level reach) const;

  /// Whether a value is far from overflow and underflow, so that `drift` is all of its error.
  bool in_range(double value) const { return value > 1e20 * floor_; }

  /// Whether bound A fails to clear in some period.
  bool needs_bound_B() const { return needs_bound_B_; }

  /// Whether bound A or B holds at the top with room to spare. Every hire past the top then costs
  /// strictly more than some choice that stops there.
  bool bound_clears(std::size_t t) const { return bound_clears_[t - 1]; }

  ChoiceReview choices(std::size_t t, const PeriodPolicy& policy) const;

  /// A cheapest level to go to from `staff`, up to rounding.
  Level best_from(std::size_t t, Level staff) const;

 private:
  bool below(double smaller, double larger) const;
  bool bound_A_clears(const Table<Real>& table) const;
  void try_bound_B(const Control& control);

  const Instance* instance_;
  Model model_;
  Level top_;
  double drift_;
  double floor_ = 0;  ///< The absolute error. It is infinite where intervals may overflow.
  Rational cost_;
  std::vector<std::vector<double>> G_;
  std::vector<bool> bound_clears_;
  bool needs_bound_B_ = false;
};

}  // namespace headcount::detail
