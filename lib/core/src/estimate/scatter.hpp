#pragma once

#include <optional>

#include <headcount/results.hpp>

#include "estimate/turnover_model.hpp"

namespace headcount::detail::estimation {

/// How the leavers scatter about the rates of the seasons, or about one rate.
class Scatter {
 public:
  Scatter(Observations history, std::size_t seasons);

  /// All leavers over all staff.
  double turnover() const { return leavers_ / staff_; }

  /// Pearson's statistic over its degrees of freedom, unless nothing could vary.
  std::optional<double> dispersion() const;

  /// Whether binomial leavers would scatter as much in at least one history of twenty.
  bool is_binomial() const;

  /// Whether the seasons differ by more than this scatter explains, by an F test at the 1% level.
  bool shows_season() const;

  /// The 95% interval of the turnover.
  Interval interval() const;

 private:
  double persistence() const;

  // With e for the leavers less their mean m, v for their binomial variance and z = e / √v:
  double periods_;
  double freedom_;
  double staff_ = 0;
  double leavers_ = 0;
  double squares_ = 0;       // Σ z², which is Pearson's statistic.
  double neighbours_ = 0;    // Σ z_t z_{t-1}
  double between_ = 0;       // Σ (m - the mean at one rate)² / its variance
  double variance_ = 0;      // Σ v
  double mean_squares_ = 0;  // Σ m²
  double sensitivity_ = 0;   // Σ m² / v
  double unevenness_ = 0;    // What small and unequal staffs add to the variance of Σ z².
};

}  // namespace headcount::detail::estimation
