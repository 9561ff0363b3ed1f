#include "mpfr/work.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <span>

#include <headcount/detail/chain.hpp>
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

  /// A level that is summed alone.
  double summed(double y, double q) const { return band(y, q) * (4 * sum() + 2.5 * product()); }

  /// A level of a block in a far tail.
  double tilted(double y, double q) const { return curved(y, q, 64) + 40 * product(); }

 private:
  double bits_;
  double limbs_;
};

/// Costs bend only around the levels from which the staff would fall to the need of this period or
/// a later one. The lowest third or so is straight in any case.
double bending_levels(const Model& model, const Step& step, const Rates& rates) {
  constexpr std::size_t farthest = 256;
  const double levels = real(step.top + 1);
  double bending = 0;
  double survival = 1;
  for (std::size_t t = step.period; t <= std::min(model.horizon(), step.period + farthest); ++t) {
    survival *= static_cast<double>(model.stage(t).leaving.chance_at(max_level).stay);
    if (const double need = real(model.stage(t).own.charged.need); need < 1.1 * levels * survival) {
      bending += rates.band(need / survival, survival) / survival;
    }
  }
  return std::min(bending, 0.6 * levels);
}

/// Thinning a function that falls away past the need.
double tail_seconds(Level need, double q, LevelRange levels, const Rates& rates) {
  const double first = std::max(real(levels.from), real(need) / std::max(q, 1e-9));
  return std::max(real(levels.to) - first, 0.0) * rates.tilted(real(levels.to), q);
}

/// The levels below the need, each at its own survival. Most have their band where costs are
/// straight.
double strained_seconds(const Scenario& scenario, Level top, const Rates& rates) {
  const double levels = real(std::min(scenario.calm(), top));
  const double q = std::max(to_double(1 - scenario.turnover_at(scenario.calm() * 7 / 8)), 0.01);
  const double summed = std::min(levels, 0.02 * levels + rates.band(levels, q) / 2);
  return levels * 2e-6 + summed * rates.summed(levels, q);
}

double hiring_seconds(const Choices& choices, const Step& step, const Rates& rates) {
  const double levels = real(step.bound);
  const double rows = std::min(levels, real(choices.most_offers()));
  if (!choices.acceptance) {
    return levels * rates.sum() *
           (!step.optimises() ? 4 : (choices.limit ? 45 : 12) + (choices.dismissal_cost ? 30 : 0));
  }
  if (step.optimises()) {
    return rows * (levels - rows / 2) * (4 * rates.sum() + 2 * rates.product());
  }
  double seconds = 0;
  for (const Rule& rule : step.given.front().as_rules()) {
    const double offers = std::min(rows, real(rule.hire_up_to - (rule.from + rule.to) / 2));
    seconds +=
        real(rule.to - rule.from + 1) * rates.summed(offers, choices.acceptance->to_double());
  }
  return seconds;
}

/// One sweep, with its tables.
double sweep_seconds(const Model& model, std::span<const Step> steps, Wanted wanted,
                     const Rates& rates) {
  double seconds = 0;
  // With no salary from here to the end, costs fall away as the shortage does.
  bool unpaid = !model.repeat_from;
  for (const Step& step : steps) {
    const auto& [own, leaving, choices] = model.stage(step.period);
    const Level need = own.charged.need;
    const double levels = real(step.top + 1);
    // Shocks and kinks spread the bends over all the upper levels.
    const bool shocked = leaving.size() > 1 || own.charged.pieces.size() > 1;
    const double bending = std::max(bending_levels(model, step, rates), shocked ? 0.4 * levels : 0);
    const bool tabulates = wanted.tabulates(step.period);
    unpaid = unpaid && own.salary == 0;
    seconds += levels * 5 * rates.sum() + hiring_seconds(choices, step, rates);
    for (const Scenario& scenario : leaving) {
      const double q = scenario.survival.to_double();
      seconds += levels * (shocked ? 6 : 3) * rates.sum() +
                 (tabulates ? 2 : 1) * strained_seconds(scenario, step.top, rates);
      if (scenario.turnover != 0 && scenario.turnover != 1) {
        seconds += 600 * rates.product() + bending * rates.curved(0.8 * levels, q) +
                   (unpaid ? tail_seconds(need, q, {0, step.top}, rates) : 0) +
                   (tabulates ? tail_seconds(need, q, wanted.levels, rates) : 0);
      }
    }
    if (tabulates) {
      seconds += real(50 * (wanted.levels.to - wanted.levels.from + 1) + 5 * wanted.levels.to) *
                 rates.sum();
    }
  }
  // The first regime stands for all, and a period for each span of the lead time.
  const auto regimes = static_cast<double>(model.regimes());
  return seconds * regimes *
         static_cast<double>(1 + (model.repeat_from || model.lead_time < model.horizon()
                                      ? model.spans(1, model.lead_time).size()
                                      : 0));
}

}  // namespace

Work mpfr_thinning_work(double levels, const Number& survival, const mp::Precision& precision) {
  const Rates rates(precision);
  const double each =
      survival != 0 && survival != 1 ? rates.curved(levels, survival.to_double()) : 0;
  return {levels * (each + 20 * rates.sum()), 3 * levels * rates.bytes()};
}

Work mpfr_work(const Model& model, const Steps& steps, Wanted wanted,
               const mp::Precision& precision) {
  const Rates rates(precision);
  const double levels = real(steps.front().top + 1);
  const auto tables = std::count_if(
      steps.begin(), steps.end(), [&](const Step& step) { return wanted.tabulates(step.period); });
  const double arrays = (model.is_plain() ? 2 : model.is_direct() ? 4 : 8) + (tables > 0 ? 2 : 0);
  const double entries = 4 * real(tables) * real(wanted.levels.to - wanted.levels.from + 1);
  Work work{sweep_seconds(model, steps, wanted, rates),
            (arrays * levels + entries) * static_cast<double>(model.regimes()) * rates.bytes()};
  if (model.repeat_from) {
    // A round gains about 40 bits. Its correction takes many sweeps in double, which are far
    // faster.
    const std::size_t periods = model.shortest_cycle();
    const double cycle = sweep_seconds(model, std::span(steps).first(periods), {}, rates);
    const double rounds = static_cast<double>(precision.bits) / 40;
    work.seconds += rounds * (cycle + levels * 50 * rates.sum() +
                              2e-8 * levels * real(static_cast<Level>(periods)) *
                                  cycles_to_forget(model, periods, steps));
    work.bytes += 8 * levels * rates.bytes();
  }
  return work;
}

}  // namespace headcount::detail
