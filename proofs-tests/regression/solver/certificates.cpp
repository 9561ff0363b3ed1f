#include <malloc.h>

#include <algorithm>
#include <future>

#include <headcount/convexity.hpp>
#include <headcount/headcount.hpp>

#include "dp/double_recursion.hpp"
#include "reference.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// One period in which G(0) - G(S) - K is `excess`, so that its sign decides whether 0 hires.
Instance near_tie(const Rational& excess) {
  InstanceData data{.required_staff = {30},
                    .turnover = "1/3",
                    .fixed_cost = 0,
                    .hire_cost = 2,
                    .salary = 3,
                    .penalty = 20};
  const Level S = solve(Instance(data), Exact{}).policy[0].S;
  const auto rows = tabulate(Instance(data), 1, {0, S}, Exact{}).rows;
  data.fixed_cost = to_number(rows.front().G - rows.back().G - excess);
  return Instance(data);
}

/// Each hire saves exactly what it costs, but for the chance of a surplus, which is vanishingly
/// small up to near twice the need. So is the fixed cost. The idle periods only add to MPFR's work.
Instance flat(Level need) {
  return Instance({.required_staff = {need, 0, 0},
                   .turnover = 0.5,
                   .fixed_cost = "1e-28",
                   .hire_cost = 1,
                   .salary = {3, 0, 0},
                   .penalty = "5.00000000000000000000000000001"});
}

}  // namespace

TEST_CASE("a near-tie goes only as far as it must") {
  const std::vector<std::pair<std::string, Stage>> cases = {
      {"1e-6", Stage::double_precision}, {"1e-20", Stage::mpfr}, {"1e-200", Stage::exact}};
  for (const auto& [gap, stage] : cases) {
    for (const int sign : {-1, 1}) {
      CAPTURE(gap, sign);
      const CertifiedSolution solution = solve(near_tie(sign * exactly(gap)));
      CHECK(solution.certified);
      CHECK(solution.stage == stage);
      CHECK(solution.policy[0].s == (sign > 0 ? 1 : 0));
    }
  }
}

TEST_CASE("a decision that double cannot prove adds its possible loss to the error") {
  const auto error = [](const char* gap) {
    const Instance instance = near_tie(exactly(gap));
    return run(detail::translate(instance),
               detail::optimal_steps(detail::translate(instance), 1, 0), {}, Double{}, {})
        .cost.error;
  };
  CHECK(error("1e-20") > 1.1 * error("1e-6"));
}

TEST_CASE("a near-tie that is out of reach gives a proved loss and no certificate") {
  const Instance instance = flat(9'000'000);
  const CertifiedSolution solution = solve(instance);
  CHECK_FALSE(solution.certified);
  CHECK(solution.stage == Stage::double_precision);
  CHECK(solution.max_loss > 0);
  CHECK(solution.max_loss < 1e-10 * solution.expected_cost);
  CHECK(contains(solution.expected_cost_bounds, 45'000'000));
  CHECK(solve(flat(200)).certified);
}

