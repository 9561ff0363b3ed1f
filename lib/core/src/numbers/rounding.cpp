#include <headcount/detail/rounding.hpp>

#include <cfenv>
#include <cmath>
#include <limits>

#include <headcount/error.hpp>

namespace headcount::detail {

void require_round_to_nearest() {
  // On x86, fegetround asks only the unit that the x87 has. The sums ask the one for double.
  const volatile double one = 1;
  if (std::fegetround() != FE_TONEAREST || one + 0x1p-54 != 1 || one + 0x3p-54 == 1) {
    throw Error(
        "this thread's floating-point rounding is not to nearest, as the error bounds need");
  }
}

double round_up(const Wide& value) {
  const double nearest = static_cast<double>(value);
  return value == 0 ? 0 : std::nextafter(nearest, std::numeric_limits<double>::infinity());
}

double round_down(const Wide& value) { return 0 - round_up(-value); }

}  // namespace headcount::detail
