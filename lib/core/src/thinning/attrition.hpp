#pragma once

#include <vector>

#include <headcount/detail/stage.hpp>

#include "thinning/thinning.hpp"

namespace headcount::detail {

/// The expectation over who stays in a period. It is one thinning for each shock, and a band of its
/// own for each level at which workload raises the turnover.
class Attrition {
 public:
  explicit Attrition(Crossovers crossovers = {}) : crossovers_(crossovers) {}

  /// Must come before the calls below.
  void use(const Leaving& leaving);

  /// As in Thinning.
  Level reach(Level top) const;
  double apply(const Curve& f, LevelRange levels, Curve& result, const Reporter& report);

 private:
  Crossovers crossovers_;
  Leaving leaving_;
  std::vector<Thinning> thinnings_;
  Curve part_;
  Window window_;
};

}  // namespace headcount::detail
