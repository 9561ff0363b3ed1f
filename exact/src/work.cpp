#include "work.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/detail/rounding.hpp>

// The constants are nanoseconds, fitted to GMP 6 on a current x86-64 core.

namespace headcount::detail {
namespace {

constexpr double nanosecond = 1e-9;

double limbs(double bits) { return bits / 64 + 1; }

double bytes_each(double bits) { return 8 * limbs(bits) + 48; }

double triangle_cells(double levels, const Rational& survival) {
  return denominator(survival) == 1 ? 0 : levels * levels / 2;
}

/// The bits that thinning adds to the shared denominator.
double growth(double levels, const Rational& survival) {
  return levels * bit_count(denominator(survival) - 1);
}

/// GMP multiplies by the schoolbook up to some dozens of limbs, and faster from there.
double product_time(double larger_bits, double smaller_bits) {
  const double smaller = limbs(smaller_bits);
  return limbs(larger_bits) * std::min(smaller, 6 * std::pow(smaller, 0.45)) * 0.5;
}

double rows(const Step& step, Wanted wanted) {
  return step.period <= wanted.last_table ? real(wanted.levels.to - wanted.levels.from + 1) : 0;
}

}  // namespace

double bit_count(const Integer& value) {
  return value == 0 ? 0 : static_cast<double>(mpz_sizeinbase(value.backend().data(), 2));
}

void require_affordable(const Work& work, std::string_view arithmetic, const Control& control) {
  work.require(fmt::format("{} arithmetic", arithmetic), "use certified or double arithmetic",
               control);
}

Work exact_thinning_work(double levels, double bits, const Rational& survival) {
  const double added = growth(levels, survival);
  const double size = bits + added;
  const double time = triangle_cells(levels, survival) * (4 + 0.35 * limbs(size)) +
                      levels * (150 + 3 * limbs(size) + 3 * product_time(size, added));
  // The triangle's digits take twice the room of the numbers, which it pads by up to 32 limbs.
  const double bytes =
      denominator(survival) == 1 ? 2 * bytes_each(size) : 3.5 * bytes_each(size) + 256;
  return {time * nanosecond, levels * bytes};
}

Work exact_work(const Instance& instance, const Steps& steps, Wanted wanted) {
  const double discount_bits = bit_count(denominator(to_rational(instance.discount())) - 1);
  Work total;
  double bits = 64;
  double largest_price_bits = 0;
  double table_bytes = 0;
  const Period* later = nullptr;
  for (const Step& step : steps) {
    const Period& period = instance.period(step.period);
    for (const auto price :
         {&Period::fixed_cost, &Period::hire_cost, &Period::salary, &Period::penalty}) {
      if (later == nullptr || period.*price != later->*price) {
        const Rational value = to_rational(period.*price);
        bits += bit_count(denominator(value) - 1);
        largest_price_bits = std::max(largest_price_bits, bit_count(numerator(value)));
      }
    }
    later = &period;
    bits += discount_bits;

    const Rational survival = to_rational(period.survival);
    const Work thinning =
        exact_thinning_work(real(step.top + 1), bits + largest_price_bits, survival);
    bits += growth(real(step.top + 1), survival);
    total = {total.seconds + thinning.seconds, std::max(total.bytes, thinning.bytes)};
    if (const double count = rows(step, wanted); count > 0) {
      // Reducing a fraction costs some dozens of products.
      const double size = bits + largest_price_bits;
      total.seconds += exact_thinning_work(real(wanted.levels.to + 1), 64, survival).seconds +
                       count * (1500 + 40 * product_time(size, size)) * nanosecond;
      table_bytes += count * 6 * bytes_each(size);
    }
  }
  return {total.seconds, total.bytes + table_bytes};
}

}  // namespace headcount::detail
