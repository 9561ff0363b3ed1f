#include <headcount/detail/model.hpp>

#include "numbers/number_value.hpp"

namespace headcount::detail {

bool Model::fixed_cost_does_not_rise(std::size_t t) const {
  const Rational& now = exact(stage(t).choices.fixed_cost);
  const Rational& next = exact(stage(after(t).value_or(t)).choices.fixed_cost);
  return &now == &next || now >= next || now >= exact(discount) * next;
}

std::size_t Model::k_convex_from() const {
  std::size_t t = horizon();
  while (t >= 1 && fixed_cost_does_not_rise(t) && stage(t).choices.is_free_hiring() &&
         stage(t).leaving.calm() == 0) {
    --t;
  }
  return (repeat_from && t >= *repeat_from ? horizon() : t) + 1;
}

Level Model::peak_need() const {
  Level peak = 0;
  for (const Stage& each : stages) {
    peak = std::max({peak, each.own.shortage.level_at_rate(0.5), each.leaving.calm()});
  }
  return peak;
}

std::size_t Model::shortest_cycle() const {
  const auto whole = static_cast<std::ptrdiff_t>(cycle());
  const auto end = stages.end();
  std::ptrdiff_t run = takes_shortcuts ? 1 : whole;
  while (whole % run != 0 || !std::equal(end - whole + run, end, end - whole)) {
    ++run;
  }
  return static_cast<std::size_t>(run);
}

Model Model::without_costs() const {
  Model free = *this;
  for (auto& [own, leaving, choices] : free.stages) {
    own = {};
    choices.fixed_cost = choices.hire_cost = 0;
  }
  return free;
}

Model Model::coarsened(Level unit) const {
  const auto units = [unit](Level staff) { return (staff + unit - 1) / unit; };
  Model coarse = *this;
  for (auto& [own, leaving, choices] : coarse.stages) {
    own.shortage.need = own.charged.need = units(own.shortage.need);
    std::vector<Scenario> scenarios(leaving.begin(), leaving.end());
    for (Scenario& scenario : scenarios) {
      if (const auto workload = scenario.workload) {
        scenario = scenario.strained(exact(workload->need) / unit, exact(workload->strain) * unit);
      }
    }
    leaving = Leaving(std::move(scenarios));
    choices.fixed_cost = to_number(exact(choices.fixed_cost) / unit);
    choices.limit = choices.limit ? std::optional(units(*choices.limit)) : std::nullopt;
  }
  return coarse;
}

}  // namespace headcount::detail
