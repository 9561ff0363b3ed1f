#pragma once

#include <type_traits>
#include <utility>

#include <headcount/rational.hpp>
#include <headcount/results.hpp>

// The few sums outside a sweep are made exactly, and rounded once by a Method of drive.hpp.

namespace headcount::detail {

template <class Value>
Rational rational_of(const Value& value) {
  if constexpr (std::is_same_v<Value, double> || std::is_same_v<Value, Rational>) {
    return Rational(value);
  } else {
    return to_rational(value);
  }
}

/// All numbers within `error` of `value`.
template <class Method>
Bounded<typename Method::Value> bounded(const Method& method, const Rational& value,
                                        const Rational& error) {
  auto nearest = method.rounded(value);
  auto bound = method.rounded_up(error + abs(rational_of(nearest) - value));
  return {std::move(nearest), std::move(bound)};
}

}  // namespace headcount::detail
