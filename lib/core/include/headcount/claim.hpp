#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <variant>

#include <headcount/convexity.hpp>
#include <headcount/shape.hpp>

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
  /// False when the claim rests on K_t >= α K_{t+1} in periods where K rises. It is checked all the
  /// same, but a failure then contradicts no theorem.
  bool hypothesis_met = true;
  std::optional<ClaimWitness> witness{};  ///< Present just when the claim fails.

  /// Whether the claim is true on `range`.
  bool holds() const { return !witness; }
};

}  // namespace headcount
