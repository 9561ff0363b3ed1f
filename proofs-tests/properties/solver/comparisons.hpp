#pragma once

#include <headcount/detail/steps.hpp>
#include <headcount/generators.hpp>
#include <headcount/headcount.hpp>

#include "passes.hpp"
#include "property.hpp"
#include "solver_support.hpp"

namespace headcount::testing {

/// Every value is within the bound.
template <class Truth>
void assert_tables_agree(const std::vector<Table<double>>& tables,
                         const std::vector<Table<Truth>>& truths) {
  RC_ASSERT(tables.size() == truths.size());
  for (std::size_t i = 0; i < tables.size(); ++i) {
    RC_ASSERT(tables[i].rows.size() == truths[i].rows.size());
    for (std::size_t j = 0; j < tables[i].rows.size(); ++j) {
      const auto& row = tables[i].rows[j];
      const auto& truth = truths[i].rows[j];
      RC_ASSERT(row.y == truth.y);
      RC_ASSERT(covers(row.g, tables[i].error, exactly(truth.g)));
      RC_ASSERT(covers(row.L, tables[i].error, exactly(truth.L)));
      RC_ASSERT(covers(row.G, tables[i].error, exactly(truth.G)));
      RC_ASSERT(covers(row.C, tables[i].error, exactly(truth.C)));
    }
  }
}

/// The pass that finds the optimum, with the cost from the initial staff.
template <class Arithmetic>
auto optimal_pass(const detail::Model& model, Arithmetic arithmetic) {
  const Level staff = model.priced_staff();
  return run(model, optimal_steps(model, 1, staff), {staff}, arithmetic, {});
}

template <class Arithmetic>
auto optimal_pass(const Instance& instance, Arithmetic arithmetic) {
  return optimal_pass(detail::translate(instance), arithmetic);
}

inline Level highest_bound(const Instance& instance) {
  const auto bounds = level_bounds(instance);
  return *std::max_element(bounds.begin(), bounds.end());
}

/// The same instance with more staff, and at random with fixed costs to match.
inline Instance enlarged(const Instance& small, Level factor) {
  InstanceData data = small.data();
  for (Level& need : data.required_staff) {
    need *= factor;
  }
  const Level weight = *rc::gen::element<Level>(1, factor);
  for (Number& cost : data.fixed_cost.values) {
    cost = to_number(to_rational(cost) * weight);
  }
  for (std::optional<Level>& limit : data.hire_limit.values) {
    limit = limit ? std::optional(*limit * weight) : limit;
  }
  data.initial_staff *= factor / 2;
  return Instance(data);
}

/// Checks a pass in double against the truth, whether or not it is certain.
inline void assert_pass_is_sound(const Instance& instance, const detail::Sweep<double>& pass,
                                 const Solution<Rational>& truth) {
  RC_ASSERT(covers(pass.cost.value, pass.cost.error, truth.expected_cost));
  for (std::size_t t = 1; t <= instance.horizon(); ++t) {
    if (std::count(pass.doubtful.begin(), pass.doubtful.end(), t) == 0) {
      RC_ASSERT(pass.policy[t - 1] == truth.policy[t - 1]);
    }
  }
  if (!pass.doubtful.empty()) {
    RC_ASSERT(covers(pass.cost.value, pass.cost.error,
                     policy_cost(instance, pass.policy, Exact{}).value));
  }
}

/// An instance with any mix of the fields beyond the paper's model.
inline Instance extended_instance(gen::InstanceOptions options) {
  const int fields = *rc::gen::resize(100, rc::gen::inRange(options.repeat_from ? -6 : 1, 16));
  options.fixed_cost_may_rise = true;
  options.hire_limit = fields > 0 && (fields & 1) != 0;
  options.acceptance = fields > 0 && (fields & 2) != 0;
  options.workload_turnover = fields > 0 && (fields & 4) != 0;
  options.turnover_shocks = fields > 0 && (fields & 8) != 0;
  for (bool* const field : {&options.forecast_error, &options.need_scenarios, &options.cover}) {
    *field = *rc::gen::weightedElement<bool>({{3, false}, {1, true}});
  }
  return *gen::instances(options);
}

/// Any (s, S) pairs up to `most`.
inline Policy any_pairs(const Instance& instance, Level most) {
  Policy policy;
  while (policy.size() < instance.horizon()) {
    const Level S = *rc::gen::resize(100, rc::gen::inRange<Level>(0, most + 1));
    policy.push_back({*rc::gen::resize(100, rc::gen::inRange<Level>(0, S + 1)), S});
  }
  return policy;
}

}  // namespace headcount::testing
