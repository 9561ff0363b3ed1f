#pragma once

#include <optional>
#include <vector>

#include <headcount/check.hpp>

namespace headcount::detail {

/// The shortage when each of y staff stays with a given chance, for y from 0 to `top`. It comes
/// from the binomial probabilities, not from the solver's thinning.
class Shortage {
 public:
  /// O(top min(need, top)) big-number operations.
  Shortage(Level need, const Rational& survival, Level top);

  /// Where g(y + 1) - g(y) = -q P(Binomial(y, q) < W) first fails, for the given g or for its own.
  std::optional<LevelWitness> forward_difference_mismatch(std::vector<Rational> g) const;
  std::optional<LevelWitness> forward_difference_mismatch() const;

  /// Where its own g is first not convex.
  std::optional<ConvexityWitness> bump() const;

 private:
  std::optional<LevelWitness> scaled_mismatch(const std::vector<Rational>& g) const;

  Rational survival_;
  Rational scale_;  ///< Both tables are multiplied by this, which makes them whole and spares gcds.
  std::vector<Rational> mean_;
  std::vector<Rational> chance_;
};

}  // namespace headcount::detail
