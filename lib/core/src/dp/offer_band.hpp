#pragma once

#include <functional>
#include <vector>

#include <headcount/detail/progress.hpp>

#include "thinning/triangle.hpp"

namespace headcount::detail {

/// The outcomes E h(x + Binomial(a, r)) of a offers at x staff, where they may be low.
///
/// They are the rows of de Casteljau's triangle with weight r. By Jensen's inequality an outcome is
/// at least any line below h, taken at the mean staff x + r a. So only a narrow range of means can
/// have low outcomes, and of each row only a band around that range is worked out.
class OfferBand {
 public:
  /// A row's entries for `levels`, and 2 × `kernels::group` more with the padding, from `values`
  /// on. Those past the triangle mean nothing.
  struct Row {
    std::size_t offers;
    LevelRange levels;
    const double* values;
  };

  /// No height may be negative. It keeps a reference to them.
  OfferBand(const std::vector<double>& heights, const Chance& accepts, std::size_t most_offers);

  /// Leaves out the means below `least_mean`, and those whose outcomes are surely above `level`.
  void confine(double level, double least_mean);

  /// Visits the rows of 0, 31, 62, ... offers, each at the levels from which those or up to 31 more
  /// lead to a mean in range.
  void for_each_row(const Reporter& report, const std::function<void(const Row&)>& visit);

  const Triangle& triangle() const { return triangle_; }

  /// What leaving out the rest adds to the error of an outcome.
  double error() const { return band_tail * highest_; }

 private:
  double last_mean_below(double level, int direction) const;

  const std::vector<double>& heights_;
  Chance accepts_;
  std::size_t most_offers_;
  Triangle triangle_;
  double highest_;
  Interval means_;
  std::vector<double> kept_;  ///< The rows of the last walk, if they fit in some megabytes.
};

}  // namespace headcount::detail
