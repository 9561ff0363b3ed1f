#pragma once

#include <span>
#include <vector>

#include <headcount/detail/sweep.hpp>

#include "mpfr/precision.hpp"

namespace headcount::detail::mp {

/// The hiring of one period: it turns J into C, and says which offers do so. Making a offers with x
/// staff costs K + c r a + E J(x + Binomial(a, r)), a sum of positive terms.
///
/// C comes from the true minimum and not from the decision, so a near-tie costs it no accuracy.
class Hiring {
 public:
  /// `J` and `C` have one size and the working precision. It keeps references to all.
  Hiring(const Choices& choices, const Precision& precision, std::span<const Real> J,
         std::span<Real> C);

  /// The best offers that stay within `bound`. Costs within `tolerance` count as tied, and a
  /// comparison is proved when it clears `margin`, as in DecisionScan.
  Decision optimise(Level bound, const Real& tolerance, const Real& margin, const Reporter& report);

  /// After that, the dismissals that beat both it and keeping the staff. The result is certain if
  /// they are.
  Decision add_dismissals(PeriodPolicy hiring, const Real& tolerance, const Real& margin);

  /// A decision whose offers do not lead past the range of J.
  void follow(const PeriodPolicy& decision, const Reporter& report);

 private:
  struct Terms {
    Level bound;
    const Real& tolerance;
    const Real& margin;
  };

  /// The best count of offers at one level, if any are made.
  struct Best {
    Level offers = 0;
    bool alone = true;  ///< Whether every other count is proved to cost more.
  };

  Real G(Level y) const;
  Real cost_of_dismissing(Level x, Level down_to) const;
  Decision scan(const Real& fixed_cost, const Terms& terms) const;
  void hire_freely(Level bound);
  /// These two leave the least cost of making offers, without K, in C.
  std::vector<Best> best_within_limit(const Terms& terms);
  std::vector<Best> best_if_declined(const Terms& terms, const Reporter& report);
  Decision weigh_against_keeping(const std::vector<Best>& counts, const Terms& terms);

  const Choices& choices_;
  const Precision& rounded_;
  std::span<const Real> J_;
  std::span<Real> C_;
  Level limit_;
  Level floor_;
  Real fixed_cost_;
  Real hire_cost_;
  Real dismissal_cost_;
  Rational acceptance_;
};

}  // namespace headcount::detail::mp
