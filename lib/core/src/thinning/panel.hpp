#pragma once

#include "thinning/kernels.hpp"

namespace headcount::detail {

/// Polynomial interpolation on the integers 0..width-1, through 32 of them near Chebyshev's points.
/// Its constants are found by visiting every integer, so they are bounds and not estimates.
struct Panel {
  /// Requires 64 <= width <= 2^17. O(width).
  explicit Panel(Level width);

  kernels::Group nodes{};  ///< Whole numbers, rising.
  double step = 1;         ///< A power of two that scales the width to about 4, against overflow.
  kernels::Group scaled_nodes{};
  /// 1 / the product over k != j of (scaled_nodes[j] - scaled_nodes[k]), within 2 roundings.
  kernels::Group weights{};
  /// Bounds the sum of the absolute Lagrange polynomials: how much errors at the nodes can grow.
  double lebesgue = 0;
  /// Bounds the product over k of |y - nodes[k]| × step.
  double node_product = 0;
};

}  // namespace headcount::detail
