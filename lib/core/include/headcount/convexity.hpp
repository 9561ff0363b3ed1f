#pragma once

#include <vector>

#include <headcount/control.hpp>
#include <headcount/limits.hpp>
#include <headcount/rational.hpp>
#include <headcount/results.hpp>
#include <headcount/verdict.hpp>

/// \file
/// Convexity checks of a function f on 0..n, given as its values. With fewer than three values
/// every check holds. Rationals are judged exactly. For doubles, see Verdict.
///
/// Each throws InputError for a negative K, a value that is not finite, or an error that is
/// negative or not finite.

namespace headcount {

/// A place where an inequality of the form b (K + ...) >= a (...) fails.
struct ConvexityWitness {
  Level x = 0;
  Level a = 0;
  Level b = 0;
  /// How much larger K would have to be for it to hold here: the right side minus the left, over b.
  /// It is positive. For doubles, every function within the error fails by at least this much.
  Rational amount{};

  friend bool operator==(const ConvexityWitness&, const ConvexityWitness&) = default;
};

/// The answer of a convexity check.
using ConvexityCheck = Check<ConvexityWitness>;

/// Whether f(x - 1) + f(x + 1) >= 2 f(x) for 0 < x < n. The witness is the first x that fails, with
/// a = b = 1. O(n) big-number operations. Doubles whose neighbours leave it open are checked as
/// 0-convex, so their witness may be wider.
ConvexityCheck check_convex(const std::vector<Rational>& f);
ConvexityCheck check_convex(const BoundedValues<double>& f);

/// Whether b (K + f(x + a) - f(x)) >= a (f(x) - f(x - b)) for all a, b >= 0 in range. The witness
/// is the one that fails by most, with the smallest x, then b, then a. For rationals that always
/// has b = 1, and its amount is `smallest_K(f) - K`. O(n log n) big-number operations.
ConvexityCheck check_k_convex(const std::vector<Rational>& f, const Rational& K);
ConvexityCheck check_k_convex(const BoundedValues<double>& f, const Number& K);

/// The smallest K >= 0 for which `f` is K-convex. It is zero just when `f` is convex. O(n log n)
/// big-number operations.
Rational smallest_K(const std::vector<Rational>& f);

/// Whether b (K + E f(x + A + B) - E f(x + B)) >= a (E f(x + B) - f(x)) for all x + a + b <= n,
/// where A ~ Binomial(a, p) and B ~ Binomial(b, p) are independent. Here `p` is the chance of
/// success, so thinning uses the survival. The witness has the smallest a + b that is known to
/// fail.
///
/// O(n^2) floating-point operations. When those leave the verdict open, the rational check takes
/// O(n^2) big-number operations. Throws LimitError past about ten minutes or 4 GB unless
/// `control.force` is set, InputError unless 0 <= p <= 1, and Cancelled when `control` says.
ConvexityCheck check_binomial_k_convex(const std::vector<Rational>& f, const Rational& K,
                                       const Number& p, const Control& control = {});
ConvexityCheck check_binomial_k_convex(const BoundedValues<double>& f, const Number& K,
                                       const Number& p, const Control& control = {});

}  // namespace headcount
