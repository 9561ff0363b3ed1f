#include "pascal_kernels.hpp"

#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "pascal_kernels.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each instruction set.

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace headcount::detail::pascal::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<Word, strip_width>;
using Vector = hn::Vec<Tag>;
constexpr std::size_t lanes = hn::MaxLanes(Tag());

/// Takes a row through `count` passes. `above[j]` is the row above as it entered pass j, and
/// becomes this row.
HWY_INLINE Vector advance(Word* row, std::array<Vector, passes>& above, std::size_t count) {
  Vector value = hn::LoadU(Tag(), row);
#pragma GCC unroll 16
  for (std::size_t j = 0; j < count; ++j) {
    const Vector sum = hn::Add(value, above[j]);
    above[j] = value;
    value = sum;
  }
  hn::StoreU(value, Tag(), row);
  return value;
}

void add_neighbours(Word* strip, std::size_t rows) {
  for (Word* column = strip; column < strip + strip_width; column += lanes) {
    std::array<Vector, passes> above{};
#pragma GCC unroll 16
    for (std::size_t k = 0; k < passes; ++k) {
      above[k] = advance(column + k * strip_width, above, k);
    }
#pragma GCC unroll 2
    for (std::size_t k = passes; k < rows; ++k) {
      advance(column + k * strip_width, above, passes);
    }
  }
}

void carry(Word* words, Word* carries, std::size_t count) {
  for (std::size_t i = 0; i < count; i += lanes) {
    const Vector word = hn::LoadU(Tag(), words + i);
    const Vector digit = hn::And(word, hn::Set(Tag(), digit_mask));
    hn::StoreU(hn::Add(digit, hn::LoadU(Tag(), carries + i)), Tag(), words + i);
    hn::StoreU(hn::ShiftRight<digit_bits>(word), Tag(), carries + i);
  }
}

}  // namespace headcount::detail::pascal::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace headcount::detail::pascal {

HWY_EXPORT(add_neighbours);
HWY_EXPORT(carry);

void add_neighbours(Word* strip, std::size_t rows) {
  HWY_DYNAMIC_DISPATCH(add_neighbours)(strip, rows);
}

void carry(Word* words, Word* carries, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(carry)(words, carries, count);
}

}  // namespace headcount::detail::pascal
#endif
