#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>

#include <headcount/convexity.hpp>
#include <headcount/shape.hpp>

/// \file
/// What `check_claims` of <headcount/check.hpp> returns.

namespace headcount {

/// A level at which an identity or a comparison fails, and the gap between its two sides.
struct LevelWitness {
  Level x = 0;
  Rational amount{};
};

/// Where a claim fails.
using ClaimWitness = std::variant<ConvexityWitness, ShapeWitness, LevelWitness>;

/// One claim of the paper, checked exactly in one period.
struct Claim {
  std::string name{};       ///< A fixed identifier, such as "G_k_convex".
  std::string source{};     ///< Its place in the paper, such as "Theorem 1".
  std::string statement{};  ///< What was checked, in words.
  std::size_t period = 0;   ///< From 1.
  LevelRange range{};       ///< The staff levels that the check covers.
  /// Whether the claim is a theorem here. It is not where its proof needs K_t >= α K_{t+1} and K
  /// rises, or where a hire limit, acceptance or workload is in its way. It is checked
  /// all the same.
  bool hypothesis_met = true;
  std::optional<ClaimWitness> witness{};  ///< Present just when the claim fails.
  std::size_t regime = 0;                 ///< An index into `regimes`, if the plan has any.

  /// Whether the claim is true on `range`.
  bool holds() const { return !witness; }
};

}  // namespace headcount
