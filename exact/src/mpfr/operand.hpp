#pragma once

#include <optional>
#include <span>
#include <vector>

#include "mpfr/envelope.hpp"
#include "mpfr/straight.hpp"

namespace headcount::detail::mp {

/// A function to be thinned, with what is worth finding only once for all survivals and levels.
class Operand {
 public:
  /// Keeps a reference to both. Requires at least one value, all at the working precision and none
  /// negative. Throws LimitError when one has an exponent that is not safe.
  Operand(std::span<const Real> values, const Precision& precision);

  std::span<const Real> values() const { return values_; }
  const Precision& precision() const { return precision_; }

  /// The first level whose value is not zero, or the number of levels.
  Level first_positive() const { return first_positive_; }

  /// Every value is below 2 to this power.
  Exponent ceiling() const { return ceiling_; }

  /// Where the values are within a relative 2^-(accuracy + 2) of a line.
  const std::vector<Chord>& stretches() const { return stretches_; }

  /// Made on first use. Requires a value that is not zero.
  const Envelope& envelope();

 private:
  std::span<const Real> values_;
  const Precision& precision_;
  Level first_positive_;
  Exponent ceiling_;
  std::vector<Chord> stretches_;
  std::optional<Envelope> envelope_;
};

}  // namespace headcount::detail::mp
