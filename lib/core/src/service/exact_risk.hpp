#pragma once

#include <map>
#include <optional>
#include <utility>

#include <headcount/detail/bellman.hpp>
#include <headcount/detail/work.hpp>

namespace headcount::detail {

/// Compares the chance of a shortage that a choice leaves with the risk that its stage allows,
/// however close they are. The chance is a mixture of binomial tails.
///
/// With a large staff most of those are all but 0 or 1, and round chances then often add up to the
/// risk itself. So each is split into that 0 or 1 and a small rest, and the rests are first weighed
/// in Wide, which keeps their relative accuracy. Only a true tie needs fractions.
class ExactRisk {
 public:
  ExactRisk(const Model& model, std::size_t t, std::size_t regime, const Control& control);

  /// The sign of the chance less the risk, in the limit of a large staff.
  int against_risk_far_out() const;

  /// Whether making `offers` with `staff` leaves no more than the risk. Throws LimitError once the
  /// calls have taken too long.
  bool is_allowed(Level staff, Level offers);

  /// From the chance that an employee lasts, and the shortage they then face, to the chance of
  /// both.
  using Mixture = std::map<std::pair<Rational, const Shortage*>, Rational>;

 private:
  /// The chance less the risk, and a size that the error of that is relative to.
  struct Rough {
    Wide excess;
    Wide size;
  };

  const Mixture& mixture_at(Level staff);
  template <class Visitor>
  void for_each_tail(Level staff, const Visitor& visit);
  const Rough& rough_excess(Level staff);
  const Rational& exact_excess(Level staff);
  void spend(double seconds);

  const Model& model_;
  std::size_t period_;
  std::size_t regime_;
  const Control& control_;
  Rational risk_;
  Number acceptance_;
  std::map<Level, Mixture> mixtures_;  ///< By the staff, as far as workload makes that matter.
  std::map<Level, Rough> rough_;
  std::map<Level, Rational> exact_;
  Work work_;
};

}  // namespace headcount::detail
