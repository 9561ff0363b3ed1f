#pragma once

#include <hwy/targets.h>

#include <cstdint>
#include <ostream>

#include <headcount/detail/exactly.hpp>
#include <headcount/exact.hpp>

#include "catch.hpp"
#include "thinning/kernels.hpp"

namespace headcount::testing {

using detail::exactly;
inline Rational exactly(const std::string& text) { return to_rational(Number::parse(text)); }
inline Rational exactly(const char* text) { return to_rational(text); }

inline bool contains(Interval bounds, const Rational& value) {
  return exactly(bounds.low) <= value && value <= exactly(bounds.high);
}

/// Whether `truth` is within `error` of `value`.
template <class Value>
bool covers(const Value& value, const Value& error, const Rational& truth) {
  return abs(exactly(value) - truth) <= exactly(error);
}

/// Runs `test` once on each instruction set that is built in and that this machine has.
template <class Test>
void on_every_simd_target(const Test& test) {
  struct Restore {
    ~Restore() { hwy::SetSupportedTargetsForTest(0); }
  } const restore;
  for (const std::int64_t target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    INFO(hwy::TargetName(target));
    REQUIRE(detail::kernels::target() == target);
    test();
  }
}

}  // namespace headcount::testing
