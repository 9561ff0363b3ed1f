#include "thinning/panel.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>
#include <vector>

#include <headcount/detail/rounding.hpp>

namespace headcount::detail {
namespace {

using kernels::group;

/// Chebyshev's points, stretched to the ends. Near an end they are closer than the integers, and
/// are pushed inwards.
kernels::Group integer_nodes(Level width) {
  const auto cosine = [](std::size_t j) {
    return std::cos(std::numbers::pi * (static_cast<double>(j) + 0.5) / group);
  };
  const double last = real(width - 1);
  kernels::Group nodes{};
  for (std::size_t j = 0; j < group / 2; ++j) {
    const double place = std::round(last / 2 * (1 - cosine(j) / cosine(0)));
    nodes[j] = j == 0 ? 0 : std::max(place, nodes[j - 1] + 1);
    nodes[group - 1 - j] = last - nodes[j];
  }
  return nodes;
}

}  // namespace

Panel::Panel(Level width)
    : nodes(integer_nodes(width)), step(std::ldexp(2.0, -std::ilogb(real(width)))) {
  std::transform(nodes.begin(), nodes.end(), scaled_nodes.begin(),
                 [this](double node) { return node * step; });
  static_assert((group - 1) % 3 == 1);
  for (std::size_t j = 0; j < group; ++j) {
    Wide product = 1;
    double factor = 1;  // Exact, for up to three distances of 17 bits.
    for (std::size_t k = 0; k < group; ++k) {
      factor *= k == j ? 1 : scaled_nodes[j] - scaled_nodes[k];
      if (k % 3 == 1) {
        product *= std::exchange(factor, 1);
      }
    }
    weights[j] = static_cast<double>(1 / product);
  }

  // Both are sums of positive terms, with fewer than 100 roundings each.
  constexpr double rounded_up = 1 + 100 * roundoff;
  const std::size_t count = index(width);
  std::vector<double> values(count);
  kernels::lagrange_absolute(scaled_nodes, weights, step, count, values.data());
  lebesgue = kernels::extremes(values.data(), count).high * rounded_up;
  kernels::lagrange_absolute(scaled_nodes, {1}, step, count, values.data());
  for (Level y = 0; y < width; ++y) {
    values[index(y)] *= real(y) * step;  // The factor that the first term lacks.
  }
  node_product = kernels::extremes(values.data(), count).high * rounded_up;
}

}  // namespace headcount::detail
