#include <algorithm>
#include <cmath>

#include <headcount/detail/binomial_check_cost.hpp>
#include <headcount/detail/rounding.hpp>

#include "claims.hpp"

// The constants are seconds, fitted to GMP 6 on a current x86-64 core.

namespace headcount::detail {
namespace {

double denominator_bits(const Number& value) {
  return bit_count(denominator(to_rational(value)) - 1);
}

/// The hull searches and the fraction arithmetic of one period, on numbers of `bits` bits.
double judging_seconds(double levels, double bits) {
  const double limbs = bits / 64 + 1;
  return levels * (std::log2(levels) * (1e-6 + 6e-9 * limbs) + 1e-5 + 3e-8 * std::pow(limbs, 1.5));
}

/// A Shortage whose survival has a denominator of `weight_bits` bits.
double shortage_seconds(double levels, double need, double weight_bits) {
  const double limbs = levels * weight_bits / 128 + 1;
  return levels * std::min(levels, need) * (4e-8 + 1e-9 * limbs * (2 + weight_bits / 64));
}

}  // namespace

Work check_work(const Instance& instance, Level top) {
  const LevelRange range{0, top};
  Work work = exact_work(instance, table_steps(instance, 1, range), {0, instance.horizon(), range});
  const double levels = real(top + 1);
  double bits = 64;
  for (std::size_t t = instance.horizon(); t > 0; --t) {
    const Period& period = instance.period(t);
    const double weight_bits = denominator_bits(period.survival);
    bits += levels * weight_bits + denominator_bits(instance.discount());
    double cycle_bits = 0;
    for (std::size_t k = cycle_start(t); k <= t; ++k) {
      cycle_bits += denominator_bits(instance.period(k).survival);
    }
    const double need = real(period.required_staff);
    work.seconds += judging_seconds(levels, bits + levels * cycle_bits / 4) +
                    shortage_seconds(levels, need, weight_bits) +
                    shortage_seconds(levels, need, cycle_bits);
    if (t < instance.horizon()) {
      // Floating point settles Lemma 5 unless it is an equality somewhere, as it is in these cases.
      const bool tight = instance.period(t + 1).fixed_cost == 0 || period.survival == 1;
      work.seconds += rounded_sweep_seconds(levels) +
                      (tight ? exact_sweep_seconds(levels, bits, weight_bits) : 0);
    }
  }
  work.bytes += 16 * levels * (bits / 8 + 48);  // The columns of one period, and their copies.
  return work;
}

}  // namespace headcount::detail
