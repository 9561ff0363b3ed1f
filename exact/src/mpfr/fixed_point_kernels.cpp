#include <algorithm>
#include <array>
#include <vector>

#include "mpfr/fixed_point.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "mpfr/fixed_point_kernels.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each instruction set.

#include <hwy/highway.h>

// Schoolbook multiplication, column by column from the last. The product of places i and j goes to
// column i + j, and is below 2^-28(i + j). So the columns from `digits` on, which are skipped, add
// up to less than `digits` units.

HWY_BEFORE_NAMESPACE();
namespace headcount::detail::mp::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Word = FixedPoint::Word;
using Tag = hn::CappedTag<Word, FixedPoint::tile / 2>;
using Vector = hn::Vec<Tag>;
constexpr std::size_t lanes = hn::MaxLanes(Tag());

/// The terms, from `begin` to before `end`, outside which a place of the factors is zero. In the
/// tails of a binomial the first places are.
struct Span {
  std::size_t begin;
  std::size_t end;
};

struct Operands {
  const FixedPoint& factors;
  const FixedPoint& array;
  std::size_t first;
  std::size_t stride;
  std::vector<Span> spans;
};

HWY_INLINE Vector multiply_digits(Vector left, Vector right) {
#if HWY_TARGET == HWY_SCALAR
  return hn::Set(Tag(), hn::GetLane(left) * hn::GetLane(right));
#else
  const hn::Repartition<std::uint32_t, Tag> halves;
  return hn::MulEven(hn::BitCast(halves, left), hn::BitCast(halves, right));
#endif
}

/// `count` vectors of one column's sums, as their last digits and what they carry.
template <std::size_t count>
class Column {
 public:
  HWY_INLINE Column() {
    low_.fill(hn::Zero(Tag()));
    high_ = low_;
  }

  /// Adds factors[k] × array[k stride + j] to sum j, for each k in `span`.
  HWY_INLINE void add(const Word* factors, const Word* array, std::size_t stride, Span span) {
    constexpr std::size_t terms_between_carries = 240;  // Each is below 1.03 × 2^56.
    for (std::size_t k = span.begin; k < span.end; k += terms_between_carries) {
      const std::size_t end = std::min(span.end, k + terms_between_carries);
      if (stride == 1 && end - k >= 2 * count * lanes) {
        for (std::size_t phase = 0; phase < lanes; ++phase) {
          add_sliding(factors, array, {k + phase, end});
        }
      } else {
        add_each(factors, array, stride, {k, end});
      }
      carry();
    }
  }

  /// Moves on to the column before, which starts with the carry of this one.
  HWY_INLINE void advance() {
    low_ = high_;
    high_.fill(hn::Zero(Tag()));
    carry();
  }

  HWY_INLINE void store_digits(Word* out) const { store(low_, out); }
  HWY_INLINE void store_carries(Word* out) const { store(high_, out); }

 private:
  using Vectors = std::array<Vector, count>;

  HWY_INLINE void add_each(const Word* factors, const Word* array, std::size_t stride, Span span) {
    for (std::size_t k = span.begin; k < span.end; ++k) {
      const Vector factor = hn::Set(Tag(), factors[k]);
#pragma GCC unroll 8
      for (std::size_t v = 0; v < count; ++v) {
        const Vector digits = hn::LoadU(Tag(), array + k * stride + v * lanes);
        low_[v] = hn::Add(low_[v], multiply_digits(factor, digits));
      }
    }
  }

  /// Takes every `lanes`-th term. Each then needs just one vector that the last did not, and loads
  /// that straddle cache lines would otherwise set the pace.
  HWY_INLINE void add_sliding(const Word* factors, const Word* array, Span span) {
    Vectors ring{};
#pragma GCC unroll 8
    for (std::size_t v = 0; v + 1 < count; ++v) {
      ring[v] = hn::LoadU(Tag(), array + span.begin + v * lanes);
    }
    for (std::size_t k = span.begin;;) {
#pragma GCC unroll 8
      for (std::size_t turn = 0; turn < count; ++turn, k += lanes) {
        if (k >= span.end) {
          return;
        }
        const Vector factor = hn::Set(Tag(), factors[k]);
        ring[(turn + count - 1) % count] = hn::LoadU(Tag(), array + k + (count - 1) * lanes);
#pragma GCC unroll 8
        for (std::size_t v = 0; v < count; ++v) {
          low_[v] = hn::Add(low_[v], multiply_digits(factor, ring[(turn + v) % count]));
        }
      }
    }
  }

  HWY_INLINE void carry() {
#pragma GCC unroll 8
    for (std::size_t v = 0; v < count; ++v) {
      high_[v] = hn::Add(high_[v], hn::ShiftRight<FixedPoint::digit_bits>(low_[v]));
      low_[v] = hn::And(low_[v], hn::Set(Tag(), FixedPoint::digit_mask));
    }
  }

  static HWY_INLINE void store(const Vectors& vectors, Word* out) {
#pragma GCC unroll 8
    for (std::size_t v = 0; v < count; ++v) {
      hn::StoreU(vectors[v], Tag(), out + v * lanes);
    }
  }

  Vectors low_{};
  Vectors high_{};
};

/// Finds `count` vectors of sums, from number j on.
template <std::size_t count>
HWY_INLINE void sum_vectors(const Operands& operands, std::size_t j, FixedPoint& sums) {
  Column<count> sum;
  for (std::size_t column = sums.digits(); column-- > 0;) {
    sum.advance();
    for (std::size_t place = 0; place <= column; ++place) {
      sum.add(operands.factors.plane(place),
              operands.array.plane(column - place) + operands.first + j, operands.stride,
              operands.spans[place]);
    }
    if (column + 1 < sums.digits()) {
      sum.store_digits(sums.plane(column + 1) + j);
    }
  }
  sum.store_carries(sums.plane(0) + j);
}

void weighted_sums(const FixedPoint& factors, std::size_t terms, const FixedPoint& array,
                   std::size_t first, std::size_t stride, FixedPoint& sums) {
  Operands operands{factors, array, first, stride, std::vector<Span>(sums.digits(), {0, terms})};
  for (std::size_t place = 0; place < sums.digits(); ++place) {
    auto& [begin, end] = operands.spans[place];
    while (begin < end && factors.plane(place)[begin] == 0) {
      ++begin;
    }
    while (begin < end && factors.plane(place)[end - 1] == 0) {
      --end;
    }
  }
  std::size_t j = 0;
  for (; j + 4 * lanes <= sums.size(); j += 4 * lanes) {
    sum_vectors<4>(operands, j, sums);
  }
  for (; j < sums.size(); j += 2 * lanes) {
    sum_vectors<2>(operands, j, sums);
  }
}

}  // namespace headcount::detail::mp::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace headcount::detail::mp {

HWY_EXPORT(weighted_sums);

void weighted_sums(const FixedPoint& factors, std::size_t terms, const FixedPoint& array,
                   std::size_t first, std::size_t stride, FixedPoint& sums) {
  HWY_DYNAMIC_DISPATCH(weighted_sums)(factors, terms, array, first, stride, sums);
}

}  // namespace headcount::detail::mp
#endif
