#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include <headcount/detail/sweep.hpp>

#include "mpfr/precision.hpp"

namespace headcount::detail {

/// The precision at which `steps` give `digits` digits.
mp::Precision precision_for(const Instance& instance, const Steps& steps, int digits);

/// Bellman's recursion in MPFR. It works with J(y) = G(y) - c y and never subtracts, so every value
/// is a sum of positive terms, or the least of some, and has the same small relative error.
class MpfrRecursion {
 public:
  using Value = Real;
  static constexpr std::string_view name = "mpfr";

  MpfrRecursion(const Instance& instance, mp::Precision precision)
      : instance_(instance), rounded_(std::move(precision)) {}

  Decision step(const Step& step, const Reporter& report);
  Bounded<Real> cost(Level staff) const;
  Table<Real> table(LevelRange levels, const Reporter& report) const;

 private:
  void turn_C_into_f(const Period& period, Level top);
  Decision decide(Level bound) const;
  void minimise();
  void follow(const std::vector<Rule>& rules);
  Real times(const Real& price, Level count) const;
  Real G(Level y) const;

  const Instance& instance_;
  mp::Precision rounded_;
  std::size_t period_ = 0;
  Real fixed_cost_;
  Real hire_cost_;
  std::vector<Real> J_;
  std::vector<Real> cost_;  ///< Holds f while J is made.
};

}  // namespace headcount::detail
