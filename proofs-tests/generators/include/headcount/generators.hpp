#pragma once

#include <rapidcheck.h>

#include <cstddef>
#include <ostream>
#include <vector>

#include <headcount/instance.hpp>
#include <headcount/rational.hpp>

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

/// The family that `instances` draws from. The defaults suit exact arithmetic.
struct InstanceOptions {
  std::size_t max_periods = 4;
  Level max_need = 6;
  Level max_initial_staff = 12;
  /// Whether K_t < α K_{t+1} may occur, so that the optimal policy need not be (s, S).
  bool fixed_cost_may_rise = false;
  /// Which fields beyond the paper's model to draw. Each shrinks to its neutral value.
  bool hire_limit = false;
  bool acceptance = false;
  bool workload_turnover = false;
  bool turnover_shocks = false;
  bool repeat_from = false;
};

/// Instances that have an optimum, with constant or varying data, and with p = 0, p = 1, K = 0,
/// W = 0 and exact ties on purpose. They shrink to fewer periods and plainer numbers. Throws
/// InputError unless each option is within the limits of an Instance. A draw takes O(T), plus
/// O(W^2) big-number operations to plant a tie, which is done for needs up to 100.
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
