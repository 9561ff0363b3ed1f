#include <algorithm>
#include <cmath>

#include <headcount/detail/binomial_check_cost.hpp>
#include <headcount/detail/drive.hpp>
#include <headcount/detail/rounding.hpp>
#include <headcount/detail/scenarios.hpp>

#include "claims.hpp"

// The constants are seconds, fitted to GMP 6 on a current x86-64 core.

namespace headcount::detail {
namespace {

double denominator_bits(const Number& value) {
  return bit_count(denominator(to_rational(value)) - 1);
}

/// The hull searches and the other passes of one period, on numbers of `bits` bits.
double judging_seconds(double levels, double bits, double own_bits) {
  const double limbs = bits / 64 + 1;
  return levels * (std::log2(levels) * (1e-6 + 4e-9 * limbs) + 1e-5 +
                   3e-10 * limbs * std::min(own_bits / 64, 100.0));
}

}  // namespace

Work check_work(const Instance& instance, Level top) {
  const LevelRange range{0, top};
  const Steps steps = tight_steps(instance, table_steps(instance, 1, range), {top}, {});
  Work work = exact_work(instance, steps, {});
  // Beyond the paper's model, every period is priced at the longest numbers of the pass.
  const double pass_bits = extensions(instance).empty() ? 0 : exact_bits(instance, steps);
  const double levels = real(top + 1);
  double bits = 64;
  for (std::size_t t = instance.horizon(); t > 0; --t) {
    const Period& period = instance.period(t);
    const double weight_bits = denominator_bits(period.survival);
    const double own_bits = levels * weight_bits;
    bits = pass_bits > 0 ? pass_bits : bits + own_bits + denominator_bits(instance.discount());
    work.seconds += judging_seconds(levels, bits, own_bits) +

                    exact_thinning_work(levels, 64, cycle_survival(instance, t)).seconds;
    work.bytes += 2 * levels * ((bits + own_bits) / 8 + 96);
    const std::size_t next = t < instance.horizon() ? t + 1 : instance.repeat_from().value_or(0);
    for (const Scenario& scenario : scenarios(instance, t)) {
      work.seconds += exact_thinning_work(levels, 64, 1 - scenario.turnover).seconds;
      if (next > 0) {
        // Floating point settles Lemma 5 unless it is an equality somewhere, as in these cases.
        const bool tight = instance.period(next).fixed_cost == 0 || scenario.turnover == 0;
        const double scenario_bits = bit_count(denominator(scenario.turnover) - 1);
        work.seconds += rounded_sweep_seconds(levels) +
                        (tight ? exact_sweep_seconds(levels, bits, scenario_bits) : 0);
      }
    }
  }
  work.bytes += 16 * levels * (bits / 8 + 48);  // The copies that a few threads work on.
  return work;
}

}  // namespace headcount::detail
