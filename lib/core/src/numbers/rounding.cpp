#include <headcount/detail/rounding.hpp>

#include <cmath>
#include <limits>

#include <headcount/error.hpp>

namespace headcount::detail {

double round_up(const Wide& value) {
  const double nearest = static_cast<double>(value);
  return value == 0 ? 0 : std::nextafter(nearest, std::numeric_limits<double>::infinity());
}

double round_down(const Wide& value) { return 0 - round_up(-value); }

double finite(const Wide& cost) {
  const double result = static_cast<double>(cost);
  if (!std::isfinite(result)) {
    throw LimitError(
        "a cost is past 1.8e308, the limit of double; use larger units, or mpfr or exact "
        "arithmetic");
  }
  return result;
}

}  // namespace headcount::detail
