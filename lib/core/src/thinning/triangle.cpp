#include "thinning/triangle.hpp"

#include <algorithm>
#include <cmath>

namespace headcount::detail {

Triangle::Triangle(const Chance& chance) {
  std::array<Wide, kernels::group> row{1};
  columns_[0][0] = 1;
  for (std::size_t y = 1; y <= stride; ++y) {
    Wide before = 0;
    for (std::size_t k = 0; k <= y; ++k) {
      const Wide weight = chance.stay * before + chance.leave * row[k];
      before = row[k];
      row[k] = weight < negligible ? 0 : weight;
      columns_[k][y] = static_cast<double>(row[k]);
    }
  }
  for (std::size_t k = 0; k <= stride; ++k) {
    last_row_[k] = columns_[k][stride];
  }
}

void Triangle::thin(double* f, std::size_t count, double* out) const {
  constexpr double noise = negligible * 0x1p30;  // More than all strides together add.
  for (std::size_t done = 0; done < count; done += stride) {
    kernels::Group next;
    kernels::combine(columns_, f, next.data());
    std::transform(next.begin(), next.begin() + std::min(stride, count - done), out + done,
                   [](double value) { return std::abs(value) < noise ? 0 : value; });
    if (count - done > stride) {
      kernels::correlate(f, last_row_.data(), kernels::group, count - done - stride, f);
    }
  }
}

// A stride takes a convex combination, so it does not enlarge max |f| or earlier errors. Its own
// are 33 roundings in the sum and 2 in a weight: one to double, and 93 in Wide that make up less
// than another. A result goes through at most count / 31 + 1 such sums.
double Triangle::relative_error(std::size_t count) {
  const std::size_t sums = count / stride + 1;
  return static_cast<double>(sums * (kernels::group + 3)) * roundoff;
}

}  // namespace headcount::detail
