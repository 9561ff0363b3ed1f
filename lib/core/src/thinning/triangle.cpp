#include "thinning/triangle.hpp"

#include <algorithm>
#include <cmath>

namespace headcount::detail {
namespace {

/// C(k + j, k) at [k][j], for k + j up to the stride.
constexpr auto coefficients = [] {
  std::array<kernels::Group, kernels::group> table{};
  for (std::size_t k = 0; k < kernels::group; ++k) {
    for (std::size_t j = 0; k + j < kernels::group; ++j) {
      table[k][j] = k == 0 || j == 0 ? 1 : table[k - 1][j] + table[k][j - 1];
    }
  }
  return table;
}();

/// The powers of a chance, each split into its leading 12 bits and the rest.
struct Powers {
  explicit Powers(const Wide& chance) {
    Wide power = 1;
    // Past this, even the largest binomial coefficient leaves a weight negligible.
    constexpr double least = negligible * 0x1p-29;
    for (std::size_t k = 0; k < kernels::group && least < static_cast<double>(power); ++k) {
      whole[k] = static_cast<double>(power);
      const double spread = whole[k] * (0x1p41 + 1);
      leading[k] = spread - (spread - whole[k]);
      rest[k] = (whole[k] - leading[k]) + power.lost_to_double();
      power *= chance;
    }
  }

  kernels::Group whole{};
  kernels::Group leading{};
  kernels::Group rest{};
};

}  // namespace

// A weight is C(y, k) q^k p^(y-k). The coefficient has at most 29 bits, so its product with the two
// leading parts is exact. What remains is 2^-11 of the weight and takes 5 roundings.
Triangle::Triangle(const Chance& chance) : chance_(chance) {
  static_assert(stride == 31);
  const Powers q(chance.stay);
  const Powers p(chance.leave);
  for (std::size_t k = 0; k <= stride; ++k) {
    const kernels::Group& choose = coefficients[k];
    for (std::size_t j = 0; k + j <= stride; ++j) {
      const double rest = q.leading[k] * p.rest[j] + q.rest[k] * p.whole[j];
      const double weight = choose[j] * q.leading[k] * p.leading[j] + choose[j] * rest;
      columns_[k][k + j] = weight < negligible ? 0 : weight;
    }
    last_row_[k] = columns_[k][stride];
  }
}

kernels::Group Triangle::first_entries(const double* f) const {
  kernels::Group entries;
  kernels::combine(columns_, f, entries.data());
  return entries;
}

void Triangle::advance(double* f, std::size_t count) const {
  kernels::correlate(f, last_row_.data(), kernels::group, count, f);
}

void Triangle::thin(double* f, std::size_t count, double* out, Rows rows) const {
  constexpr double noise = negligible * 0x1p30;  // More than all strides together add.
  std::size_t needed = count;
  for (std::size_t done = 0; done < count; done += stride) {
    const kernels::Group next = first_entries(f);
    std::transform(next.begin(), next.begin() + std::min(stride, count - done), out + done,
                   [](double value) { return std::abs(value) < noise ? 0 : value; });
    if (count - done > stride) {
      const std::size_t left = count - done - stride;
      // The band of more trials reaches further, so one serves for a few strides.
      if (rows == Rows::banded && done % (4 * stride) == 0 && left > 2 * kernels::group) {
        needed = index(band(static_cast<Level>(left), chance_).to + 1);
      }
      advance(f, std::min(left, needed));
    }
  }
}

// A stride takes a convex combination, so it does not enlarge max |f| or earlier errors. Its own
// are 33 roundings in the sum and 2 in a weight: its last sum, and all before it, which make up
// less than another. A result goes through at most count / 31 + 1 such sums.
// Coq proves the bound from that of a weight, as `rounded_average_error`.
//
// An entry past a band is left as it was, and so is wrong by at most 2 max |f|. Each result takes
// such entries of a stride with a weight of at most `band_tail`.
double Triangle::relative_error(std::size_t count, Rows rows) {
  const std::size_t sums = count / stride + 1;
  const double tails = rows == Rows::whole ? 0 : 2 * static_cast<double>(sums) * band_tail;
  return static_cast<double>(sums * (kernels::group + 3)) * roundoff + tails;
}

}  // namespace headcount::detail
