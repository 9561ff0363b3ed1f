#include <headcount/detail/scenarios.hpp>

#include <algorithm>

#include "numbers/number_value.hpp"

namespace headcount::detail {

Rational Scenario::turnover_at(Level staff) const {
  return staff >= calm ? turnover : std::min<Rational>(turnover + strain * (calm - staff), 1);
}

std::vector<Scenario> scenarios(const Instance& instance, std::size_t t) {
  const Period& period = instance.period(t);
  std::vector<Scenario> result;
  const auto add = [&](const Rational& factor, const Rational& probability) {
    Scenario scenario{probability, std::min<Rational>(factor * exact(period.turnover), 1), 0, 0};
    if (has_workload(period) && factor > 0 && scenario.turnover < 1) {
      scenario.calm = period.required_staff;
      scenario.strain = factor * exact(period.workload_turnover) / period.required_staff;
    }
    result.push_back(std::move(scenario));
  };
  for (const Shock& shock : instance.data().turnover_shocks) {
    if (exact(shock.probability) > 0) {
      add(exact(shock.factor), exact(shock.probability));
    }
  }
  if (result.empty()) {
    add(1, 1);
  }
  return result;
}

Rational mean_survival(const std::vector<Scenario>& scenarios, Level staff) {
  Rational survival = 1;
  for (const Scenario& scenario : scenarios) {
    survival -= scenario.probability * scenario.turnover_at(staff);
  }
  return survival;
}

bool may_decline(const Period& period) { return against_one(period.acceptance) != 0; }

bool has_workload(const Period& period) {
  return period.required_staff > 0 && !exact(period.workload_turnover).is_zero();
}

}  // namespace headcount::detail
