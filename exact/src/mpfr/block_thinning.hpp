#pragma once

#include <map>
#include <span>

#include "mpfr/fixed_point.hpp"
#include "mpfr/law.hpp"

namespace headcount::detail::mp {

/// Thins a block of levels in fixed point. Binomial(y + j) is Binomial(y) plus Binomial(j), so a
/// convolution with the row of y leaves a thinning from level 0. Its upper half is reduced in the
/// same way, and so on down to a tile. Only the first row is the block's own.
class BlockThinning {
 public:
  /// Keeps a reference to `law`. Up to level `highest`, its error is at most 2^-bits.
  BlockThinning(const Law& law, Exponent bits, Level highest);

  /// Whether it is the one that these arguments would make.
  bool suits(Exponent bits, Level highest) const { return digits_ == digits_for(bits, highest); }

  /// Writes the thinning at `levels` of the function that is `values` from `first` on, and zero
  /// elsewhere. They must be from 0 to 2^scale. Each result has an error of 2^(scale - bits),
  /// besides 7 y + 64 roundings.
  void thin(std::span<const Real> values, Level first, Exponent scale, LevelRange levels,
            std::span<Real> out);

  /// The digits that give that error.
  static std::size_t digits_for(Exponent bits, Level highest);

 private:
  struct Row {
    LevelRange values;
    FixedPoint weights;
  };

  LevelRange band(Level trials) const;
  Row row(Level trials) const;
  /// Room for the values on which `count` levels from 0 depend.
  FixedPoint room_for(std::size_t count) const;
  void thin_from_zero(const FixedPoint& f, Exponent scale, std::span<Real> out);

  const Law& law_;
  std::size_t digits_;
  FixedPoint first_rows_;  ///< The chance that k of j stay, at k tile + j.
  FixedPoint tile_;
  std::map<std::size_t, Row> halves_;  ///< The rows of powers of two.
};

}  // namespace headcount::detail::mp
