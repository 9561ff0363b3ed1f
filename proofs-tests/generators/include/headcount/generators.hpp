#pragma once

#include <rapidcheck.h>

#include <cstddef>
#include <ostream>
#include <vector>

#include <headcount/instance.hpp>
#include <headcount/rational.hpp>
#include <headcount/sample.hpp>

/// \file
/// RapidCheck generators, for testing conjectures and solvers. They ignore RapidCheck's size, so a
/// short run meets the same corners as a long one. Each shrink keeps its generator's promises.

namespace headcount {

/// How RapidCheck prints an instance: one line of JSON that the command reads, with the model's
/// data but no name or labels. O(T).
void showValue(const Instance& instance, std::ostream& out);

/// How RapidCheck prints a number: exactly.
void showValue(const Number& number, std::ostream& out);

namespace gen {

/// `draw_instance` of <headcount/sample.hpp>, which shrinks through `simpler_instances`. Throws
/// InputError unless each option is within the limits of an Instance.
rc::Gen<Instance> instances(InstanceOptions options = {});

/// Probabilities with small denominators, often 0 or 1. They shrink to 0, 1 and 1/2.
rc::Gen<Number> probabilities();

/// A function on 0..n, and a K for which it is K-convex.
struct KConvexFunction {
  std::vector<Rational> values;
  Rational K;
};

/// How RapidCheck prints it. O(n).
void showValue(const KConvexFunction& function, std::ostream& out);

/// Functions as 1 to `max_size` values. They shrink to fewer and plainer values. Each throws
/// InputError unless `max_size` is from 1 to 1,000. A draw takes O(n log n).
///
/// `functions` are mostly not convex. `convex_functions` are often affine for a stretch. Most
/// `k_convex_functions` are not convex, and most are tight: no smaller K would do.
rc::Gen<std::vector<Rational>> functions(std::size_t max_size = 12);
rc::Gen<std::vector<Rational>> convex_functions(std::size_t max_size = 12);
rc::Gen<KConvexFunction> k_convex_functions(std::size_t max_size = 12);

}  // namespace gen

}  // namespace headcount
