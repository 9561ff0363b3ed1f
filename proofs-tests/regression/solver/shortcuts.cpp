#include <headcount/headcount.hpp>

#include "catch.hpp"

// Each shortcut here is sound only under a condition. These instances are just outside it.

namespace headcount::testing {
namespace {

TEST_CASE("a fixed cost in a later period keeps G from being taken as convex") {
  // G is 22, 15, 18 + 1e-20 and 18 at the levels 0 to 3, so with 2 staff it just pays to hire.
  const Instance instance({.required_staff = {1, 3},
                           .turnover = 0,
                           .fixed_cost = {0, "3.00000000000000000001"},
                           .hire_cost = 0,
                           .salary = 3,
                           .penalty = 10});
  const CertifiedSolution solution = solve(instance);
  CHECK(solution.certified);
  CHECK(solution.policy[0].rules == std::vector<Rule>{{0, 0, 1}, {2, 2, 3}});
}

TEST_CASE("an audit does not take an uncertified policy for the optimum") {
  const Instance instance({.required_staff = {9'000'000, 0, 0},
                           .turnover = 0.5,
                           .fixed_cost = "1e-28",
                           .hire_cost = 1,
                           .salary = {3, 0, 0},
                           .penalty = "5.00000000000000000000000000001"});
  const CertifiedSolution own = solve(instance);
  REQUIRE_FALSE(own.certified);
  CHECK_FALSE(audit(instance, {.policy = own.policy}, {.tolerance = 0}).passed);
}

TEST_CASE("an audit judges a policy by its offers under a hiring limit") {
  const Instance instance({.required_staff = {9},
                           .turnover = 0,
                           .fixed_cost = 1,
                           .hire_cost = 1,
                           .salary = 1,
                           .penalty = 10,
                           .hire_limit = 2});
  CHECK(audit(instance, {.policy = Policy{{5, 30}}}, {.tolerance = 0}).passed);
  CHECK_FALSE(audit(instance, {.policy = Policy{{1, 1}}}).passed);
}

}  // namespace
}  // namespace headcount::testing
