#pragma once

#include <optional>
#include <string_view>
#include <utility>

#include <headcount/detail/sweep.hpp>

#include "integer_thinning.hpp"

namespace headcount::detail {

/// Bellman's recursion on integers. It takes the minimum over every target in range, whatever the
/// level bound and the theorem say, so that both can be tested against it.
class ExactRecursion {
 public:
  using Value = Rational;
  static constexpr std::string_view name = "exact";

  explicit ExactRecursion(const Model& /*model*/) {}

  Decision step(const Task& task, const Reporter& report);
  void blend(Blend<ExactRecursion> terms, Level top);
  Bounded<Rational> cost(Level staff) const;
  Table<Rational> table(LevelRange levels, const Reporter& report) const;
  Slopes slopes(CostFunction of, LevelRange levels) const;
  void start_from(std::span<const Rational> values, const Rational& error);
  BoundedValues<Rational> costs() const;

  /// The period's table, not reduced. Its entries start at `levels.from`.
  FractionTable fraction_table(LevelRange levels, const Reporter& report) const;

  /// `start_from` and C on `levels`, likewise.
  void start_from(Fractions values) { J_ = std::move(values); }
  Fractions fraction_costs(LevelRange levels) const;

 private:
  const Stage& stage() const { return *stage_; }
  void make_offers(const Task& task, const Reporter& report);
  void dismiss(const Task& task, Fractions& C);
  void turn_J_into_C();
  void turn_C_into_J(const Task& task, const Reporter& report);
  PeriodPolicy best_decision() const;
  /// The numerator of K + c (y - x) + J(y).
  Integer cost_of_hiring(Level x, Level y) const;
  /// That of C(staff).
  Integer cost_numerator(Level staff) const;

  const Stage* stage_ = nullptr;
  std::size_t period_ = 0;
  Fractions J_;         ///< G(y) - c y, which is also C(y) wherever nobody is hired.
  Integer fixed_cost_;  ///< Over the denominator of J, as is the next.
  Integer hire_cost_;
  PeriodPolicy policy_;
  /// C, where hiring is not free. Elsewhere it is read off J and the policy.
  std::optional<Fractions> C_;
};

}  // namespace headcount::detail
