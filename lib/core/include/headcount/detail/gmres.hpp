#pragma once

#include <cstddef>
#include <functional>
#include <vector>

namespace headcount::detail {

using LinearMap = std::function<std::vector<double>(const std::vector<double>&)>;

/// An x near P x + r, for a P whose powers stay bounded. It stops when the residual's norm is about
/// `tolerance` times that of r, or after about `budget` uses of P. Nothing is proved of the result,
/// so callers measure it.
///
/// GMRES (Saad and Schultz, 1986) needs few steps on a chain that is nearly periodic, where plain
/// iteration needs very many.
std::vector<double> gmres(const LinearMap& P, const std::vector<double>& r, double tolerance,
                          std::size_t budget);

/// The most vectors of that size that it keeps.
constexpr std::size_t krylov_dimension(std::size_t size) { return size <= 512 ? size + 1 : 48; }

}  // namespace headcount::detail
