#include <fmt/format.h>

#include <cmath>
#include <limits>

#include <headcount/detail/floating_point.hpp>
#include <headcount/json.hpp>
#include <headcount/rational.hpp>
#include <headcount/words.hpp>

namespace headcount {
namespace {

// `side` is +1 for an upper bound and -1 for a lower one.
bool is_on_side(const Rational& value, double bound, int side) {
  return side * (value - Rational(bound)) >= 0;
}

// The shortest decimal of a double lies strictly between its neighbours, so one step is enough.
double decimal_bound(double bound, int side) {
  const detail::DefaultFloatingPoint floating_point;
  if (!std::isfinite(bound) || is_on_side(to_rational(Number(bound)), bound, side)) {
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
  if (!is_on_side(value, bound, side)) {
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
