#include "thinning/interpolation.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "thinning/band_sums.hpp"

namespace headcount::detail {
namespace {

using kernels::group;

/// ℓ, capped where it no longer matters. A smaller ℓ only makes the bounds larger.
double smoothness(Level y, const Chance& chance) {
  const Wide squared = std::min<Wide>(real(y + 1) * chance.leave / chance.stay, 0x1p50);
  return std::sqrt(static_cast<double>(squared));
}

// Let F be the thinning of f, m = 32 and n = y + m. Both Δ^m F(y) and the m-th derivative in q of
// E f(Bin(n, q)) are multiples of E Δ^m f(Bin(y, q)), which gives
//
//   Δ^m F(y) = q^m (y! / n!) × the sum over k of f(k) ∂^m b(k) / ∂q^m,   b = the law of Bin(n, q).
//
// Expanding sum b_{q+ε}² / b_q = (1 + ε² / (p q))^n in ε shows that the sum of (∂^m b)² / b is
// m!² C(n, m) / (p q)^m. By Cauchy-Schwarz and C(n, m) >= (y + 1)^m / m!,
//
//   |Δ^m F(y)| <= sqrt(m!) ℓ^-m sqrt(E f(Bin(n, q))²).
//
// The remainder at y is the product of the (y - node) times a divided difference on m + 1 integers
// of the panel. That is an average of the Δ^m F / m! inside it, and ℓ is least at its start.
//
// Coq proves the two steps as `thinning_is_smooth` and `interpolation_remainder`.
double relative_remainder(const Panel& panel, double scale) {
  constexpr double root_factorial = 5.129e17;  // Just below sqrt(32!).
  static_assert(group == 32);
  Wide power = 1 / (Wide(scale) * panel.step);
  for (int squarings = 0; squarings < 5; ++squarings) {
    power *= power;
  }
  // 32 times the error of ℓ is far less than the 0.01% by which the constant is low.
  return static_cast<double>(
      std::max<Wide>(panel.node_product * power / root_factorial, negligible));
}

}  // namespace

Level Interpolation::width(Level first, Level most, const Chance& chance) {
  constexpr Level widest = 1 << 14;
  const Level fits = std::min({static_cast<Level>(5 * smoothness(first, chance)), most, widest});
  const Level rung = std::max<Level>(1, static_cast<Level>(std::bit_floor(index(fits))) / 4);
  return fits / rung * rung;
}

double Interpolation::thin(const Curve& f, LevelRange levels, const Chance& chance, double* out) {
  const Level width = levels.to - levels.from + 1;
  const Panel& panel = panels_.try_emplace(width, width).first->second;

  // A binomial grows with its trials, so these cover the band of every level between.
  const LevelRange support{band(levels.from, chance).from, band(levels.to, chance).to};
  const auto [centre, radius] = window_.copy_centred(f, support);
  kernels::Group terms = panel.nodes;
  for (double& node : terms) {
    node += real(levels.from);
  }
  const double odds = static_cast<double>(chance.stay / chance.leave);
  terms =
      kernels::binomial_means(window_.values.data(), window_.size, real(support.from), odds, terms);
  const double node_error =
      relative_mean_error(window_.size, deviation(levels.to, chance), 3 * roundoff + chance.error) *
          radius +
      2 * band_tail * f.magnitude;

  for (std::size_t j = 0; j < group; ++j) {
    terms[j] *= panel.weights[j];
  }
  kernels::lagrange(panel.scaled_nodes, terms, panel.step, centre, index(width), out);

  // f - centre is within the radius on the support, and within twice the magnitude off it.
  const double root_mean_square = radius + 2 * std::sqrt(band_tail) * f.magnitude;
  const double formula_error = (2 * group + 3) * roundoff * radius;
  return panel.lebesgue * (node_error + formula_error) +
         relative_remainder(panel, smoothness(levels.from, chance)) * root_mean_square +
         roundoff * f.magnitude;
}

}  // namespace headcount::detail
