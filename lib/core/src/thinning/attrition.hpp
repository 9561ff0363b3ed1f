#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include <headcount/detail/stage.hpp>

#include "thinning/kept_rows.hpp"
#include "thinning/thinning.hpp"

namespace headcount::detail {

/// E f(offset + Binomial(trials, q)), from one band, with a bound on its error. O(deviation), and
/// O(1) on the line of f. The row comes from `rows`.
Bounded<double> binomial_mean(const Curve& f, Level offset, Level trials, const Chance& chance,
                              KeptRows& rows, std::size_t& room);

/// The expectation over who stays in a period. It is one thinning for each shock, and a band of its
/// own for each level at which workload raises the turnover.
class Attrition {
 public:
  /// `room` is for KeptRows.
  explicit Attrition(Crossovers crossovers = {}, std::size_t room = 0)
      : crossovers_(crossovers), room_(room) {}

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
  /// Under workload, for each scenario. Holding its list keeps the address from being used again.
  std::map<const Scenario*, std::pair<Leaving, KeptRows>> rows_;
  std::size_t room_;
};

}  // namespace headcount::detail
