#include <headcount/detail/model.hpp>

#include "model/check_data.hpp"
#include "model/own_costs.hpp"

namespace headcount::detail {
namespace {

/// With F the regime's forecast, the turnover is min(1, the regime's factor × the shock's factor ×
/// (p + β (F - y)+ / F)).
Leaving leaving_in(const Period& period, const Regime& regime, const std::vector<Shock>& shocks) {
  std::vector<Scenario> scenarios;
  const auto add = [&](const Number& probability, const Rational& factor) {
    Scenario calm{probability, period.turnover, period.survival};
    if (factor != 1) {
      const Rational turnover = std::min<Rational>(factor * exact(period.turnover), 1);
      calm = {probability, to_number(turnover), to_number(1 - turnover)};
    }
    if (is_positive(period.workload_turnover) && period.required_staff > 0 &&
        is_positive(regime.need_factor)) {
      const Rational need = exact(regime.need_factor) * period.required_staff;
      calm = calm.strained(need, factor * exact(period.workload_turnover) / need);
    }
    scenarios.push_back(std::move(calm));
  };
  if (std::ranges::all_of(
          shocks, [](const Shock& shock) { return shock.factor == 1 || shock.probability == 0; })) {
    add(1, exact(regime.turnover_factor));
    return Leaving(std::move(scenarios));
  }
  for (const auto& [factor, probability] : shocks) {
    if (is_positive(probability)) {
      add(probability, exact(regime.turnover_factor) * exact(factor));
    }
  }
  return Leaving(std::move(scenarios));
}

Choices choices_in(const Period& period) {
  return {.fixed_cost = period.fixed_cost,
          .hire_cost = period.hire_cost,
          .limit = period.hire_limit,
          .acceptance =
              against_one(period.acceptance) < 0 ? std::optional(period.acceptance) : std::nullopt,
          .dismissal_cost = period.dismissal_cost};
}

void add_stages(Model& model, const Instance& instance, const std::vector<Regime>& regimes) {
  OwnCosts own_costs(instance.data());
  model.stages.reserve(instance.horizon() * regimes.size());
  const Period* before = nullptr;
  for (const Period& period : instance.periods()) {
    const bool leaves_alike = before != nullptr && before->turnover == period.turnover &&
                              !is_positive(before->workload_turnover) &&
                              !is_positive(period.workload_turnover);
    for (const Regime& regime : regimes) {
      model.stages.push_back({own_costs.in(period, regime.need_factor),
                              leaves_alike
                                  ? model.stages[model.stages.size() - regimes.size()].leaving
                                  : leaving_in(period, regime, instance.data().turnover_shocks),
                              choices_in(period)});
    }
    before = &period;
  }
}

/// A period's service level binds the decision whose hires start in it.
void add_risks(Model& model, const Instance& instance) {
  for (std::size_t i = 0; i < model.stages.size(); ++i) {
    if (const auto start = model.after(i / model.regimes() + 1, model.lead_time)) {
      if (const auto& level = instance.period(*start).service_level; level && is_positive(*level)) {
        model.stages[i].choices.risk = to_number(1 - exact(*level));
      }
    }
  }
}

}  // namespace

Model translate(const Instance& instance) {
  const InstanceData& data = instance.data();
  Model model{.stages = {},
              .discount = data.discount,
              .repeat_from = data.repeat_from,
              .initial_staff = instance.committed_staff(),
              .switching = {},
              .initial_regime = instance.initial_regime(),
              .lead_time = data.lead_time};
  std::vector<Regime> regimes = data.regimes;
  if (regimes.empty()) {
    regimes.emplace_back().next = {1};
  }
  for (const Regime& regime : regimes) {
    model.switching.push_back(regime.next);
  }
  add_stages(model, instance, regimes);
  add_risks(model, instance);
  Level staff = data.initial_staff;
  for (std::size_t i = 0; i < data.lead_time && model.after(1, i); ++i) {
    model.opening_staff.push_back(staff +=
                                  i < data.incoming_staff.size() ? data.incoming_staff[i] : 0);
  }
  return model;
}

}  // namespace headcount::detail
