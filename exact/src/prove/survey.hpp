#pragma once

#include <cstddef>
#include <vector>

#include <headcount/detail/model.hpp>
#include <headcount/exact.hpp>

#include "prove/choices.hpp"
#include "prove/order.hpp"

namespace headcount::detail {

/// The relative error of the checker's intervals, given that they rest on the levels up to `reach`.
double interval_drift(const Instance& instance, Level reach);

/// Foresees what Checker.v can prove of a policy on the levels 0..top. A policy here has an entry
/// for each stage of the model, and so has a list of reviews.
class Survey {
 public:
  /// `top` is at least the committed staff, and past all workload.
  Survey(const Instance& instance, const Model& model, Level top, const Control& control);

  Level top() const { return top_; }

  /// The optimal cost, to 20 digits.
  const Rational& cost() const { return cost_; }

  /// Whether a value is far from overflow and underflow, so that the drift is all of its error.
  bool in_range(double value) const { return value > 1e20 * order_.floor; }

  /// Whether the plan is in the paper's model, and bound A fails to clear in some period.
  bool needs_bound_B() const { return needs_bound_B_; }

  /// What intervals make of the policy. Where the bound clears, a hire past the top is a mistake.
  std::vector<ChoiceReview> review(const Policy& policy) const;

  /// What fractions make of it in the periods and on the levels of the hints.
  std::vector<ChoiceReview> review_exactly(const Policy& policy, const ProofHints& hints) const;

 private:
  template <class Order, class LeastCosts>
  std::vector<ChoiceReview> rehearse(const Policy& policy, std::size_t first, Level top,
                                     Order order, const LeastCosts& least_costs) const;
  bool bound_A_clears(const Table<Real>& table) const;
  void try_bound_B();

  const Instance* instance_;
  const Model* model_;
  const Control* control_;
  Level top_;
  IntervalOrder order_;
  Rational cost_;
  std::vector<std::vector<double>> C_;    ///< Of each stage.
  std::vector<bool> paper_bound_clears_;  ///< In each period. It is empty beyond the paper's model.
  bool needs_bound_B_ = false;
};

}  // namespace headcount::detail
