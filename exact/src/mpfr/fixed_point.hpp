#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "mpfr/precision.hpp"

namespace headcount::detail::mp {

/// Numbers from 0 to about 1, each cut off after the same count of 28-bit digits. A *unit* is 1 in
/// the last digit. Equal places of all numbers lie together, and each digit has a 64-bit word, so
/// that SIMD multiplies many numbers at once and rarely carries.
class FixedPoint {
 public:
  using Word = std::uint64_t;
  static constexpr int digit_bits = 28;
  static constexpr Word digit_mask = (Word{1} << digit_bits) - 1;

  /// The numbers that the kernel takes at a time.
  static constexpr std::size_t tile = 16;

  /// `size` zeros, and `padding` more that may be read and are never written.
  FixedPoint(std::size_t digits, std::size_t size, std::size_t padding = 0)
      : digits_(digits), size_(size), pitch_(size + padding), words_(digits * pitch_) {}

  std::size_t digits() const { return digits_; }
  std::size_t size() const { return size_; }

  /// Digit `place` of each number. Place 0 is the first after the point, and takes any carry.
  Word* plane(std::size_t place) { return &words_[place * pitch_]; }
  const Word* plane(std::size_t place) const { return &words_[place * pitch_]; }

  /// Makes number i `value` / 2^scale, which must be from 0 to below 2, less at most a unit.
  void set(std::size_t i, const Real& value, Exponent scale = 0);

  /// Rounds number i times 2^scale into `value`.
  void get(std::size_t i, Real& value, Exponent scale);

 private:
  std::size_t digits_;
  std::size_t size_;
  std::size_t pitch_;
  std::vector<Word> words_;
  Integer scratch_;
};

/// Sets number j of `sums` to the sum over k < terms of factors[k] × array[first + k stride + j].
/// Each term loses less than `digits` units, and the sum one more. The size of `sums` must be a
/// multiple of the tile, all must have the same digits, and no number may be above 1.01.
void weighted_sums(const FixedPoint& factors, std::size_t terms, const FixedPoint& array,
                   std::size_t first, std::size_t stride, FixedPoint& sums);

}  // namespace headcount::detail::mp
