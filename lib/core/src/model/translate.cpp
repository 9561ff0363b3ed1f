#include <headcount/detail/model.hpp>

#include "model/own_costs.hpp"
#include "numbers/number_value.hpp"

namespace headcount::detail {
namespace {

/// The turnover is min(1, the shock's factor × (p + β (W - y)+ / W)).
Leaving leaving_in(const Period& period, const std::vector<Shock>& shocks) {
  std::vector<Scenario> scenarios;
  const auto add = [&](const Scenario& calm, const Rational& factor) {
    const Level need = period.required_staff;
    const Rational& workload = exact(period.workload_turnover);
    scenarios.push_back(
        need == 0 || workload.is_zero() ? calm : calm.strained(need, factor * workload / need));
  };
  for (const auto& [factor, probability] : shocks) {
    if (exact(probability) > 0) {
      const Rational turnover = std::min<Rational>(exact(factor) * exact(period.turnover), 1);
      add({probability, to_number(turnover), to_number(1 - turnover)}, exact(factor));
    }
  }
  if (std::ranges::all_of(
          shocks, [](const Shock& shock) { return shock.factor == 1 || shock.probability == 0; })) {
    scenarios.clear();
    add({1, period.turnover, period.survival}, 1);
  }
  return Leaving(std::move(scenarios));
}

Choices choices_in(const Period& period) {
  return {period.fixed_cost, period.hire_cost, period.hire_limit,
          against_one(period.acceptance) < 0 ? std::optional(period.acceptance) : std::nullopt};
}

}  // namespace

Model translate(const Instance& instance) {
  Model model{{}, instance.discount(), instance.repeat_from(), instance.initial_staff()};
  model.stages.reserve(instance.horizon());
  OwnCosts own_costs(instance.data());
  const Period* before = nullptr;
  for (const Period& period : instance.periods()) {
    const bool leaves_alike = before != nullptr && before->turnover == period.turnover &&
                              exact(before->workload_turnover).is_zero() &&
                              exact(period.workload_turnover).is_zero();
    model.stages.push_back({own_costs.in(period),
                            leaves_alike ? model.stages.back().leaving
                                         : leaving_in(period, instance.data().turnover_shocks),
                            choices_in(period)});
    before = &period;
  }
  return model;
}

}  // namespace headcount::detail
