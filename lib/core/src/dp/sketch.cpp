#include <headcount/detail/sketch.hpp>

#include <algorithm>

#include <headcount/detail/drive.hpp>

#include "dp/double_method.hpp"

namespace headcount::detail {
namespace {

using Samples = std::map<std::size_t, std::vector<Level>>;

/// Its tables have G alone, and only at the levels asked for.
struct SamplingRecursion : DoubleRecursion {
  const Samples& samples;

  Table<double> table(LevelRange /*levels*/, const Reporter& /*report*/) const {
    Table<double> result{period()};
    if (const auto wanted = samples.find(period()); wanted != samples.end()) {
      for (const Level y : wanted->second) {
        result.rows.push_back({.y = y, .G = G(y)});
      }
    }
    return result;
  }
};

struct SamplingMethod : DoubleMethod {
  const Samples& samples;

  SamplingRecursion recursion() const { return {DoubleRecursion(instance), samples}; }
};

/// The level from which on nobody is hired.
Level trigger(const PeriodPolicy& decision) {
  return decision.is_s_S() ? decision.s : decision.rules.back().to + 1;
}

}  // namespace

Instance scaled_down(InstanceData data, Level unit) {
  for (Level& need : data.required_staff) {
    need = (need + unit - 1) / unit;
  }
  for (std::optional<Level>& limit : data.hire_limit.values) {
    limit = limit ? std::optional((*limit + unit - 1) / unit) : limit;
  }
  for (Number& cost : data.fixed_cost.values) {
    cost = to_wide(cost) < 1e-300 ? cost : to_number(to_rational(cost) / unit);
  }
  return Instance(std::move(data));
}

std::map<std::size_t, std::vector<double>> sample_G(const Instance& instance, const Samples& levels,
                                                    const Control& control) {
  std::map<std::size_t, std::vector<double>> values;
  if (levels.empty()) {
    return values;
  }
  Level highest = 0;
  for (const auto& [period, some] : levels) {
    highest = std::max(highest, *std::max_element(some.begin(), some.end()));
  }
  const Wanted wanted{0, levels.rbegin()->first, {0, highest}, levels.begin()->first};
  for (const Table<double>& table :
       drive(instance, optimal_steps(instance, wanted.first_table, highest, control), wanted,
             SamplingMethod{{instance, control}, levels}, control)
           .tables) {
    for (const Row<double>& row : table.rows) {
      values[table.period].push_back(row.G);
    }
  }
  return values;
}

bool is_bent_by_its_end(const Instance& instance) {
  if (instance.repeat_from()) {
    return false;
  }
  constexpr std::size_t periods = 36;
  constexpr Level model_need = 200;
  const Period& last = instance.periods().back();
  const InstanceData steady{.required_staff = std::vector(periods, last.required_staff),
                            .turnover = last.turnover,
                            .fixed_cost = last.fixed_cost,
                            .hire_cost = last.hire_cost,
                            .salary = last.salary,
                            .penalty = last.penalty,
                            .discount = instance.discount(),
                            .hire_limit = std::vector{last.hire_limit},
                            .acceptance = last.acceptance,
                            .workload_turnover = last.workload_turnover,
                            .turnover_shocks = instance.data().turnover_shocks};
  try {
    const Instance model = scaled_down(steady, last.required_staff / model_need + 1);
    const Policy policy = solve(model, Double{}).policy;
    const Level going_on = trigger(policy.front());
    const Level ending = trigger(policy.back());
    return ending == 0 ? going_on > 0 : going_on - ending > 2 + model.period(1).required_staff / 20;
  } catch (const Error&) {
    return false;  // A plan that could not go on is no guide.
  }
}

}  // namespace headcount::detail
