#pragma once

#include <cstddef>
#include <vector>

#include <headcount/double.hpp>
#include <headcount/rational.hpp>
#include <headcount/real.hpp>

/// \file
/// The evaluators in exact rationals and in MPFR. Each call has the meaning, the preconditions and
/// the errors of its namesake in <headcount/double.hpp>. It takes O(N^2 T) big-number additions
/// when exact, and about O(N T) operations in MPFR. Each estimates its work first, and throws
/// LimitError past about ten minutes or 4 GB unless `control.force` is set.

namespace headcount {

/// Selects exact rational arithmetic. Numbers grow by N log2(b) bits in a period with p = a/b.
struct Exact {
  using Value = Rational;
};

/// Selects MPFR, with enough guard bits that g, L, G, C and costs are right to `digits`
/// significant digits. Calls throw InputError unless `digits` is from 1 to `max_digits`.
struct Mpfr {
  using Value = Real;
  int digits = 30;
};

/// The optimal policy and cost. Nothing is assumed about the shape of the policy. MPFR takes
/// choices that it cannot tell apart as tied.
Solution<Rational> solve(const Instance& instance, Exact arithmetic, const Control& control = {});
Solution<Real> solve(const Instance& instance, Mpfr arithmetic, const Control& control = {});

/// g, L, G and C of `period` (from 1) at `levels`.
Table<Rational> tabulate(const Instance& instance, std::size_t period, LevelRange levels,
                         Exact arithmetic, const Control& control = {});
Table<Real> tabulate(const Instance& instance, std::size_t period, LevelRange levels,
                     Mpfr arithmetic, const Control& control = {});

/// The tables of all periods in order.
std::vector<Table<Rational>> tabulate_all(const Instance& instance, LevelRange levels,
                                          Exact arithmetic, const Control& control = {});
std::vector<Table<Real>> tabulate_all(const Instance& instance, LevelRange levels, Mpfr arithmetic,
                                      const Control& control = {});

/// The expected cost of following `policy` from the initial staff.
Bounded<Rational> policy_cost(const Instance& instance, const Policy& policy, Exact arithmetic,
                              const Control& control = {});
Bounded<Real> policy_cost(const Instance& instance, const Policy& policy, Mpfr arithmetic,
                          const Control& control = {});

/// E f(Binomial(y, survival)) for each y in the domain of `f`. In MPFR the digits are relative to
/// E |f|, so they are significant digits when `f` keeps one sign.
BoundedValues<Rational> thin(const std::vector<Rational>& f, const Number& survival,
                             Exact arithmetic, const Control& control = {});
BoundedValues<Real> thin(const std::vector<Real>& f, const Number& survival, Mpfr arithmetic,
                         const Control& control = {});

}  // namespace headcount
