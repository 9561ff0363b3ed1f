#pragma once

#include <cstddef>
#include <cstdint>

// The SIMD loops of the binomial transform, dispatched at run time.

namespace headcount::detail::pascal {

using Word = std::uint64_t;
inline constexpr int digit_bits = 32;
inline constexpr Word digit_mask = (Word{1} << digit_bits) - 1;

/// The words in one row of a strip.
inline constexpr std::size_t strip_width = 8;

/// The passes that are taken at once, in registers.
inline constexpr std::size_t passes = 10;

/// For j from 1 to `passes`, adds row k - 1 to row k for all k >= j at once. Requires
/// rows >= passes.
void add_neighbours(Word* strip, std::size_t rows);

/// Cuts each word down to a digit, adds its incoming carry, and leaves the outgoing one in place.
void carry(Word* words, Word* carries, std::size_t count);

}  // namespace headcount::detail::pascal
