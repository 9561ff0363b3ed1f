#pragma once

#include <vector>

#include "exact_recursion.hpp"

namespace headcount::detail {

/// Exact arithmetic as a Method of drive.hpp.
struct ExactMethod {
  using Value = Rational;

  const Model& model;
  Wanted wanted;
  const Control& control;

  void prepare(const Steps& steps) const;
  Sweeper<ExactRecursion> sweeper() const { return Sweeper<ExactRecursion>(model); }

  std::vector<Rational> first_guess(const Steps& steps) const;
  static Rational roundoff() { return 0; }
  static Rational rounded(const Rational& value) { return value; }
  static Rational rounded_up(const Rational& value) { return value; }

  /// The costs of following the decisions of `cycle` for ever, up to a constant.
  std::vector<Rational> relative_values(const Steps& cycle, const Control& quiet) const;
};

}  // namespace headcount::detail
