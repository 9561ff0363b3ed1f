#include "mpfr/envelope.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <headcount/detail/rounding.hpp>
#include <headcount/detail/search.hpp>

namespace headcount::detail::mp {

Envelope::Envelope(std::span<const Real> f) {
  const auto is_above = [](Corner middle, Corner left, Corner right) {
    return (middle.height - left.height) * (right.x - left.x) >
           (right.height - left.height) * (middle.x - left.x);
  };
  for (Level x = 0; x < std::ssize(f); ++x) {
    if (!is_zero(f[index(x)])) {
      const Corner next{x, exponent(f[index(x)])};
      while (corners_.size() > 1 && !is_above(corners_.back(), corners_.end()[-2], next)) {
        corners_.pop_back();
      }
      corners_.push_back(next);
    }
  }
}

double Envelope::slope_after(Level k) const {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const auto right = std::partition_point(corners_.begin(), corners_.end(),
                                          [k](Corner corner) { return corner.x <= k; });
  if (right == corners_.begin() || right == corners_.end()) {
    return right == corners_.begin() ? infinity : -infinity;
  }
  return real(right->height - right[-1].height) / real(right->x - right[-1].x);
}

double Envelope::slope_at_peak(const Law& law, Level trials) const {
  long power = 0;
  const double mantissa = mpfr_get_d_2exp(&power, law.odds().get(), MPFR_RNDN);
  const double log_odds = std::log2(mantissa) + static_cast<double>(power);
  const auto law_slope = [&](double k) {
    return log_odds + std::log2((real(trials) - k) / (k + 1));
  };
  const Level peak =
      bisect({0, trials}, [&](Level k) { return slope_after(k) + law_slope(real(k)) <= 0; });
  // At a corner, the slope that makes the peak the mode of the tilted law.
  return std::min(std::max(-law_slope(real(peak) - 0.5), slope_after(peak)), slope_after(peak - 1));
}

// The last bit covers the roundings here, and those of whoever tilts f.
Exponent Envelope::height(double slope, Level origin) const {
  double highest = -std::numeric_limits<double>::infinity();
  for (const auto& [x, height] : corners_) {
    highest = std::max(highest, real(height) - slope * real(x - origin));
  }
  return static_cast<Exponent>(std::ceil(highest)) + 1;
}

}  // namespace headcount::detail::mp
