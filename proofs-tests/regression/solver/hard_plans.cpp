#include <algorithm>

#include <headcount/detail/steps.hpp>
#include <headcount/headcount.hpp>
#include <headcount/price.hpp>

#include "exact_recursion.hpp"
#include "reference.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

double forecast_total(const Instance& instance, const Policy& policy) {
  double sum = 0;
  for (const PeriodForecast& period : forecast(instance, policy)) {
    sum += period.hiring_cost + period.salary_cost + period.shortage_cost;
  }
  return sum;
}

InstanceData steady_team(Level need, const Number& turnover) {
  return {.required_staff = {need},
          .turnover = turnover,
          .fixed_cost = 64,
          .hire_cost = 0,
          .salary = 1,
          .penalty = 10,
          .repeat_from = 1};
}

}  // namespace

TEST_CASE("chains that all but split, freezes and free staff match the reference", "[slow]") {
  for (const Reference& expected : references("hard")) {
    INFO(expected.instance.name());
    const CertifiedSolution solution = solve(expected.instance);
    CHECK(solution.certified);
    CHECK(std::abs(solution.expected_cost / std::stod(expected.cost) - 1) < 3e-8);
    CHECK(solution.expected_cost_bounds.high <= solution.expected_cost_bounds.low * (1 + 1e-10));
  }
}

TEST_CASE("a search that did not converge gives no figure, and the forecast finds the long run") {
  const Instance instance = reference("hard", "hard-1").instance;
  const Policy policy{{49, 49}};
  CHECK_THROWS_WITH(solve(instance, Double{}), has("can only tell that the cost is between"));
  CHECK_THROWS_AS(price(instance, policy, Double{}), LimitError);
  const double cost = to_double(policy_cost(instance, policy, Mpfr{20}).value);
  CHECK(std::abs(cost - 198'057.49) < 0.01);
  CHECK(std::abs(forecast_total(instance, policy) / cost - 1) < 1e-9);
  const Simulation sample = simulate(instance, policy);
  CHECK(std::abs(sample.mean - cost) < 5 * sample.standard_error);

  CHECK_FALSE(reaches_long_run(instance, policy, 2400));
  InstanceData healthy = instance.data();
  healthy.initial_staff = 40;
  CHECK(reaches_long_run(Instance(healthy), policy, 24));
}

TEST_CASE("a chain that hardly moves is priced to ten digits") {
  const Instance instance(steady_team(12, "1e-9"));
  const Policy policy{{5, 40}};
  const Rational truth = policy_cost(instance, policy, Exact{}).value;
  const Interval bounds = price(instance, policy).expected_cost_bounds.value_or(Interval{});
  CHECK(contains(bounds, truth));
  CHECK(bounds.high <= bounds.low * (1 + 1e-10));
  CHECK(std::abs(forecast_total(instance, policy) / to_double(truth) - 1) < 1e-7);
}

TEST_CASE("free staff have an optimum where each batch costs and is limited") {
  InstanceData data{.required_staff = {2, 3},
                    .turnover = 0.1,
                    .fixed_cost = 2,
                    .hire_cost = 0,
                    .salary = 0,
                    .penalty = 3,
                    .hire_limit = 4};
  for (const double fixed_cost : {2.0, 0.1, 0.001, 50.0}) {
    data.fixed_cost = fixed_cost;
    data.initial_staff = 0;
    const CertifiedSolution solution = solve(Instance(data));
    CHECK(solution.certified);
    CHECK(solution.policy == solve(Instance(data), Mpfr{30}).policy);
    data.initial_staff = 80;  // Exact arithmetic then tries every target up to there.
    CHECK(solution.policy == solve(Instance(data), Exact{}).policy);
    const detail::Model model = detail::model_to_optimise(Instance(data));
    for (Level bound = 3; bound < 20; ++bound) {
      const auto pass = sweep(detail::Sweeper<detail::ExactRecursion>(model),
                              measured_steps(model, 1, bound, 0), {}, {});
      CHECK((pass.reach != detail::Reach::proved || pass.policy == solution.policy));
    }
  }
}

TEST_CASE("with a limit alone, free staff make all offers at every level, if the plan ends") {
  InstanceData data{.required_staff = {2},
                    .turnover = 0.1,
                    .fixed_cost = 0,
                    .hire_cost = 0,
                    .salary = 0,
                    .penalty = 3,
                    .initial_staff = 1,
                    .hire_limit = 2};
  const CertifiedSolution solution = solve(Instance(data));
  CHECK(solution.certified);
  CHECK(solution.policy == Policy{{max_level, max_level}});
  // Of 3 staff, all leave with the chance 0.001, and two with 0.027.
  CHECK(contains(solution.expected_cost_bounds, exactly("0.087")));
  CHECK(std::abs(to_double(solve(Instance(data), Mpfr{30}).expected_cost) - 0.087) < 1e-16);
  CHECK_THROWS_WITH(level_bounds(Instance(data)), has("period 1 has no level bound"));

  data.repeat_from = 1;
  CHECK_THROWS_AS(solve(Instance(data)), NoOptimumError);
  data.repeat_from.reset();
  data.required_staff = {2, 2};
  data.hire_limit = max_level / 2;
  CHECK_THROWS_AS(solve(Instance(data)), LimitError);
}

TEST_CASE("a million staff who seldom leave are not refused") {
  const Instance instance(steady_team(1'000'000, "1/50000"));
  CHECK_THROWS_AS(solve(instance, {[](const Progress&) { return false; }}), Cancelled);
}

TEST_CASE("a long plan whose fixed cost keeps rising has a bound near its need") {
  InstanceData data{.required_staff = std::vector<Level>(300, 100),
                    .turnover = 0.002,
                    .hire_cost = 20,
                    .salary = 30,
                    .penalty = 250};
  for (int t = 1; t <= 300; ++t) {
    data.fixed_cost.values.emplace_back(1000 + t);
  }
  CHECK(std::ranges::max(level_bounds(Instance(data))) < 130);
}

TEST_CASE("a large chain that splits gets a range from double, and a discount settles it") {
  InstanceData data{.required_staff = {469},
                    .turnover = 0.02,
                    .fixed_cost = 5000,
                    .hire_cost = 1000,
                    .salary = 4000,
                    .penalty = 12000,
                    .hire_limit = 18,
                    .workload_turnover = 0.5,
                    .repeat_from = 1};
  const CertifiedSolution open = solve(Instance(data));
  CHECK_FALSE(open.certified);
  CHECK(open.stage == Stage::double_precision);
  CHECK(open.expected_cost_bounds.low > 469 * 4000);    // A healthy team's pay,
  CHECK(open.expected_cost_bounds.high < 469 * 12000);  // and the penalty for none at all.
  CHECK(std::isnan(open.expected_cost));
  const Pricing idle = price(Instance(data), {{0, 0}});
  CHECK(contains(idle.expected_cost_bounds.value_or(Interval{}), 469 * 12000));
  CHECK((idle.optimal_cost_bounds && !idle.optimal_cost && !idle.gap_percent));
  CHECK_THROWS_WITH(price(Instance(data), {{900, 900}}),
                    has("can only tell that the cost is between"));
  data.discount = 0.995;
  CHECK(solve(Instance(data)).certified);
}
