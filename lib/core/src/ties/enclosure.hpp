#pragma once

#include <algorithm>

#include "bounds/bounds.hpp"
#include "numbers/number_value.hpp"

namespace headcount::detail {

/// The ends of an interval, however small. Each operation widens its result by `bound_slack`,
/// which covers its rounding.
struct Enclosure {
  Wide low = 0;
  Wide high = 0;

  static Enclosure of(const Rational& value) {
    const Wide rounded = to_wide(to_number(value));
    return Enclosure{rounded, rounded}.widened();
  }

  Enclosure widened() const {
    return {low - bound_slack * abs(low), high + bound_slack * abs(high)};
  }

  Wide width() const { return high - low; }
  bool has_sign() const { return low > 0 || high < 0 || width() == 0; }

  friend Enclosure operator+(const Enclosure& x, const Enclosure& y) {
    return Enclosure{x.low + y.low, x.high + y.high}.widened();
  }

  friend Enclosure operator*(const Enclosure& x, const Enclosure& y) {
    const auto [low, high] =
        std::minmax({x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high});
    return Enclosure{low, high}.widened();
  }

  friend Enclosure operator&(const Enclosure& x, const Enclosure& y) {
    return {std::max(x.low, y.low), std::min(x.high, y.high)};
  }
};

}  // namespace headcount::detail
