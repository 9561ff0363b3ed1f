#include "mpfr/work.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <headcount/detail/rounding.hpp>

#include "mpfr/fixed_point.hpp"

// The constants are seconds, fitted to MPFR 4 on a current x86-64 core.

namespace headcount::detail {
namespace {

/// What the parts of a pass take for one level, at one precision.
class Rates {
 public:
  explicit Rates(const mp::Precision& precision)
      : bits_(static_cast<double>(precision.bits)), limbs_(std::ceil(bits_ / 64)) {}

  double bytes() const { return 8 * limbs_ + 56; }
  double sum() const { return (15 + 0.8 * limbs_) * 1e-9; }
  double product() const { return (20 + 0.5 * limbs_ * limbs_) * 1e-9; }

  /// How many values of Binomial(y, q) count.
  double band(double y, double q) const {
    return std::min(y + 1,
                    2 * std::sqrt(2 * std::numbers::ln2 * bits_ * y * q * (1 - q)) + bits_ / 8);
  }

  /// A level near y in a block, with `headroom` more bits.
  double curved(double y, double q, double headroom = 0) const {
    const double digits = (bits_ + headroom) / mp::FixedPoint::digit_bits + 1;
    const double terms = 1.3 * q * band(y, q) + std::min(y / 4, bits_);
    return 3 * sum() + 2 * product() + terms * digits * digits * 8e-12;
  }

  /// The same in a far tail.
  double tilted(double y, double q) const { return curved(y, q, 64) + 40 * product(); }

 private:
  double bits_;
  double limbs_;
};

double survival_of(const Period& period) { return period.survival.to_double(); }

bool has_chance(const Number& survival) { return survival != 0 && survival != 1; }

/// Costs bend only around the levels from which the staff would fall to the need of this period or
/// a later one. The lowest third or so is straight in any case.
double bending_levels(const Instance& instance, const Step& step, const Rates& rates) {
  constexpr std::size_t farthest = 256;
  const double levels = real(step.top + 1);
  double bending = 0;
  double survival = 1;
  for (std::size_t t = step.period; t <= std::min(instance.horizon(), step.period + farthest);
       ++t) {
    survival *= survival_of(instance.period(t));
    if (const double need = real(instance.period(t).required_staff);
        need < 1.1 * levels * survival) {
      bending += rates.band(need / survival, survival) / survival;
    }
  }
  return std::min(bending, 0.6 * levels);
}

/// Thinning a function that falls away past the need, up to `top`.
double tail_seconds(const Period& period, LevelRange levels, const Rates& rates) {
  const double q = survival_of(period);
  const double first = std::max(real(levels.from), real(period.required_staff) / std::max(q, 1e-9));
  return has_chance(period.survival)
             ? std::max(real(levels.to) - first, 0.0) * rates.tilted(real(levels.to), q)
             : 0;
}

}  // namespace

Work mpfr_thinning_work(double levels, const Number& survival, const mp::Precision& precision) {
  const Rates rates(precision);
  const double each = has_chance(survival) ? rates.curved(levels, survival.to_double()) : 0;
  return {levels * (each + 20 * rates.sum()), 3 * levels * rates.bytes()};
}

Work mpfr_work(const Instance& instance, const Steps& steps, Wanted wanted,
               const mp::Precision& precision) {
  const Rates rates(precision);
  Work total{0, 2 * real(steps.front().top + 1) * rates.bytes()};
  bool unpaid = true;  // With no salary from here on, costs fall away as the shortage does.
  for (const Step& step : steps) {
    const Period& period = instance.period(step.period);
    const double levels = real(step.top + 1);
    unpaid = unpaid && period.salary == 0;
    total.seconds += levels * 8 * rates.sum() + real(step.bound) * 12 * rates.sum();
    if (has_chance(period.survival)) {
      total.seconds += 600 * rates.product() + bending_levels(instance, step, rates) *
                                                   rates.curved(0.8 * levels, survival_of(period));
      total.seconds += unpaid ? tail_seconds(period, {0, step.top}, rates) : 0;
    }
    if (step.period <= wanted.last_table) {
      const double rows = real(wanted.levels.to - wanted.levels.from + 1);
      total.seconds += rows * 50 * rates.sum() + real(wanted.levels.to) * 5 * rates.sum() +
                       tail_seconds(period, wanted.levels, rates);
      total.bytes += rows * 4 * rates.bytes();
    }
  }
  if (wanted.last_table > 0) {
    total.bytes += 2 * real(wanted.levels.to + 1) * rates.bytes();  // For making g.
  }
  return total;
}

}  // namespace headcount::detail
