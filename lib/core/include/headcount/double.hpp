#pragma once

#include <cstddef>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/instance.hpp>
#include <headcount/results.hpp>

/// \file
/// The evaluators in double. <headcount/exact.hpp> has the same calls for MPFR and rationals.
///
/// N is the highest level involved: the level bound, the initial staff, or a level asked for. Every
/// call that takes an instance needs O(N T) time and O(N) memory besides its result. It throws
/// LimitError when N is past `max_level` or a result is past the range of double, and Cancelled
/// when `control` says so. Those that optimise throw NoOptimumError as `level_bounds` does.

namespace headcount {

/// Selects double arithmetic.
struct Double {
  using Value = double;
};

/// The optimal policy and cost, with no certificate: a near-tie may be decided wrongly.
/// Throws LimitError if the cost of a plan that repeats cannot be found to six digits.
Solution<double> solve(const Instance& instance, Double arithmetic, const Control& control = {});

/// g, L, G and C of `period` (from 1) at `levels`, which may lie past the level bound. Throws
/// InputError unless the period exists and 0 <= from <= to. Under a lead time, g and L are those of
/// the period in which its hires start. With regimes, the table is that of the initial one.
Table<double> tabulate(const Instance& instance, std::size_t period, LevelRange levels,
                       Double arithmetic, const Control& control = {});

/// The tables of all periods in order, for the price of one. With regimes, each period has one for
/// each.
std::vector<Table<double>> tabulate_all(const Instance& instance, LevelRange levels,
                                        Double arithmetic, const Control& control = {});

/// The expected cost of following `policy` from the initial staff. Throws as `validate` does.
Bounded<double> policy_cost(const Instance& instance, const Policy& policy, Double arithmetic,
                            const Control& control = {});

/// Binomial thinning: E f(Binomial(y, survival)) for each y in the domain of `f`. Throws InputError
/// unless `survival` is from 0 to 1 and `f` is finite. O(f.size()).
BoundedValues<double> thin(const std::vector<double>& f, const Number& survival, Double arithmetic,
                           const Control& control = {});

/// The one row of `period` at level `y`, in any arithmetic. It costs as much as `tabulate`.
template <class Arithmetic>
Row<typename Arithmetic::Value> evaluate_at(const Instance& instance, std::size_t period, Level y,
                                            Arithmetic arithmetic, const Control& control = {}) {
  return tabulate(instance, period, LevelRange{y, y}, arithmetic, control).rows.front();
}

}  // namespace headcount
