#pragma once

#include <optional>
#include <vector>

#include <headcount/check.hpp>

#include "../fractions.hpp"

namespace headcount::detail {

/// A function as the checkers see it: times its denominator, and so whole. No claim depends on the
/// unit of cost, and reducing fractions would take many times longer than all the checks.
///
/// Each call gives the place where its property fails, with the amount in the true unit.
class WholeFunction {
 public:
  explicit WholeFunction(const Fractions& f);

  std::optional<ConvexityWitness> not_convex() const;
  std::optional<ConvexityWitness> not_k_convex(const Rational& K) const;
  std::optional<ConvexityWitness> not_binomial_k_convex(const Rational& K, const Number& p,
                                                        const Control& control) const;

  /// Whether the best decisions on the levels from `first` on are (s, S), with this as G.
  std::optional<ShapeWitness> not_s_S(const Rational& K, Level first = 0) const;

 private:
  template <class Witness>
  std::optional<Witness> unscaled(Check<Witness> check) const;

  std::vector<Rational> values_;
  Rational scale_;
};

}  // namespace headcount::detail
