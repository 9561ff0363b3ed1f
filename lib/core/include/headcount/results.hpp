#pragma once

#include <cstddef>
#include <vector>

#include <headcount/policy.hpp>

/// \file
/// What the evaluators return. `Value` is double, Real or Rational, by the arithmetic chosen. Each
/// `error` is a proved bound on the absolute error, and is zero in exact arithmetic.

namespace headcount {

/// The true value is within `error` of `value`.
template <class Value>
struct Bounded {
  Value value{};
  Value error{};
};

/// A function on 0, 1, 2, ... Each true value is within `error` of the one given.
template <class Value>
struct BoundedValues {
  std::vector<Value> values{};
  Value error{};
};

/// The paper's functions at one staff level.
template <class Value>
struct Row {
  Level y = 0;
  Value g{};  ///< The expected shortage, with y staff after hiring.
  Value L{};  ///< The expected salary and penalty of the period.
  Value G{};  ///< c y, plus L, plus the best expected cost of later periods.
  Value C{};  ///< The best expected cost from this period on, with y staff before hiring.
};

/// The staff levels from `from` to `to`, both included.
struct LevelRange {
  Level from = 0;
  Level to = 0;
};

/// The rows of one period, in rising order of level. `error` covers every entry.
template <class Value>
struct Table {
  std::size_t period = 0;
  std::vector<Row<Value>> rows{};
  Value error{};
};

/// An optimal policy, and its expected cost from the initial staff.
template <class Value>
struct Solution {
  Policy policy{};
  Value expected_cost{};
};

/// The numbers from `low` to `high`, both included.
struct Interval {
  double low = 0;
  double high = 0;
};

/// The arithmetics that a certified solve tries, in order.
enum class Stage { double_precision, mpfr, exact };

/// A solution, and what is proved about it. If the search of a plan that repeats leaves only a
/// range for the cost, then `expected_cost` is NaN.
struct CertifiedSolution : Solution<double> {
  /// Whether `policy` is proved to be the one that exact arithmetic gives.
  bool certified = false;
  /// Contains the optimal expected cost, certified or not.
  Interval expected_cost_bounds{};
  /// `policy` costs at most this much more than the optimum. Zero when certified.
  double max_loss = 0;
  /// The last arithmetic that was run.
  Stage stage = Stage::double_precision;
};

}  // namespace headcount
