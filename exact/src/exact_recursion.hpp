#pragma once

#include <optional>
#include <string_view>

#include <headcount/detail/sweep.hpp>

#include "integer_thinning.hpp"

namespace headcount::detail {

/// Bellman's recursion on integers. It takes the minimum over every target in range, whatever the
/// level bound and the theorem say, so that both can be tested against it.
class ExactRecursion {
 public:
  using Value = Rational;
  static constexpr std::string_view name = "exact";

  explicit ExactRecursion(const Model& model) : model_(model) {}

  Decision step(const Step& step, const Reporter& report);
  Bounded<Rational> cost(Level staff) const;
  Table<Rational> table(LevelRange levels, const Reporter& report) const;
  Bounded<Wide> slopes(CostFunction of, LevelRange levels) const;
  void start_from(const BoundedValues<Rational>& terminal);
  BoundedValues<Rational> costs() const;

  /// The period's table, not reduced. Its entries start at `levels.from`.
  FractionTable fraction_table(LevelRange levels, const Reporter& report) const;

  const Model& model() const { return model_; }
  std::size_t period() const { return period_; }

 private:
  const Stage& stage() const { return model_.stage(period_); }
  void make_offers(const Step& step, const Reporter& report);
  void turn_J_into_C();
  void turn_C_into_J(Level top, const Reporter& report);
  PeriodPolicy best_decision() const;
  /// The numerator of K + c (y - x) + J(y).
  Integer cost_of_hiring(Level x, Level y) const;
  /// That of C(staff).
  Integer cost_numerator(Level staff) const;

  const Model& model_;
  std::size_t period_ = 0;
  Fractions J_;         ///< G(y) - c y, which is also C(y) wherever nobody is hired.
  Integer fixed_cost_;  ///< Over the denominator of J, as is the next.
  Integer hire_cost_;
  PeriodPolicy policy_;
  /// C, in a period with a limit or an acceptance. In others it is read off J and the policy.
  std::optional<Fractions> C_;
};

}  // namespace headcount::detail
