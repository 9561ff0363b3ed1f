#pragma once

#include <limits>
#include <vector>

#include <headcount/detail/steps.hpp>
#include <headcount/detail/work.hpp>
#include <headcount/rational.hpp>

#include "dp/double_recursion.hpp"

namespace headcount::detail {

/// What `steps` take in double. It is nothing in the paper's model, which is linear in the levels.
Work double_work(const Model& model, const Steps& steps);

/// Double as a Method of drive.hpp.
struct DoubleMethod {
  using Value = double;

  const Model& model;
  const Control& control;

  void prepare(const Steps& steps) const {
    double_work(model, steps).require("this plan", "count staff in larger units", control);
  }
  Sweeper<DoubleRecursion> sweeper() const { return Sweeper<DoubleRecursion>(model); }

  std::vector<double> first_guess(const Steps& steps) const {
    return std::vector<double>(model.regimes() * index(steps.front().top + 1));
  }
  static Rational roundoff() { return {detail::roundoff}; }
  static double rounded(const Rational& value) { return finite(to_wide(to_number(value))); }
  static double rounded_up(const Rational& value) {
    return finite(round_up(to_wide(to_number(value))));
  }
  static double to_double(double value) { return value; }
  static double from_double(double value) { return value; }
};

}  // namespace headcount::detail
