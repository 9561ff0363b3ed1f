#include "mpfr/operand.hpp"

#include <algorithm>
#include <cstdlib>

namespace headcount::detail::mp {

Operand::Operand(std::span<const Real> values, const Precision& precision)
    : values_(values),
      precision_(precision),
      first_positive_(std::find_if_not(values.begin(), values.end(), is_zero) - values.begin()),
      ceiling_(-safe_exponent()) {
  const Exponent safe = safe_exponent();
  for (const Real& value : values) {
    if (!is_zero(value)) {
      if (std::abs(exponent(value)) > safe) {
        refuse_exponent();
      }
      ceiling_ = std::max(ceiling_, exponent(value));
    }
  }
  stretches_ = straight_stretches(values, precision.accuracy + 2);
}

const Envelope& Operand::envelope() {
  if (!envelope_) {
    envelope_.emplace(values_);
  }
  return *envelope_;
}

}  // namespace headcount::detail::mp
