#include <cmath>
#include <fstream>
#include <sstream>
#include <string>

#include <headcount/solve.hpp>

#include "catch.hpp"

// Zheng and Federgruen, "Finding optimal (s, S) policies is about as simple as evaluating a single
// policy" (1991), list optimal policies for Poisson demand. data/zheng-federgruen.csv has them as
// the tests of Larry Snyder's stockpyl record them. docs/peers.md says why they are our limit.

namespace headcount::testing {
namespace {

TEST_CASE("a large steady team has the policies and costs of Zheng and Federgruen", "[slow]") {
  constexpr Level need = 1'000'000;
  std::ifstream table(HEADCOUNT_SOURCE_DIR "/proofs-tests/data/zheng-federgruen.csv");
  std::string line;
  REQUIRE(std::getline(table, line));
  int rows = 0;
  for (; std::getline(table, line); ++rows) {
    int mean = 0;
    Level s = 0;
    Level S = 0;
    double cost = 0;
    char comma = 0;
    REQUIRE(std::istringstream(line) >> mean >> comma >> s >> comma >> S >> comma >> cost);
    INFO(line);
    // Forced, so that the test does not hang on the estimate of the work.
    const CertifiedSolution ours = solve(
        Instance({.required_staff = {need},
                  .turnover = Number::parse(std::to_string(mean) + "/" + std::to_string(need)),
                  .fixed_cost = 64,
                  .hire_cost = 0,
                  .salary = 1,
                  .penalty = 10,
                  .repeat_from = 1}),
        {.force = true});
    CHECK(ours.certified);
    CHECK(ours.policy[0].s - (need + 1) == s);
    CHECK(ours.policy[0].S - need == S);
    CHECK(std::abs(ours.expected_cost - need - cost) < 0.003);
  }
  CHECK(rows == 24);
}

}  // namespace
}  // namespace headcount::testing
