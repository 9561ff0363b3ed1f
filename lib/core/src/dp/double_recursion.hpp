#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include <headcount/detail/sweep.hpp>

#include "dp/offers.hpp"
#include "thinning/attrition.hpp"
#include "ties/later_policies.hpp"

namespace headcount::detail {

/// Bellman's recursion in double, with a running bound on its error. A period is
///
///   f(x) = ℓ(x) + α C_{t+1}(x),   J = thin[f],   G_t(y) = c y + J(y),
///
/// and C_t is J, or J(y) plus the price of going from x to y. No step enlarges the maximum norm
/// of an earlier error, so the errors add. The cost common to all levels is carried apart, since
/// no decision depends on it and it would make errors grow with the square of the horizon.
class DoubleRecursion {
 public:
  using Value = double;
  static constexpr std::string_view name = "double";

  explicit DoubleRecursion(const Model& model, Crossovers crossovers = {});

  Decision step(const Task& task, const Reporter& report);
  void blend(Blend<DoubleRecursion> terms, Level top);
  Bounded<double> cost(Level staff) const;
  Table<double> table(LevelRange levels, const Reporter& report);
  Slopes slopes(CostFunction of, LevelRange levels) const;
  void start_from(std::span<const double> values, double error);
  BoundedValues<double> costs() const;

  /// The same from a curve with no value below 0, in a model without costs.
  void start_from(Curve curve, double error);

  double G(Level y) const;

 private:
  /// A price in units of `unit_`, within one rounding.
  double scaled(const Number& price) const;
  const Stage& stage() const { return *stage_; }
  void build_f(const Number& exact_discount);
  RoundedDecision choose(const RoundedG& G, Level bound, const Reporter& report);
  RoundedDecision add_dismissals(const RoundedG& G, RoundedDecision hiring) const;
  bool never_hires();
  void build_cost(const PeriodPolicy& decision);
  void dismiss(const Dismissal& rule, double common);
  void lay_line(const Rule& rule, Level limit, double common);
  void follow(const Rule& rule, Level limit, double common);
  Wide error_beside(const Wide& total, const Wide& common_cost) const;
  Bounded<double> unscaled(double value, Wide common_cost) const;

  const Model& model_;
  Wide unit_;  ///< A power of two that brings the costs near 1.

  Attrition attrition_;
  Offers offers_;
  LaterPolicies later_;
  std::optional<std::vector<bool>> never_pays_;  ///< Worked out at the first doubt.

  const Stage* stage_ = nullptr;
  std::size_t period_ = 0;
  Level top_ = 0;
  double fixed_cost_ = 0;
  double hire_cost_ = 0;
  double dismissal_cost_ = 0;
  bool convex_;  ///< Whether C is known to be convex.
  Curve f_;
  Curve J_;
  Curve cost_;
  Wide J_common_ = 0;        ///< What J_ leaves out at every level.
  Wide cost_common_ = 0;     ///< The same for cost_.
  double common_terms_ = 0;  ///< How many steps and terms of blends have gone into those.
  /// Bounds the distance of J_ and cost_ from the true costs of the decisions taken.
  double rounding_error_ = 0;
  /// With `rounding_error_`, bounds their distance from the optimal costs.
  double decision_error_ = 0;
};

}  // namespace headcount::detail
