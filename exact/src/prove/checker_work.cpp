#include "prove/checker_work.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include <headcount/detail/rounding.hpp>

#include "work.hpp"

// The rates are those of Coq 8.16's virtual machine on an AMD EPYC.

namespace headcount::detail {
namespace {

constexpr std::size_t bell_size = 65;

double size_or_one(const auto& list) {
  return static_cast<double>(std::max<std::size_t>(list.size(), 1));
}

std::vector<Rational> forecasts(const Instance& instance, const Period& period) {
  std::vector<Rational> each;
  for (const Regime& regime : instance.data().regimes) {
    each.push_back(to_rational(regime.need_factor) * period.required_staff);
  }
  return each.empty() ? std::vector<Rational>{period.required_staff} : each;
}

/// The bits of the checker's `common_denominator`.
double base_bits(const Instance& instance) {
  const InstanceData& data = instance.data();
  Integer base = 1;
  const auto take = [&](const auto&... numbers) {
    ((base = lcm(base, denominator(to_rational(numbers)))), ...);
  };
  take(data.discount);
  for (const Period& period : instance.periods()) {
    take(period.turnover, period.fixed_cost, period.hire_cost, period.salary, period.penalty,
         period.acceptance, period.forecast_error, period.service_level.value_or(0),
         period.dismissal_cost.value_or(0));
    for (const Rational& forecast : forecasts(instance, period)) {
      take(to_number(forecast == 0 ? forecast : to_rational(period.workload_turnover) / forecast));
    }
  }
  for (const auto& [factor, probability] : data.turnover_shocks) {
    take(factor, probability);
  }
  for (const auto& [factor, probability] : data.need_scenarios) {
    take(factor, probability);
  }
  for (const auto& [share, factor] : data.cover) {
    take(share, factor);
  }
  for (const Regime& regime : data.regimes) {
    take(regime.need_factor, regime.turnover_factor);
    std::ranges::for_each(regime.next, take);
  }
  return bit_count(base);
}

/// What the checker does in each period, over all regimes, on so many levels.
struct PeriodWork {
  PeriodWork(const Instance& instance, double levels) {
    const InstanceData& data = instance.data();
    const auto anywhere = [&](auto has) { return std::ranges::any_of(instance.periods(), has); };
    const bool dismisses = anywhere([](const Period& p) { return p.dismissal_cost.has_value(); });
    const bool serves = anywhere([](const Period& p) { return p.service_level.has_value(); });
    declines = anywhere([](const Period& p) { return p.acceptance != 1; });
    regimes = size_or_one(data.regimes);
    lead = static_cast<double>(std::min(data.lead_time, instance.horizon()));

    // Beyond the paper's model, a cost takes a triangle for its floor and one for its ceiling. Each
    // level under workload takes one of its own.
    const double measuring = extensions(instance).empty() ? 0 : dismisses ? 2 : 1;
    const double strained = std::min(real(end_of_workload(instance)), levels);
    const double thinning = 1 + strained * strained * strained / (3 * levels * levels);
    const double opening = lead * lead / (2 * static_cast<double>(instance.horizon()));
    const double attritions =
        (lead + 2 + opening) * (thinning + measuring) + (serves ? (lead + 1) * thinning : 0);
    triangles = regimes * (size_or_one(data.turnover_shocks) * attritions + (declines ? 7 : 0));
    hinges = regimes * static_cast<double>(most_needs(instance) * (data.cover.size() + 1) - 1);
  }

  bool declines;
  double regimes;
  double lead;
  double triangles;
  double hinges;  ///< Besides the one of the paper's model.
};

/// The triangles, one more for bound B, and as much again to compare every pair of levels.
Work interval_work(const Instance& instance, const ProofHints& hints) {
  const double levels = real(hints.top + 1);
  const PeriodWork each(instance, levels);
  const double triangles = each.triangles + each.regimes + (hints.use_bound_B ? 1 : 0);
  const double seconds = levels * (3e-4 * each.regimes + levels * 1.5e-7 * triangles) +
                         each.hinges * (2e-3 + levels * (1e-6 + levels * 1e-8));
  const auto periods = static_cast<double>(instance.horizon());
  return {periods * seconds, 7e8 + 300 * levels * (periods + (each.declines ? levels : 0))};
}

/// A fraction's exponent grows by one with each row of a triangle, or by one for each factor of the
/// turnover. Coq's integers are lists of bits, so a sum costs their number, and so does each step
/// that brings a term to that exponent.
Work fraction_work(const Instance& instance, const ProofHints& hints) {
  if (hints.exact_periods == 0) {
    return {};
  }
  const InstanceData& data = instance.data();
  const double levels = real(hints.exact_levels);
  const PeriodWork each(instance, levels);
  const double step_bits = base_bits(instance);
  const double factors =
      1 + (data.turnover_shocks.empty() ? 0 : 1) + (data.regimes.empty() ? 0 : 1);
  double exponent = most_needs(instance) == bell_size ? 64 : 0;
  double price_bits = 0;
  Work work;
  for (std::size_t back = 0; back < hints.exact_periods; ++back) {
    const Period& period = instance.period(instance.horizon() - back);
    for (const Number& price :
         {period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
      price_bits = std::max(price_bits, bit_count(numerator(to_rational(price))));
    }
    const bool sure = period.workload_turnover == 0 &&
                      (period.turnover == 0 || (period.survival == 0 && factors == 1));
    exponent += 2 + (sure ? 0 : factors * levels) + (period.acceptance == 1 ? 0 : levels);
    // Where no hire could start in time, every cost is 0.
    const double bits = (back < data.lead_time ? 0 : exponent * step_bits) + price_bits + 32;
    const double sums = levels * (levels + exponent) * each.triangles / 2 + levels * each.hinges;
    work.seconds += 3e-8 * sums * bits * (1 + step_bits / 4);
    work.bytes = 300 * levels * bits * (each.regimes + (each.declines ? levels / 2 : 0));
  }
  return work;
}

}  // namespace

std::size_t most_needs(const Instance& instance) {
  const bool bell = std::ranges::any_of(
      instance.periods(), [](const Period& period) { return period.forecast_error != 0; });
  return bell ? bell_size : std::max<std::size_t>(instance.data().need_scenarios.size(), 1);
}

Level end_of_workload(const Instance& instance) {
  Rational highest = 0;
  for (const Period& period : instance.periods()) {
    if (period.workload_turnover != 0) {
      highest = std::max(highest, std::ranges::max(forecasts(instance, period)));
    }
  }
  return static_cast<Level>((numerator(highest) + denominator(highest) - 1) / denominator(highest));
}

void require_checkable(const Instance& instance, const ProofHints& hints, const Control& control) {
  const Work intervals = interval_work(instance, hints);
  const Work fractions = fraction_work(instance, hints);
  std::string task = fmt::format("a proof in Coq on the levels 0 to {}", hints.top);
  if (hints.exact_periods > 0) {
    task += fmt::format(", with exact fractions from period {} on,",
                        instance.horizon() + 1 - hints.exact_periods);
  }
  Work{intervals.seconds + fractions.seconds, intervals.bytes + fractions.bytes}.require(
      task, "use fewer periods or count staff in larger units", control);
}

}  // namespace headcount::detail
