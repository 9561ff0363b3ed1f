#include <cmath>
#include <cstdint>
#include <limits>
#include <vector>

#include <headcount/detail/binomial.hpp>
#include <headcount/detail/rounding.hpp>

#include "numbers/number_value.hpp"
#include "property.hpp"
#include "thinning/triangle.hpp"

namespace headcount::testing {
namespace {

using detail::exact;
using detail::Wide;

int whole_in(int least, int most) {
  return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
}

/// In [1, 2] or its negative, often at an end.
double some_significand() {
  const auto bits = static_cast<double>(*rc::gen::resize(100, rc::gen::arbitrary<uint64_t>()));
  return *rc::gen::element(1.0, -1.0) *
         *rc::gen::element(1.0, 2 - 0x1p-52, 1 + bits * 0x1p-64, 2 - bits * 0x1p-64);
}

/// Often next to a change of scale, which falls at the odd multiples of 256.
Wide some_wide() {
  const int exponent =
      *rc::gen::element(0, 256 * whole_in(-4, 4) + whole_in(-1, 1), whole_in(-8000, 8000));
  const double tail = std::ldexp(some_significand(), -*rc::gen::element(53, 54, 80, 900, 2000));
  return ldexp(Wide(some_significand()) + tail, exponent);
}

bool within_wide_roundoff(const Rational& result, const Rational& truth, int roundings = 1) {
  return abs(result - truth) <= roundings * Rational(detail::wide_roundoff) * abs(truth);
}

TEST_CASE("each operation on Wide is within its roundoff, and comparisons are exact") {
  for_all(3000, [] {
    const Wide x = some_wide();
    const Wide nearly_x = x * (1 + ldexp(Wide(some_significand()), -whole_in(1, 120)));
    const Wide y = *rc::gen::element(some_wide(), nearly_x, -nearly_x, x, Wide(0));
    const Rational a = exact(x);
    const Rational b = exact(y);
    RC_ASSERT(within_wide_roundoff(exact(x + y), a + b));
    RC_ASSERT(within_wide_roundoff(exact(y - x), b - a));
    RC_ASSERT(within_wide_roundoff(exact(x * y), a * b));
    RC_ASSERT(within_wide_roundoff(exact(y / x), b / a));
    const Rational root = exact(sqrt(abs(y)));
    RC_ASSERT(within_wide_roundoff(root * root, abs(b), 2));
    RC_ASSERT((x < y) == (a < b));
    RC_ASSERT((x == y) == (a == b));
    RC_ASSERT((y < x) == (b < a));
  });
}

TEST_CASE("Wide converts to and from other numbers over the whole range of the input") {
  for_all(1000, [] {
    const double value = std::ldexp(some_significand(), whole_in(-1074, 1022));
    RC_ASSERT(exact(Wide(value)) == Rational(value));
    RC_ASSERT(double(Wide(value)) == value);
    RC_ASSERT(ilogb(Wide(value)) == std::ilogb(value));

    const Rational number =
        Rational(some_significand()) / 3 * detail::power_of_ten(whole_in(-2100, 2100));
    const Wide wide = detail::to_wide(to_number(number));
    RC_ASSERT(within_wide_roundoff(exact(wide), number));
    const double low = detail::round_down(wide);
    const double high = detail::round_up(wide);
    RC_ASSERT((std::isinf(low) ? low < 0 : Rational(low) <= number));
    RC_ASSERT((std::isinf(high) ? high > 0 : Rational(high) >= number));
  });
}

TEST_CASE("a small fraction rounds to its nearest double, and Wide keeps what that loses") {
  for_all(1000, [] {
    const Rational fraction = Rational(whole_in(-2'000'000'000, 2000)) / whole_in(1, 1'000'000);
    const Number number = to_number(fraction);
    const Wide wide = detail::to_wide(number);
    RC_ASSERT(within_wide_roundoff(exact(wide), fraction));
    for (const double side : {-1e300, 1e300}) {
      const Rational neighbour(std::nextafter(number.to_double(), side));
      RC_ASSERT(abs(Rational(number.to_double()) - fraction) <= abs(neighbour - fraction));
    }
    const Wide scaled = ldexp(wide, whole_in(-800, 800));
    RC_ASSERT(Rational(double(scaled)) + Rational(scaled.lost_to_double()) == exact(scaled));
  });
}

TEST_CASE("Wide treats infinity as double does") {
  const Wide infinity = 1 / Wide(0);
  const Wide vast = ldexp(Wide(1), 100'000);
  CHECK(double(infinity) == std::numeric_limits<double>::infinity());
  CHECK(double(vast) == std::numeric_limits<double>::infinity());
  CHECK((-infinity < -vast && vast < infinity));
  CHECK((infinity + vast == infinity && infinity + infinity == infinity));
  CHECK((infinity * (1 / vast) == infinity && sqrt(infinity) == infinity));
  CHECK((vast / infinity == 0));
  CHECK(std::isnan(double(infinity - infinity)));
  CHECK(std::isnan(double(infinity * 0)));
}

TEST_CASE("a weight of the triangle is within 1.01 roundings of the binomial probability") {
  for_all(100, [] {
    const Rational small = Rational(whole_in(0, 997), 997) /
                           detail::power_of_ten(*rc::gen::element(0, 0, 0, 5, 17, 140));
    const Rational q = *rc::gen::element(small, 1 - small);
    const detail::Triangle triangle(detail::Chance::of_survival(to_number(q)));
    const int k = whole_in(0, 31);
    std::vector<double> f(32 + detail::kernels::padding);
    std::vector<double> weights(32);
    f[k] = 1;
    triangle.thin(f.data(), weights.size(), weights.data());

    Rational truth(pow(numerator(q), k), pow(denominator(q), k));
    for (int y = k; y < 31; ++y) {
      const Rational error = abs(Rational(weights[y]) - truth);
      RC_ASSERT(error <= truth * Rational(detail::roundoff) + Rational(detail::underflow_error));
      truth *= (1 - q) * (y + 1) / (y + 1 - k);
    }
  });
}

}  // namespace
}  // namespace headcount::testing
