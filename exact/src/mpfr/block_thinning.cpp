#include "mpfr/block_thinning.hpp"

#include <algorithm>
#include <bit>

#include <headcount/detail/rounding.hpp>

namespace headcount::detail::mp {
namespace {

constexpr std::size_t tile = FixedPoint::tile;

Exponent bits_in(std::size_t digits) {
  return static_cast<Exponent>(digits) * FixedPoint::digit_bits;
}

}  // namespace

// A convolution averages, so the errors of those that lead to a level add up. Each of its terms
// loses a unit in the weight and `digits` in the product. It loses 5 more in all: for the sum, for
// cutting the row and the values off at their bands, and for scaling the row back to a total of 1.
// Level y takes fewer than 32 convolutions, whose trials add up to y.
std::size_t BlockThinning::digits_for(Exponent bits, Level highest) {
  const auto lost_bits = [highest](std::size_t digits) {
    return static_cast<Exponent>(
        std::bit_width(static_cast<std::uint64_t>(highest + 32) * (digits + 7)));
  };
  auto digits = static_cast<std::size_t>(bits / FixedPoint::digit_bits);
  while (bits_in(digits) - lost_bits(digits) < bits) {
    ++digits;
  }
  return digits;
}

BlockThinning::BlockThinning(const Law& law, Exponent bits, Level highest)
    : law_(law),
      digits_(digits_for(bits, highest)),
      first_rows_(digits_, tile * tile),
      tile_(digits_, tile) {
  for (std::size_t j = 0; j < tile; ++j) {
    const auto trials = static_cast<Level>(j);
    const std::vector<Real> weights = law_.row(trials, {0, trials});
    for (std::size_t k = 0; k <= j; ++k) {
      first_rows_.set(k * tile + j, weights[k]);
    }
  }
}

LevelRange BlockThinning::band(Level trials) const { return law_.band(trials, bits_in(digits_)); }

BlockThinning::Row BlockThinning::row(Level trials) const {
  const LevelRange values = band(trials);
  const std::vector<Real> weights = law_.row(trials, values);
  Row result{values, FixedPoint(digits_, weights.size())};
  for (std::size_t k = 0; k < weights.size(); ++k) {
    result.weights.set(k, weights[k]);
  }
  return result;
}

// The bands of two halves reach further than that of the whole, but never past its last tile.
FixedPoint BlockThinning::room_for(std::size_t count) const {
  const auto whole_tiles = [](std::size_t last) { return (last / tile + 1) * tile; };
  const std::size_t size = whole_tiles(index(band(static_cast<Level>(count) - 1).to));
  return {digits_, size, whole_tiles(count - 1) - size};
}

void BlockThinning::thin(std::span<const Real> values, Level first, Exponent scale,
                         LevelRange levels, std::span<Real> out) {
  const auto [taken, weights] = row(levels.from);
  FixedPoint shifted = room_for(out.size());
  FixedPoint window(digits_, weights.size() + shifted.size());
  const Level end =
      std::min(first + std::ssize(values), taken.from + static_cast<Level>(window.size()));
  for (Level x = std::max(first, taken.from); x < end; ++x) {
    window.set(index(x - taken.from), values[index(x - first)], scale);
  }
  weighted_sums(weights, weights.size(), window, 0, 1, shifted);
  thin_from_zero(shifted, scale, out);
}

void BlockThinning::thin_from_zero(const FixedPoint& f, Exponent scale, std::span<Real> out) {
  if (out.size() <= tile) {
    weighted_sums(f, tile, first_rows_, 0, tile, tile_);
    for (std::size_t j = 0; j < out.size(); ++j) {
      tile_.get(j, out[j], scale);
    }
    return;
  }
  const std::size_t half = std::bit_floor(out.size() - 1);
  thin_from_zero(f, scale, out.first(half));

  if (!halves_.contains(half)) {
    halves_.emplace(half, row(static_cast<Level>(half)));
  }
  const auto& [taken, weights] = halves_.at(half);
  FixedPoint shifted = room_for(out.size() - half);
  weighted_sums(weights, weights.size(), f, index(taken.from), 1, shifted);
  thin_from_zero(shifted, scale, out.subspan(half));
}

}  // namespace headcount::detail::mp
