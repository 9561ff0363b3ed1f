#pragma once

#include <optional>
#include <vector>

#include "dp/decide.hpp"

namespace headcount::detail {

/// A period's hiring when offers may be declined. Making a offers with x staff costs K, and then
///
///   c r a + E J(x + Binomial(a, r)) = E G(x + Binomial(a, r)) - c x.
///
/// Each call leaves that second part behind for every level at which its decision makes offers.
class Offers {
 public:
  /// The best offers at every level up to `bound`, in O(bound × min(bound, limit)).
  RoundedDecision decide(const RoundedG& G, const Terms& terms, const Chance& accepts,
                         const Reporter& report);

  /// The offers that `rules` make, in O(deviation) for each level.
  void follow(const RoundedG& G, const std::vector<Rule>& rules, std::optional<Level> limit,
              const Chance& accepts, const Reporter& report);

  double cost(Level staff) const { return costs_[index(staff)]; }

  /// What the costs err by, beyond the error of J.
  double error() const { return error_; }

 private:
  void run_triangle(Level limit, const Chance& accepts, const Reporter& report);
  std::optional<Level> best_by_slopes(Level staff, LevelRange offers, const Chance& accepts,
                                      double error, const Reporter& report) const;

  std::vector<double> heights_;  ///< G less its least value, so that all errors are relative.
  std::vector<double> costs_;
  std::vector<double> runners_up_;
  std::vector<double> counts_;
  double error_ = 0;
};

}  // namespace headcount::detail
