#pragma once

#include <vector>

#include <headcount/limits.hpp>
#include <headcount/rational.hpp>
#include <headcount/results.hpp>
#include <headcount/verdict.hpp>

/// \file
/// Checks that decisions have the (s, S) shape: hire up to one level S below s, and not from s on.

namespace headcount {

/// The first level at which the decisions leave the (s, S) rule that fits the levels below it.
struct ShapeWitness {
  Level x = 0;
  Level hire_up_to = 0;  ///< The decision at x.
  Level expected = 0;    ///< What the rule gives: S, or x itself once hiring has stopped.
  /// For a decision table, the staff between those two. For costs, what the decision saves over
  /// the rule. For doubles, it saves at least this much under every function within the error.
  Rational amount{};

  friend bool operator==(const ShapeWitness&, const ShapeWitness&) = default;
};

/// The answer of a shape check.
using ShapeCheck = Check<ShapeWitness>;

/// Whether a decision table, which gives the staff after hiring for x = 0, 1, 2, ..., is (s, S).
/// Throws InputError for an entry below its x. O(n).
ShapeCheck check_s_S(const std::vector<Level>& staff_after_hiring);

/// Whether the best decisions under costs G on 0..n and a fixed cost K are (s, S). At x the best
/// decision hires when G(x) > K + G(y) for some y > x, and then up to the first y of least cost.
/// Throws InputError as <headcount/convexity.hpp> says. O(n) big-number operations.
ShapeCheck check_s_S(const std::vector<Rational>& G, const Rational& K);
ShapeCheck check_s_S(const BoundedValues<double>& G, const Number& K);

}  // namespace headcount
