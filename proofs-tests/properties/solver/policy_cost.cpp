#include <headcount/generators.hpp>
#include <headcount/headcount.hpp>

#include "dp/double_recursion.hpp"
#include "property.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

Level up_to(Level most) { return *rc::gen::resize(100, rc::gen::inRange<Level>(0, most + 1)); }

/// Any rules at all, with gaps and with targets that cross each other.
Policy some_policy(const Instance& instance, Level stride) {
  Policy policy;
  for (std::size_t t = 0; t < instance.horizon(); ++t) {
    std::vector<Rule> rules;
    for (Level count = up_to(3), next = up_to(1) * up_to(stride); count > 0; --count) {
      const Level to = next + up_to(stride);
      rules.push_back({next, to, to + 1 + up_to(2 * stride)});
      next = to + 1 + up_to(1) * up_to(stride);
    }
    policy.push_back(PeriodPolicy::from_rules(rules));
  }
  return policy;
}

}  // namespace

TEST_CASE("the optimal policy costs the optimum, and no policy costs less") {
  for_all(300, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const auto best = solve(instance, Exact{});
    RC_ASSERT(policy_cost(instance, best.policy, Exact{}).value == best.expected_cost);
    RC_ASSERT(policy_cost(instance, some_policy(instance, 3), Exact{}).value >= best.expected_cost);
  });
}

TEST_CASE("any policy has the same cost in every arithmetic, and forward in time") {
  for_all(300, [] {
    const Instance instance = *gen::instances({3, 90, 150, true});
    const Policy policy = some_policy(instance, *rc::gen::element(3, 40));
    const Rational truth = policy_cost(instance, policy, Exact{}).value;

    const auto precise = policy_cost(instance, policy, Mpfr{});
    RC_ASSERT(covers(precise.value, precise.error, truth));
    RC_ASSERT(exactly(precise.error) <= truth * exactly("1e-30"));
    const auto rounded = policy_cost(instance, policy, Double{});
    RC_ASSERT(covers(rounded.value, rounded.error, truth));
    const auto by_lines = detail::sweep(detail::Sweeper<detail::DoubleRecursion>(
                                            detail::translate(instance), detail::Crossovers{0, 64}),
                                        detail::policy_steps(detail::translate(instance), policy),
                                        {instance.initial_staff()}, {})
                              .cost;
    RC_ASSERT(covers(by_lines.value, by_lines.error, truth));

    double forward = 0;
    for (const PeriodForecast& period : forecast(instance, policy)) {
      forward += period.hiring_cost + period.salary_cost + period.shortage_cost;
    }
    RC_ASSERT(covers(forward, 1e-12 * (1 + forward), truth));
  });
}

TEST_CASE("the odds of a shortage are the cost of needing one more") {
  for_all(200, [] {
    InstanceData data = (*gen::instances({.max_need = 80, .max_initial_staff = 100})).data();
    const Policy policy = some_policy(Instance(data), 30);
    RC_PRE(data.required_staff.back() > 0);
    data.discount = 1;
    data.penalty = 1;
    const Instance instance(data);
    --data.required_staff.back();
    const Rational odds = policy_cost(instance, policy, Exact{}).value -
                          policy_cost(Instance(data), policy, Exact{}).value;
    RC_ASSERT(covers(forecast(instance, policy).back().shortage_probability, 1e-13, odds));
  });
}
