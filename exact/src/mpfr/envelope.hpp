#pragma once

#include <span>
#include <vector>

#include "mpfr/law.hpp"

namespace headcount::detail::mp {

/// The least concave function above the exponents of f.
class Envelope {
 public:
  /// Requires a value that is not zero, and safe exponents.
  explicit Envelope(std::span<const Real> f);

  /// A slope of the envelope at the k where it makes f(k) P(k of `trials` stay) largest. Requires
  /// a value that is not zero up to `trials`.
  double slope_at_peak(const Law& law, Level trials) const;

  /// An e such that f(k) 2^(-slope (k - origin)) < 2^e for every k. Requires |slope k| <= 2^30.
  Exponent height(double slope, Level origin) const;

 private:
  struct Corner {
    Level x;
    Exponent height;
  };

  /// From k to k + 1, which is infinite outside the corners.
  double slope_after(Level k) const;

  std::vector<Corner> corners_;
};

}  // namespace headcount::detail::mp
