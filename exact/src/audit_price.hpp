#pragma once

#include <optional>

#include <headcount/detail/model.hpp>
#include <headcount/results.hpp>

namespace headcount::detail {

/// A cost that is known to lie from `low` to `high`.
struct CostRange {
  Rational low;
  Rational high;

  Rational middle() const { return (low + high) / 2; }

  /// Whether it gives ten digits, as the bounds of a certified solve do.
  bool is_tight() const { return (high - low) * 10'000'000'000 <= low; }

  /// The middle, without the digits that the width leaves open. Nothing when it leaves them all.
  std::optional<double> figure() const;

  /// The middle, rounded to the first power of ten that covers the width.
  double rounded() const;
};

/// Each enclosure of a cost in turn: in double, in MPFR, and exact. The last two are skipped when
/// they are too long to start unasked.
class Price {
 public:
  /// The cost of following `policy`. Throws as `policy_cost` does.
  Price(const Instance& instance, Policy policy, const Control& control);

  /// The optimal cost.
  Price(const Instance& instance, const CertifiedSolution& best, const Control& control);

  const CostRange& enclosure() const { return enclosure_; }

  /// Moves on to the next arithmetic, and says whether there was one.
  bool narrow();

  /// Moves on to MPFR if double does not give ten digits.
  void tighten();

 private:
  template <class Arithmetic>
  void narrow_in(Arithmetic arithmetic);

  Model model_;
  const Control& control_;
  std::optional<Policy> policy_;  ///< None when the optimum has no certified policy to follow.
  CostRange enclosure_;
  headcount::Stage stage_ = headcount::Stage::double_precision;
};

}  // namespace headcount::detail
