#include <algorithm>
#include <cmath>

#include <headcount/detail/binomial_check_cost.hpp>
#include <headcount/detail/drive.hpp>
#include <headcount/detail/rounding.hpp>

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

Work check_work(const Model& model, Level top) {
  const LevelRange range{0, top};
  const Steps steps = tight_steps(model, table_steps(model, 1, range), {top}, {});
  Work work = exact_work(model, steps, {});
  // Beyond the paper's model, every period is priced at the longest numbers of the pass.
  const double pass_bits = model.is_plain() && !model.repeat_from ? 0 : exact_bits(model, steps);
  const double levels = real(top + 1);
  double bits = 64;
  for (std::size_t k = model.stages.size(); k-- > 0;) {
    const std::size_t t = k / model.regimes() + 1;
    const Leaving& leaving = model.stages[k].leaving;
    const double weight_bits = denominator_bits(leaving[0].survival);
    const double own_bits = levels * weight_bits;
    bits = pass_bits > 0 ? pass_bits : bits + own_bits + denominator_bits(model.discount);
    work.seconds += judging_seconds(levels, bits, own_bits) +
                    exact_thinning_work(levels, 64, cycle_survival(model, t)).seconds;
    work.bytes += 2 * levels * ((bits + own_bits) / 8 + 96);
    const std::size_t next = model.after(t).value_or(0);
    for (const Scenario& scenario : leaving) {
      work.seconds += exact_thinning_work(levels, 64, to_rational(scenario.survival)).seconds;
      if (next > 0) {
        // Floating point settles Lemma 5 unless it is an equality somewhere, as in these cases.
        const bool tight = model.stage(next).choices.fixed_cost == 0 || scenario.turnover == 0;
        const double scenario_bits = denominator_bits(scenario.turnover);
        work.seconds += static_cast<double>(model.regimes()) *
                        (rounded_sweep_seconds(levels) +
                         (tight ? exact_sweep_seconds(levels, bits, scenario_bits) : 0));
      }
    }
  }
  work.bytes += 16 * levels * (bits / 8 + 48);  // The copies that a few threads work on.
  return work;
}

}  // namespace headcount::detail
