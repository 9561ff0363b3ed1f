#include "mpfr/operand.hpp"

#include <algorithm>

namespace headcount::detail::mp {

Operand::Operand(std::span<const Real> values, const Precision& precision)
    : values_(values),
      precision_(precision),
      first_positive_(std::find_if_not(values.begin(), values.end(), is_zero) - values.begin()),
      ceiling_(ceiling_of(values)),
      stretches_(straight_stretches(values, precision.accuracy + 2)) {}

const Envelope& Operand::envelope() {
  if (!envelope_) {
    envelope_.emplace(values_);
  }
  return *envelope_;
}

}  // namespace headcount::detail::mp
