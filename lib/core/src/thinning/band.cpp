#include "thinning/band.hpp"

namespace headcount::detail {

double Band::thin(const Curve& f, LevelRange levels, const Chance& chance, const Triangle& triangle,
                  double* out) {
  const std::size_t count = index(levels.to - levels.from + 1);
  row_.assign(levels.from, chance);
  const Level last = row_.first + std::ssize(row_.weights) - 1 + levels.to - levels.from;
  const auto [centre, radius] = window_.copy_centred(f, {row_.first, last});

  const std::size_t taps =
      (row_.weights.size() + kernels::group - 1) / kernels::group * kernels::group;
  row_.weights.resize(taps, 0);
  double* const values = window_.values.data();
  kernels::correlate(values, row_.weights.data(), taps, count, values);
  triangle.thin(values, count, out);
  for (std::size_t j = 0; j < count; ++j) {
    out[j] += centre;
  }

  // In proportion to the radius: the weights, the centring with the long sum, and the triangle.
  // In proportion to all of f: the levels outside the band, and adding the centre back.
  const double relative =
      row_.error + static_cast<double>(taps + 2) * roundoff + Triangle::relative_error(count);
  return relative * radius + (2 * band_tail + roundoff) * f.magnitude;
}

}  // namespace headcount::detail
