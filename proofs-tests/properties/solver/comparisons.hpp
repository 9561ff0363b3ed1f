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
  return optimal_pass(detail::model_to_optimise(instance), arithmetic);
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
  for (Level& starters : data.incoming_staff) {
    starters *= factor / 2;
  }
  return Instance(data);
}

inline void assert_proved_periods_agree(const Instance& instance, const Policy& policy,
                                        const std::vector<std::size_t>& doubtful,
                                        const Policy& truth) {
  for (std::size_t k = 0; k < truth.size(); ++k) {
    RC_ASSERT(std::ranges::count(doubtful, k / instance.regime_count() + 1) == 1 ||
              policy[k] == truth[k]);
  }
}

/// Checks a pass in double against the truth, whether or not it is certain.
inline void assert_pass_is_sound(const Instance& instance, const detail::Sweep<double>& pass,
                                 const Solution<Rational>& truth) {
  RC_ASSERT(covers(pass.cost.value, pass.cost.error, truth.expected_cost));
  assert_proved_periods_agree(instance, pass.policy, pass.doubtful, truth.policy);
  if (!pass.doubtful.empty()) {
    RC_ASSERT(covers(pass.cost.value, pass.cost.error,
                     policy_cost(instance, pass.policy, Exact{}).value));
  }
}

/// The sampler avoids plans that are refused for this tie, but a test's own changes may lead to
/// one.
template <class Claim>
void unless_dismissal_breaks_even(const Claim& claim) {
  try {
    claim();
  } catch (const LimitError& error) {
    RC_PRE(std::string_view(error.what()).find("what a spare employee costs") ==
           std::string_view::npos);
    throw;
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
  for (bool* const field :
       {&options.forecast_error, &options.need_scenarios, &options.cover, &options.lead_time,
        &options.service_level, &options.dismissal_cost, &options.regimes}) {
    *field = *field || *rc::gen::weightedElement<bool>({{3, false}, {1, true}});
  }
  return *gen::instances(options);
}

/// Any (s, S) pairs up to `most`, at times for each regime, and with any dismissals that are
/// allowed.
inline Policy any_pairs(const Instance& instance, Level most) {
  const auto between = [](Level low, Level high) {
    return *rc::gen::resize(100, rc::gen::inRange<Level>(low, high + 1));
  };
  const std::size_t each =
      instance.regime_count() > 1 && between(0, 2) > 0 ? instance.regime_count() : 1;
  Policy policy;
  while (policy.size() < instance.horizon() * each) {
    const bool may_dismiss = instance.period(policy.size() / each + 1).dismissal_cost.has_value();
    const Level S = between(0, most);
    policy.push_back({between(0, S), S});
    if (may_dismiss) {
      const Level from = between(std::max<Level>(policy.back().s, 1), most + 1);
      policy.back().dismissals = {
          {from, between(0, 1) == 0 ? std::optional(between(from, most + 1)) : std::nullopt,
           between(0, from - 1)}};
    }
  }
  return policy;
}

}  // namespace headcount::testing
