#include <headcount/detail/rounding.hpp>

#include <cmath>
#include <limits>

namespace headcount::detail {

double round_up(const Wide& value) {
  const double nearest = static_cast<double>(value);
  return value == 0 ? 0 : std::nextafter(nearest, std::numeric_limits<double>::infinity());
}

double round_down(const Wide& value) { return 0 - round_up(-value); }

}  // namespace headcount::detail
