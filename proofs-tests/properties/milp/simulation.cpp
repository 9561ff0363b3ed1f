#include <algorithm>
#include <cmath>

#include <headcount/generators.hpp>
#include <headcount/headcount.hpp>
#include <headcount/simulate.hpp>

#include "property.hpp"

namespace headcount::testing {
namespace {

// One period in which each of `staff` who stays costs 1, so the cost is binomial.
Instance payroll(Level staff, const Number& turnover, const Number& salary = 1) {
  return Instance({.required_staff = {0},
                   .turnover = turnover,
                   .fixed_cost = 0,
                   .hire_cost = 0,
                   .salary = salary,
                   .penalty = 0,
                   .initial_staff = staff});
}

Policy no_hiring() { return Policy(1); }

Policy any_policy(const Instance& instance) {
  const auto level = rc::gen::resize(100, rc::gen::inRange<Level>(0, 8));
  Policy policy;
  while (policy.size() < instance.horizon()) {
    const Level low = *level;
    const Level high = low + *level;
    policy.push_back(*rc::gen::element(PeriodPolicy{low, high},
                                       PeriodPolicy::from_rules({{low, high, high + 2}})));
  }
  return policy;
}

}  // namespace

TEST_CASE("the simulated mean agrees with the recursion") {
  for_all(150, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const Policy policy = any_policy(instance);
    const double runs = 10'000;
    const auto sample =
        simulate(instance, policy, {10'000, *rc::gen::arbitrary<std::uint64_t>(), 1});
    const double expected = policy_cost(instance, policy, Double{}).value;

    // An outcome with a chance below 20 / runs may go unseen, and so unmeasured by the deviation.
    double widest_swing = 0;
    for (const Period& period : instance.periods()) {
      const double each =
          period.hire_cost.to_double() + period.salary.to_double() + period.penalty.to_double();
      widest_swing += period.turnover > 0 && period.survival > 0
                          ? period.fixed_cost.to_double() + 16 * each
                          : 0;
    }
    RC_ASSERT(std::abs(sample.mean - expected) <=
              6 * sample.standard_error + 20 / runs * widest_swing + 1e-12 * expected);
    RC_ASSERT(std::is_sorted(sample.percentiles.begin(), sample.percentiles.end()));
  });
}

TEST_CASE("the seed alone fixes a simulation, on any thread count") {
  const Instance instance = payroll(1000, "0.3");
  const Simulation one = simulate(instance, no_hiring(), {5001, 7, 1});
  for (const unsigned threads : {0U, 2U, 5U}) {
    const Simulation many = simulate(instance, no_hiring(), {5001, 7, threads});
    CHECK(many.mean == one.mean);
    CHECK(many.standard_deviation == one.standard_deviation);
    CHECK(many.percentiles == one.percentiles);
  }
  CHECK(simulate(instance, no_hiring(), {5001, 8}).mean != one.mean);
  CHECK(simulate(instance, no_hiring(), {5001, 7 + (1ULL << 32U)}).mean != one.mean);
}

TEST_CASE("the confidence interval covers the true cost 95 times in 100") {
  const Instance instance = payroll(1000, "0.3");
  int covered = 0;
  for (std::uint64_t seed = 0; seed < 4000; ++seed) {
    const auto [low, high] = simulate(instance, no_hiring(), {5, seed, 1}).confidence_interval;
    covered += low <= 700 && 700 <= high ? 1 : 0;
  }
  // Four standard deviations of the count. The normal quantile would cover only 3,514.
  CHECK(std::abs(covered - 3800) <= 55);
}

TEST_CASE("percentiles and spread are those of the cost's distribution") {
  // Binomial(2, 1/2) is 0, 1, 1 or 2.
  const Simulation coins = simulate(payroll(2, "1/2"), no_hiring(), {.runs = 100'000});
  for (const std::size_t k : {0U, 24U, 26U, 50U, 74U, 76U, 100U}) {
    CHECK(coins.percentiles.at(k) == (k > 25 ? 1 : 0) + (k > 75 ? 1 : 0));
  }
  const Simulation nation = simulate(payroll(max_level, "0.9"), no_hiring(), {.runs = 100'000});
  const double deviation = std::sqrt(0.09 * max_level);
  CHECK(std::abs(nation.mean - 0.1 * max_level) < 5 * deviation / std::sqrt(100'000));
  CHECK(std::abs(nation.standard_deviation / deviation - 1) < 0.01);

  const Simulation certain = simulate(payroll(3, 0, "0.1"), no_hiring());
  CHECK(certain.standard_deviation == 0);
  CHECK(certain.mean == certain.percentiles[50]);
}

TEST_CASE("a simulation refuses what it cannot do") {
  const Instance instance = payroll(10, "1/2");
  CHECK_THROWS_AS(simulate(instance, no_hiring(), {.runs = 1}), InputError);
  CHECK_THROWS_AS(simulate(instance, no_hiring(), {.runs = max_runs + 1}), LimitError);
  CHECK_THROWS_AS(simulate(instance, Policy(2)), InputError);
  CHECK_THROWS_AS(simulate(payroll(10, 0, "1e308"), no_hiring()), LimitError);

  InstanceData data = instance.data();
  data.required_staff.resize(1000);
  CHECK_THROWS_AS(simulate(Instance(data), Policy(1000), {.runs = max_runs}), LimitError);

  const Control stop_midway{.progress = [](const Progress& now) { return now.fraction < 0.5; }};
  CHECK_THROWS_AS(simulate(instance, no_hiring(), {.threads = 1}, stop_midway), Cancelled);
}

}  // namespace headcount::testing
