#pragma once

#include <array>

#include <headcount/detail/binomial.hpp>

#include "thinning/kernels.hpp"

namespace headcount::detail {

/// De Casteljau's scheme: replace f(k) by p f(k) + q f(k + 1), y times, and f(0) is the thinning at
/// y. Here 31 such rows are taken in one stride, with the weights of Binomial(31, q). That halves
/// the multiplications, and a value is loaded once for each stride and not for each row.
class Triangle {
 public:
  static constexpr std::size_t stride = kernels::group - 1;

  explicit Triangle(const Chance& chance);

  /// The first entry of row f and of each of the `stride` rows after it.
  kernels::Group first_entries(const double* f) const;

  /// Takes one stride in place, and leaves `count` entries. `f` needs the kernels' padding.
  void advance(double* f, std::size_t count) const;

  /// Whether a row is worked out whole, or only on the band of the trials that are left.
  enum class Rows { whole, banded };

  /// Thins f[0..count) into out[0..count), in at most count² / 2 multiply-adds. `f` is overwritten,
  /// and needs the kernels' padding.
  void thin(double* f, std::size_t count, double* out, Rows rows = Rows::whole) const;

  /// Bounds the error of `thin`, relative to max |f| and apart from `underflow_error`.
  static double relative_error(std::size_t count, Rows rows = Rows::whole);

 private:
  /// columns_[k][y] = P(Binomial(y, q) = k).
  alignas(64) std::array<kernels::Group, kernels::group> columns_{};
  kernels::Group last_row_{};
  Chance chance_;
};

}  // namespace headcount::detail
