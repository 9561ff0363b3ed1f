#include <headcount/headcount.hpp>

#include "reference.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

TEST_CASE("the test bed is certified, with the listed policies and narrow bounds") {
  const auto all = references("testbed");
  REQUIRE(all.size() == 324);
  for (const Reference& expected : all) {
    CAPTURE(expected.instance.name());
    const CertifiedSolution solution = solve(expected.instance);
    const auto [low, high] = solution.expected_cost_bounds;
    CHECK(solution.certified);
    CHECK(solution.max_loss == 0);
    CHECK(solution.policy == expected.policy);
    CHECK(contains({low, high}, exactly(expected.cost)));
    CHECK(high - low <= 1e-10 * low);
    const auto bounds = level_bounds(expected.instance);
    CHECK(*std::max_element(bounds.begin(), bounds.end()) <= 1053);
  }
}

TEST_CASE("exact arithmetic gives all 30 listed digits on the test bed", "[slow]") {
  const auto all = references("testbed");
  for (std::size_t i = 0; i < all.size(); i += 7) {
    CAPTURE(all[i].instance.name());
    const auto solution = solve(all[i].instance, Exact{});
    CHECK(solution.policy == all[i].policy);
    CHECK(to_decimal(solution.expected_cost, 30) == to_decimal(exactly(all[i].cost), 30));
  }
}

TEST_CASE("the exact tie on the test bed means no hire") {
  const Instance instance = reference("testbed", "p0.1-K50-h200-pi250-decreasing").instance;
  const auto rows = tabulate(instance, 8, {8, 10}, Exact{}).rows;
  REQUIRE(rows[0].G == rows[2].G + 50);
  const PeriodPolicy expected{8, 10};
  CHECK(solve(instance).certified);
  CHECK(solve(instance).policy[7] == expected);
  CHECK(solve(instance, Mpfr{}).policy[7] == expected);
  CHECK(solve(instance, Double{}).policy[7] == expected);
}

TEST_CASE("every edge instance gives the listed fraction and policy") {
  const auto all = references("edge");
  REQUIRE(all.size() == 16);
  for (const Reference& expected : all) {
    CAPTURE(expected.instance.name());
    const auto exact = solve(expected.instance, Exact{});
    CHECK(exact.expected_cost.str() == expected.cost);
    CHECK(exact.policy == expected.policy);

    const auto precise = solve(expected.instance, Mpfr{50});
    CHECK(to_decimal(precise.expected_cost, 50) == to_decimal(exact.expected_cost, 50));
    CHECK(precise.policy == expected.policy);

    const CertifiedSolution solution = solve(expected.instance);
    const auto [low, high] = solution.expected_cost_bounds;
    CHECK(solution.certified);
    CHECK(solution.policy == expected.policy);
    CHECK(contains({low, high}, exact.expected_cost));
    CHECK(high - low <= 1e-10 * low);
  }
}

TEST_CASE("up to a million staff, double alone certifies the listed policies") {
  const auto all = references("large");
  REQUIRE(all.size() == 3);
  on_every_simd_target([&] {
    for (const Reference& expected : all) {
      CAPTURE(expected.instance.name());
      const double cost = std::stod(expected.cost);
      const CertifiedSolution solution = solve(expected.instance);
      CHECK(solution.certified);
      CHECK(solution.stage == Stage::double_precision);
      CHECK(solution.policy == expected.policy);
      CHECK(std::abs(solution.expected_cost_bounds.low - cost) <= 1e-10 * cost);
      CHECK(std::abs(solution.expected_cost_bounds.high - cost) <= 1e-10 * cost);
    }
  });
}

TEST_CASE("the listed policies have the listed costs, backward and forward") {
  for (const Reference& expected : references("large")) {
    CAPTURE(expected.instance.name());
    const double cost = std::stod(expected.cost);
    CHECK(std::abs(policy_cost(expected.instance, expected.policy, Double{}).value - cost) <=
          1e-10 * cost);
    double forward = 0;
    for (const PeriodForecast& period : forecast(expected.instance, expected.policy)) {
      forward += period.hiring_cost + period.salary_cost + period.shortage_cost;
    }
    CHECK(std::abs(forward - cost) <= 1e-10 * cost);
  }
}
