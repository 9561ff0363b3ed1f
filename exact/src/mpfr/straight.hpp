#pragma once

#include <span>
#include <vector>

#include <headcount/results.hpp>

#include "mpfr/precision.hpp"

namespace headcount::detail::mp {

/// The line through a function at both ends of a range. It is drawn from its lower end, so that
/// it never subtracts.
struct Chord {
  /// Requires two levels or more.
  Chord(std::span<const Real> f, LevelRange ends);

  LevelRange range;
  bool rises;
  Real lowest;
  Real steepness;

  /// Writes the line at `survival` × y for each of `levels`. Those must be inside the range.
  void draw(const Rational& survival, LevelRange levels, std::span<Real> out) const;
};

/// Long stretches on which every value of `f` is positive, and measured to be within a relative
/// 2^-bits of the chord. They are in rising order. Requires one precision, with room for the
/// roundings of a running sum.
std::vector<Chord> straight_stretches(std::span<const Real> f, Exponent bits);

}  // namespace headcount::detail::mp
