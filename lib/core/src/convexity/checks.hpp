#pragma once

#include <optional>
#include <utility>
#include <vector>

#include <headcount/rational.hpp>
#include <headcount/results.hpp>
#include <headcount/verdict.hpp>

/// \file
/// What the checkers share.
///
/// Each inequality weighs one value of f against a weighted mean of others. An error of e in every
/// value therefore acts, at worst, like a change of 2e in that one value. The searches take this
/// change as their `lift`: +2e finds what may fail, and -2e finds what must.

namespace headcount::detail {

/// Each throws InputError unless its argument is fit for a checker.
void require_fixed_cost(const Rational& K);
void require_finite(const BoundedValues<double>& f);

/// The doubles of `f` themselves, with no rounding. Throws as `require_finite` does.
std::vector<Rational> exact_values(const BoundedValues<double>& f);

/// The least common multiple of `start` and the denominators of `f`, or nothing past `max_bits`.
std::optional<Integer> common_denominator(const std::vector<Rational>& f, Integer start,
                                          std::size_t max_bits);

/// `value` times `scale`, which its denominator must divide.
Integer scaled(const Rational& value, const Integer& scale);
std::vector<Integer> scaled(const std::vector<Rational>& f, const Integer& scale);

/// The verdict of `find_violation(lift)` on values that are within `error` of the true ones.
template <class Value, class Search>
auto decide(const Value& error, const Search& find_violation) {
  auto witness = find_violation(2 * error);
  using Result = Check<typename decltype(witness)::value_type>;
  if (!witness) {
    return Result{Verdict::holds};
  }
  if (error != 0) {
    witness = find_violation(-2 * error);
  }
  return Result{witness ? Verdict::fails : Verdict::undecided, std::move(witness)};
}

}  // namespace headcount::detail
