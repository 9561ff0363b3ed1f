#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include <headcount/detail/sweep.hpp>

namespace headcount::detail {

/// The chain of chain.hpp as a dense matrix, reduced one state at a time.
///
/// With workload and a tight limit, a team can stay healthy or collapsed for ages. All then rests
/// on chances far below any band, and iteration cannot find the long run. So the binomial rows here
/// are whole, and nothing is subtracted, which leaves every chance its relative accuracy
/// (Grassmann, Taksar and Heyman, "Regenerative analysis and steady state distributions for Markov
/// chains", 1985).
class Elimination {
 public:
  /// Whether one takes at most some seconds, for a cycle of `periods` on 0..top.
  static bool is_affordable(const Model& model, std::size_t periods, Level top);

  /// How many policies can each be eliminated and solved in MPFR, in about eight seconds.
  static int affordable_rounds(const Model& model, std::size_t periods, Level top);

  /// In each cycle the chain starts afresh from state 0 with the chance `fading`. That has the same
  /// relative values as a discount.
  Elimination(const Model& model, const Steps& steps, double fading, const Control& control);

  /// The states that are left, one for each closed class. Chances that underflow count as 0.
  std::size_t classes() const { return classes_; }
  std::size_t anchor() const { return order_[0]; }

  /// The mean distribution over all cycles, from `start`.
  std::vector<double> limit(const std::vector<double>& start) const;

  /// Nearly the e that is 0 at the anchor and has e = P e + r at all other states. If `per_cycle`,
  /// r is first lowered by the constant that makes this hold at the anchor too. It needs one class.
  ///
  /// The e may be vast beside r, so this runs in the caller's precision, which `real` converts to.
  template <class Real, class Convert>
  std::vector<Real> solve(const std::vector<Real>& r, bool per_cycle, const Convert& real) const {
    const std::size_t size = order_.size();
    std::vector<Real> sums;
    std::vector<Real> times(size, real(1));
    std::vector<Real> exits(size, real(0));
    for (const std::size_t state : order_) {
      sums.push_back(r[state]);
    }
    // Each state hands what a visit to it brings to those that lead there.
    for (std::size_t k = size; k-- > 1;) {
      for (std::size_t j = 0; j < k; ++j) {
        exits[k] = exits[k] + real(rows_[k][j]);
      }
      sums[k] = sums[k] / exits[k];
      times[k] = times[k] / exits[k];
      for (std::size_t i = 0; i < k; ++i) {
        const Real chance = real(rows_[i][k]);
        sums[i] = sums[i] + chance * sums[k];
        times[i] = times[i] + chance * times[k];
      }
    }
    const Real each_cycle = per_cycle ? sums[0] / times[0] : real(0);
    std::vector<Real> e(size, real(0));
    for (std::size_t k = 1; k < size; ++k) {
      Real later = real(0);
      for (std::size_t j = 1; j < k; ++j) {
        later = later + real(rows_[k][j]) * e[order_[j]];
      }
      e[order_[k]] = sums[k] - each_cycle * times[k] + later / exits[k];
    }
    return e;
  }

 private:
  /// Row and column k are those of the chain on order_[0..k], as it is seen only when it is there.
  std::vector<std::vector<double>> rows_;
  std::vector<std::size_t> order_;
  std::size_t classes_ = 0;
};

}  // namespace headcount::detail
