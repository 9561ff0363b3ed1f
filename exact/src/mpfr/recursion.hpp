#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include <headcount/detail/sweep.hpp>

#include "mpfr/precision.hpp"

namespace headcount::detail {

/// Bellman's recursion in MPFR. It works with J(y) = G(y) - c y and never subtracts, so every value
/// is a sum of positive terms, or the least of some, and has the same small relative error.
class MpfrRecursion {
 public:
  using Value = Real;
  static constexpr std::string_view name = "mpfr";

  MpfrRecursion(const Model& /*model*/, mp::Precision precision) : rounded_(std::move(precision)) {}

  Decision step(const Task& task, const Reporter& report);
  void blend(Blend<MpfrRecursion> terms, Level top);
  Bounded<Real> cost(Level staff) const;
  Table<Real> table(LevelRange levels, const Reporter& report) const;
  Slopes slopes(CostFunction of, LevelRange levels) const;
  /// No value may be negative.
  void start_from(std::span<const Real> values, const Real& error);
  BoundedValues<Real> costs() const;

 private:
  void turn_C_into_f(const Task& task);
  /// That of any value up to `size`. The factor of 2 pays for rounding the absolute errors.
  Real error_at(const Real& size) const {
    return size * rounded_.relative_error + mp::times(doubt_, 2);
  }

  mp::Precision rounded_;
  const Stage* stage_ = nullptr;
  std::size_t period_ = 0;
  std::vector<Real> J_;
  std::vector<Real> cost_;        ///< Holds f while J is made.
  Real doubt_ = rounded_.zero();  ///< What is left of the terminal cost's error.
  Real loss_ = rounded_.zero();   ///< What the decisions that are not proved can lose.
};

}  // namespace headcount::detail
