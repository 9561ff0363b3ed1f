#include <fmt/format.h>
#include <mpfr.h>

#include <cmath>
#include <limits>

#include <headcount/detail/floating_point.hpp>
#include <headcount/json.hpp>
#include <headcount/rational.hpp>
#include <headcount/words.hpp>

namespace headcount {
namespace {

// `side` is +1 for an upper bound and -1 for a lower one. Rounding toward the other side keeps the
// answer, since `bound` is one of the values that it rounds to.
bool is_on_side(const std::string& decimal, double bound, int side) {
  MPFR_DECL_INIT(value, std::numeric_limits<double>::digits);
  mpfr_strtofr(value, decimal.c_str(), nullptr, 10, side > 0 ? MPFR_RNDD : MPFR_RNDU);
  return side * mpfr_cmp_d(value, bound) >= 0;
}

// The shortest decimal of a double lies strictly between its neighbours, so one step is enough.
double decimal_bound(double bound, int side) {
  const detail::DefaultFloatingPoint floating_point;
  if (!std::isfinite(bound) || bound == 0 || is_on_side(fmt::to_string(bound), bound, side)) {
    return bound;
  }
  return std::nextafter(bound, side * std::numeric_limits<double>::infinity());
}

std::string show_bound(double bound, int digits, int side) {
  const detail::DefaultFloatingPoint floating_point;
  if (!std::isfinite(bound) || bound == 0) {
    return fmt::format("{}", bound);
  }
  const std::string nearest = fmt::format("{:.{}e}", bound, digits - 1);
  Rational value = to_rational(Number::parse(nearest));
  if (!is_on_side(nearest, bound, side)) {
    const int last_place = std::stoi(nearest.substr(nearest.find('e') + 1)) - (digits - 1);
    value += side * to_rational(Number::parse(fmt::format("1e{}", last_place)));
  }
  return to_decimal(value, digits);
}

}  // namespace

double decimal_lower_bound(double bound) { return decimal_bound(bound, -1); }
double decimal_upper_bound(double bound) { return decimal_bound(bound, +1); }

std::string show_lower_bound(double bound, int digits) { return show_bound(bound, digits, -1); }
std::string show_upper_bound(double bound, int digits) { return show_bound(bound, digits, +1); }

}  // namespace headcount
