#include "sample/editable_plan.hpp"

#include <algorithm>
#include <functional>

#include <headcount/detail/steps.hpp>

#include "numbers/number_value.hpp"

namespace headcount::detail {
namespace {

PerPeriod per_period(const EditablePlan::Column& column) {
  PerPeriod result;
  for (std::size_t t = 0; t < (is_constant(column) ? 1 : column.size()); ++t) {
    result.values.push_back(to_number(column[t]));
  }
  return result;
}

/// Zero stands for none, and the other values are `offset` too high.
OptionalPerPeriod where_given(const EditablePlan::Column& column, int offset) {
  OptionalPerPeriod result;
  for (std::size_t t = 0; t < (is_constant(column) ? (column[0] == 0 ? 0 : 1) : column.size());
       ++t) {
    result.values.push_back(column[t] == 0 ? std::nullopt
                                           : std::optional(to_number(column[t] - offset)));
  }
  return result;
}

}  // namespace

bool is_zero(const EditablePlan::Column& column) { return is_constant(column) && column[0] == 0; }

bool is_constant(const EditablePlan::Column& column) {
  return std::equal(column.begin() + 1, column.end(), column.begin());
}

EditablePlan EditablePlan::of(const Instance& instance) {
  EditablePlan plan;
  for (const auto column : plan_columns) {
    (plan.*column).reserve(instance.horizon());
  }
  for (const Period& period : instance.periods()) {
    plan.need.emplace_back(period.required_staff);
    plan.turnover.push_back(exact(period.turnover));
    plan.fixed_cost.push_back(exact(period.fixed_cost));
    plan.hire_cost.push_back(exact(period.hire_cost));
    plan.salary.push_back(exact(period.salary));
    plan.penalty.push_back(exact(period.penalty));
    plan.limit_plus_one.emplace_back(period.hire_limit.value_or(-1) + 1);
    plan.declined.push_back(1 - exact(period.acceptance));
    plan.workload.push_back(exact(period.workload_turnover));
    plan.forecast_error.push_back(exact(period.forecast_error));
    plan.service.push_back(to_rational(period.service_level.value_or(0)));
    plan.dismissal_plus_one.push_back(to_rational(period.dismissal_cost.value_or(-1)) + 1);
  }
  plan.initial_staff = instance.initial_staff();
  plan.discount = exact(instance.discount());
  plan.shocks = instance.data().turnover_shocks;
  plan.needs = instance.data().need_scenarios;
  plan.cover = instance.data().cover;
  plan.incoming = instance.data().incoming_staff;
  plan.incoming.resize(instance.lead_time());
  plan.regimes = instance.data().regimes;
  plan.initial_regime = instance.initial_regime();
  const std::size_t end = instance.horizon() + 1;
  plan.cycle = end - instance.repeat_from().value_or(end);
  return plan;
}

Instance EditablePlan::build() const {
  std::vector<Level> required;
  HireLimits limits;
  Column acceptance;
  for (std::size_t t = 0; t < horizon(); ++t) {
    required.push_back(numerator(need[t]).convert_to<Level>());
    const auto limit = numerator(limit_plus_one[t]).convert_to<Level>() - 1;
    limits.values.push_back(limit < 0 ? std::nullopt : std::optional(limit));
    acceptance.push_back(1 - declined[t]);
  }
  if (is_constant(limit_plus_one)) {
    limits.values.resize(limits.values[0] ? 1 : 0);
  }
  const std::string first_regime = initial_regime == 0 ? "" : regimes[initial_regime].name;
  return Instance({.required_staff = required,
                   .turnover = per_period(turnover),
                   .fixed_cost = per_period(fixed_cost),
                   .hire_cost = per_period(hire_cost),
                   .salary = per_period(salary),
                   .penalty = per_period(penalty),
                   .initial_staff = numerator(initial_staff).convert_to<Level>(),
                   .discount = to_number(discount),
                   .hire_limit = limits,
                   .acceptance = per_period(acceptance),
                   .workload_turnover = per_period(workload),
                   .turnover_shocks = shocks,
                   .repeat_from = cycle > 0 ? std::optional(horizon() + 1 - cycle) : std::nullopt,
                   .forecast_error = per_period(forecast_error),
                   .need_scenarios = needs,
                   .cover = cover,
                   .lead_time = incoming.size(),
                   .incoming_staff = std::ranges::all_of(incoming, std::logical_not())
                                         ? std::vector<Level>{}
                                         : incoming,
                   .service_level = where_given(service, 0),
                   .dismissal_cost = where_given(dismissal_plus_one, 1),
                   .regimes = regimes,
                   .initial_regime = first_regime});
}

void EditablePlan::drop_period(std::size_t t) {
  for (const auto column : plan_columns) {
    (this->*column).erase((this->*column).begin() + static_cast<std::ptrdiff_t>(t));
  }
  cycle = std::min(cycle, horizon());
}

Rational EditablePlan::marginal_cost(std::size_t t) const {
  return hire_cost[t] + salary[t] * (1 - turnover[t]);
}

Rational EditablePlan::worst_turnover() const {
  const auto highest = [](const auto& list, auto factor) -> Rational {
    return list.empty() ? 1 : exact((*std::ranges::max_element(list, {}, factor)).*factor);
  };
  return std::ranges::max(turnover) * highest(shocks, &Shock::factor) *
         highest(regimes, &Regime::turnover_factor);
}

bool EditablePlan::staff_are_cheap(std::size_t t) const {
  if (!incoming.empty() || !regimes.empty()) {
    return hire_cost[t] < 1 && (std::ranges::min(salary) < 1 || 2 * worst_turnover() > 1);
  }
  return hire_cost[t] < 1 && (turnover[t] != 1 || !shocks.empty()) && 2 * marginal_cost(t) < 1;
}

bool EditablePlan::is_frozen() const {
  return cycle > 0 && discount == 1 &&
         std::all_of(turnover.end() - static_cast<std::ptrdiff_t>(cycle), turnover.end(),
                     [](const Rational& p) { return p == 0; });
}

void EditablePlan::level_fixed_cost() {
  std::fill(fixed_cost.end() - static_cast<std::ptrdiff_t>(cycle), fixed_cost.end(),
            Rational(fixed_cost.back()));
  for (std::size_t t = horizon() - 1; t > 0; --t) {
    fixed_cost[t - 1] = std::max(fixed_cost[t - 1], discount * fixed_cost[t]);
  }
}

bool EditablePlan::breaks_even_far_out() const {
  try {
    if (!is_zero(dismissal_plus_one)) {
      const Model model = model_to_optimise(build());
      const SlopeBound has_a_bound(model);
    }
    return false;
  } catch (const LimitError&) {
    return true;
  }
}

bool EditablePlan::is_consistent() const {
  for (std::size_t t = 0; t < horizon(); ++t) {
    if ((!cover.empty() && exact(cover.back().factor) * salary[t] > penalty[t]) ||
        (!needs.empty() && forecast_error[t] > 0) || (!incoming.empty() && workload[t] > 0) ||
        service[t] >= 1 || (dismissal_plus_one[t] > 0 && dismissal_plus_one[t] < 1)) {
      return false;
    }
  }
  return true;
}

bool EditablePlan::keeps_promises(const gen::InstanceOptions& options) const {
  for (std::size_t t = 0; t < horizon(); ++t) {
    const std::size_t next = t + 1 < horizon() ? t + 1 : horizon() - cycle;
    const bool rises = next < horizon() && fixed_cost[t] < discount * fixed_cost[next];
    if (staff_are_cheap(t) || (rises && !options.fixed_cost_may_rise) || declined[t] == 1) {
      return false;
    }
  }
  // A high turnover would put a service level out of reach, or far above the need.
  return is_consistent() && !is_frozen() && (is_zero(service) || 2 * worst_turnover() <= 1) &&
         !breaks_even_far_out();
}

}  // namespace headcount::detail
