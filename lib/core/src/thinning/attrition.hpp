#pragma once

#include <cstddef>
#include <vector>

#include <headcount/detail/fates.hpp>

#include "thinning/thinning.hpp"

namespace headcount::detail {

/// E f(offset + Binomial(trials, q)), from one band, with a bound on its error. O(deviation), and
/// O(1) on the line of f. `scratch` saves allocations.
Bounded<double> binomial_mean(const Curve& f, Level offset, Level trials, const Chance& chance,
                              BinomialRow& scratch);

/// The expectation over who stays in a period. It is one thinning for each shock, and a band of its
/// own for each level at which workload raises the turnover.
class Attrition {
 public:
  Attrition(const Instance& instance, Crossovers crossovers)
      : source_(instance), crossovers_(crossovers) {}

  /// Must come before the calls below.
  void use(std::size_t period);

  const std::vector<Fate>& fates() const { return *fates_; }

  /// The chance that one of `staff` employees stays.
  Wide survival(Level staff) const;

  /// As in Thinning.
  Level reach(Level top) const;
  double apply(const Curve& f, LevelRange levels, Curve& result, const Reporter& report);

 private:
  Fates source_;
  Crossovers crossovers_;
  const std::vector<Fate>* fates_ = nullptr;
  std::vector<Thinning> thinnings_;
  Curve part_;
  BinomialRow row_;
};

}  // namespace headcount::detail
