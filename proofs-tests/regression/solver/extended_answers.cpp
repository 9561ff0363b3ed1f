#include <headcount/headcount.hpp>

#include "reference.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

std::vector<std::vector<Level>> first_offers(const Instance& instance, const Policy& policy) {
  std::vector<std::vector<Level>> offers(policy.size());
  for (std::size_t i = 0; i < policy.size(); ++i) {
    for (Level x = 0; x <= 12; ++x) {
      offers[i].push_back(
          policy[i].change(x, instance.periods()[i / instance.regime_count()].hire_limit));
    }
  }
  return offers;
}

InstanceData small_clinic() {
  return {.required_staff = {4, 6},
          .turnover = 0.1,
          .fixed_cost = 100,
          .hire_cost = 20,
          .salary = 30,
          .penalty = 250};
}

}  // namespace

TEST_CASE("plans with any of the fields match the reference exactly") {
  for (const char* set : {"extended", "repeating", "planning"}) {
    for (const Reference& expected : references(set)) {
      const Instance& instance = expected.instance;
      INFO(instance.name());
      const auto exact = solve(instance, Exact{});
      CHECK(exact.expected_cost == exactly(expected.cost));
      CHECK(first_offers(instance, exact.policy) == expected.offers);
      const CertifiedSolution certified = solve(instance);
      CHECK(certified.certified);
      CHECK(certified.policy == exact.policy);
      CHECK(contains(certified.expected_cost_bounds, exact.expected_cost));
    }
  }
}

TEST_CASE("employers of a realistic size match the reference") {
  for (const Reference& expected : references("employers")) {
    const Instance& instance = expected.instance;
    INFO(instance.name());
    const CertifiedSolution solution = solve(instance);
    CHECK(solution.certified);
    CHECK(solution.stage == Stage::double_precision);
    CHECK(std::abs(solution.expected_cost / std::stod(expected.cost) - 1) < 1e-11);
    CHECK(solution.policy[instance.initial_regime()].change(
              instance.committed_staff(), instance.period(1).hire_limit) == expected.first_change);
  }
}

TEST_CASE("a cycle without turnover has a cost only with a discount") {
  InstanceData data = small_clinic();
  data.turnover = {0.1, 0};
  data.repeat_from = 2;
  CHECK_THROWS_WITH(
      solve(Instance(data)),
      Catch::Matchers::StartsWith("turnover is 0 in every period from repeat_from on"));
  CHECK_THROWS_AS(policy_cost(Instance(data), {{0, 0}, {0, 0}}, Exact{}), InputError);
  data.discount = 0.5;
  CHECK(solve(Instance(data)).certified);
}

TEST_CASE("free staff are refused with any field, unless enough of them are safe") {
  InstanceData data = small_clinic();
  data.hire_cost = data.salary = 0;
  data.workload_turnover = 0.5;
  CHECK_THROWS_AS(solve(Instance(data)), NoOptimumError);
  data.turnover = 0;
  CHECK(solve(Instance(data)).policy == solve(Instance(data), Exact{}).policy);
  CHECK(solve(Instance(data), Exact{}).expected_cost == 100);
  data.acceptance = 0.5;
  CHECK_THROWS_AS(solve(Instance(data)), NoOptimumError);
  data.hire_limit = 3;
  CHECK(solve(Instance(data)).policy == solve(Instance(data), Exact{}).policy);
}

TEST_CASE("staff are not safe under workload, though cover or a low need ends the penalty") {
  InstanceData covered{.required_staff = {3},
                       .turnover = 0,
                       .fixed_cost = 0,
                       .hire_cost = 1,
                       .salary = 0,
                       .penalty = 3,
                       .acceptance = 0.8,
                       .workload_turnover = 2,
                       .cover = {{0.4, 0}}};
  InstanceData lower = covered;
  lower.cover.clear();
  lower.need_scenarios = {{0.6, 1}};
  for (const InstanceData& data : {covered, lower}) {
    const auto exact = solve(Instance(data), Exact{});
    CHECK(exact.policy[0].offers(0, std::nullopt) == 4);
    CHECK(exact.expected_cost == exactly("3.87936"));
    CHECK(solve(Instance(data), Mpfr{30}).policy == exact.policy);
    CHECK(solve(Instance(data)).policy == exact.policy);
  }
}

TEST_CASE("a vast penalty with a limit is certified, though double cannot bound its levels") {
  InstanceData data = small_clinic();
  data.penalty = 1e40;
  data.hire_limit = 40;
  const Instance instance(data);
  CHECK_THROWS_AS(solve(instance, Double{}), LimitError);
  const auto truth = solve(instance, Exact{});
  const CertifiedSolution solution = solve(instance);
  CHECK(solution.certified);
  CHECK(solution.policy == truth.policy);
  CHECK(contains(solution.expected_cost_bounds, truth.expected_cost));
}

TEST_CASE("quadratic work in double is refused at once") {
  InstanceData data = small_clinic();
  data.acceptance = 1e-30;
  CHECK_THROWS_AS(solve(Instance(data), {[](const Progress&) { return false; }}), LimitError);
  data.required_staff = {5'000'000, 5'000'000};
  data.acceptance = 0.8;
  CHECK_THROWS_WITH(solve(Instance(data)),
                    Catch::Matchers::StartsWith("this plan would take about"));
}

TEST_CASE("a bound that is far too high is replaced by a measured one") {
  const Instance instance({.required_staff = {13, 7, 13, 3},
                           .turnover = 0.9,
                           .fixed_cost = {5, 5, 20, 1},
                           .hire_cost = {0, 2, 0, 2},
                           .salary = {0.1, 0.1, 1, 3},
                           .penalty = {5, 10, 30, 30}});
  const std::vector<Level> bounds = level_bounds(instance);
  CHECK(solve(instance).policy[0].S == 1033);
  CHECK(bounds[0] >= 1033);
  CHECK(bounds[0] <= 1200);
}