TEST_CASE("ties without turnover are settled at any size") {
  const Instance instance({.required_staff = {300'000},
                           .turnover = 0,
                           .fixed_cost = 1500,
                           .hire_cost = 2,
                           .salary = 3,
                           .penalty = 20});
  const CertifiedSolution solution = solve(instance);
  CHECK(solution.certified);
  CHECK(solution.policy[0] == PeriodPolicy{299'900, 300'000});
}

TEST_CASE("slopes find the minimum where values cannot, and never a wrong one") {
  // G(S + 1) - G(S) = c + h q - π q P(X < W) is set to ±gap through c.
  constexpr Level need = 1500;
  constexpr Level S = 3020;
  InstanceData data{.required_staff = {need},
                    .turnover = 0.5,
                    .fixed_cost = 10,
                    .hire_cost = 0,
                    .salary = 1,
                    .penalty = 20};
  const auto rows = tabulate(Instance(data), 1, {S, S + 1}, Mpfr{}).rows;
  const Rational balance = exactly(rows[0].G) - exactly(rows[1].G);
  const auto pass = [&](const char* gap) {
    data.hire_cost = to_number(balance + exactly(gap));
    const Instance instance(data);
    return run(detail::translate(instance),
               detail::optimal_steps(detail::translate(instance), 1, 0), {}, Double{}, {});
  };
  for (const auto& [gap, minimiser] : {std::pair{"2e-11", S}, {"-2e-11", S + 1}}) {
    const auto result = pass(gap);
    CHECK(result.cost.error > 1e-10);
    CHECK(result.doubtful.empty());
    CHECK(result.policy[0].S == minimiser);
  }
  CHECK_FALSE(pass("1e-17").doubtful.empty());
}

TEST_CASE("a vast penalty or fixed cost leaves the cost bounds narrow") {
  for (const auto& [fixed_cost, penalty] : {std::pair{"100", "1e30"}, {"1e200", "250"}}) {
    const Instance instance({.required_staff = {10, 20},
                             .turnover = 0.1,
                             .fixed_cost = fixed_cost,
                             .hire_cost = 2,
                             .salary = 3,
                             .penalty = penalty});
    const CertifiedSolution solution = solve(instance);
    const auto [low, high] = solution.expected_cost_bounds;
    const auto exact = solve(instance, Exact{});
    CHECK(solution.certified);
    CHECK(solution.policy == exact.policy);
    CHECK(contains({low, high}, exact.expected_cost));
    CHECK(high - low <= 1e-10 * low);
  }
}

TEST_CASE("a million staff are certified at any turnover, and so is the longest horizon",
          "[slow]") {
  InstanceData data = reference("large", "monthly-1m").instance.data();
  data.penalty = 30'000;
  for (const double turnover : {0.001, 0.01, 0.2, 0.5, 0.9}) {
    CAPTURE(turnover);
    data.turnover = turnover;
    CHECK(solve(Instance(data)).certified);
  }
  data = reference("testbed", "p0.1-K1000-h30-pi250-seasonal").instance.data();
  while (data.required_staff.size() < max_periods) {
    data.required_staff.push_back(data.required_staff[data.required_staff.size() - 4]);
  }
  const CertifiedSolution solution = solve(Instance(data));
  CHECK(solution.certified);
  CHECK(solution.stage == Stage::double_precision);
}

TEST_CASE("a solve holds at most 64 bytes for each level, whatever the horizon", "[slow]") {
  const auto heap = [] { return mallinfo2().uordblks + mallinfo2().hblkhd; };
  InstanceData data = reference("large", "monthly-100k").instance.data();
  data.required_staff.resize(300, 10);  // A small need leaves no line: every level is stored.
  data.turnover = 0.001;
  const Instance instance(data);
  const auto bounds = level_bounds(instance);
  const std::size_t before = heap();
  std::size_t peak = 0;
  solve(instance, {[&](const Progress&) {
          peak = std::max(peak, heap() - before);
          return true;
        }});
  const Level levels = *std::max_element(bounds.begin(), bounds.end());
  CHECK(peak >= 8 * std::size_t(levels));
  CHECK(peak <= 64 * std::size_t(levels));
}

TEST_CASE("progress rises through each stage, and can cancel at any point") {
  const Instance instance = near_tie(0);
  std::vector<std::pair<std::string, double>> seen;
  solve(instance, {[&](const Progress& progress) {
          seen.emplace_back(progress.stage, progress.fraction);
          return true;
        }});
  std::string finished;
  for (std::size_t i = 1; i < seen.size(); ++i) {
    CHECK((seen[i].first != seen[i - 1].first || seen[i].second >= seen[i - 1].second));
    finished += seen[i].second == 1 ? seen[i].first + " " : "";
  }
  CHECK(finished == "double mpfr exact ");
  for (std::size_t allowed = 0; allowed < seen.size(); ++allowed) {
    std::size_t calls = 0;
    CHECK_THROWS_AS(solve(instance, {[&](const Progress&) { return calls++ < allowed; }}),
                    Cancelled);
  }
}

TEST_CASE("a long plan can be cancelled while its level bounds are found") {
  InstanceData data = reference("testbed", "p0.1-K50-h200-pi250-decreasing").instance.data();
  data.required_staff.assign(100, 50);
  const Control stop{[](const Progress& now) { return now.stage != "bounds"; }};
  CHECK_THROWS_AS(solve(Instance(data), stop), Cancelled);
  CHECK_THROWS_AS(tabulate(Instance(data), 1, {0, 1}, Double{}, stop), Cancelled);
}

TEST_CASE("threads at different precisions do not disturb each other") {
  const Instance instance = reference("edge", "overstaffed").instance;
  const Rational truth = solve(instance, Exact{}).expected_cost;
  const auto always_right = [&](int digits) {
    bool right = true;
    for (int repeat = 0; repeat < 20; ++repeat) {
      right = right && to_decimal(solve(instance, Mpfr{digits}).expected_cost, digits) ==
                           to_decimal(truth, digits);
    }
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return right;
  };
  auto other = std::async(std::launch::async, always_right, 5);
  CHECK(always_right(80));
  CHECK(other.get());
}
