#include <cmath>
#include <functional>

#include <headcount/exact.hpp>
#include <headcount/headcount.hpp>

#include "reference.hpp"
#include "solver_support.hpp"

using namespace headcount;

namespace {

Instance clinic(const std::function<void(InstanceData&)>& change = {}) {
  InstanceData data{.required_staff = {40, 50, 80, 60},
                    .turnover = 0.1,
                    .fixed_cost = 1000,
                    .hire_cost = 20,
                    .salary = 30,
                    .penalty = 250};
  if (change) {
    change(data);
  }
  return Instance(data);
}

}  // namespace

TEST_CASE("bad data is refused with the field, its value and what is allowed") {
  const std::vector<std::pair<std::function<void(InstanceData&)>, const char*>> cases = {
      {[](auto& d) { d.turnover = 12; },
       "turnover is 12, but must be from 0 to 1 (did you mean 12%?)"},
      {[](auto& d) {
         d.turnover = {0, 0, -0.5, 0};
       },
       "turnover in period 3 is -0.5, but must be from 0 to 1"},
      {[](auto& d) { d.salary = -1; }, "salary is -1, but must be 0 or more"},
      {[](auto& d) { d.penalty = {}; },
       "penalty is missing, but must be one value, or one for each of the 4 periods"},
      {[](auto& d) {
         d.fixed_cost = {1, 2};
       },
       "fixed_cost is a list of 2, but must be one value, or one for each of the 4 periods"},
      {[](auto& d) { d.required_staff = {}; },
       "required_staff is empty, but must be a list with one need for each period"},
      {[](auto& d) { d.required_staff[1] = -3; },
       "required_staff in period 2 is -3, but must be 0 or more"},
      {[](auto& d) { d.initial_staff = -1; }, "initial_staff is -1, but must be 0 or more"},
      {[](auto& d) { d.discount = 0; }, "discount is 0, but must be above 0 and at most 1"},
      {[](auto& d) { d.labels = {"Jan"}; },
       "labels is a list of 1, but must be empty, or one for each of the 4 periods"}};
  for (const auto& [change, message] : cases) {
    CHECK_THROWS_AS(clinic(change), InputError);
    CHECK_THROWS_WITH(clinic(change), message);
  }
}

TEST_CASE("limits are enforced before the work") {
  CHECK_THROWS_AS(clinic([](auto& d) { d.required_staff.resize(max_periods + 1); }), LimitError);
  CHECK_THROWS_AS(clinic([](auto& d) { d.required_staff[0] = max_level + 1; }), LimitError);
  CHECK_THROWS_AS(
      clinic([](auto& d) { d.salary = to_number(Rational(1) / pow(detail::Integer(10), 6000)); }),
      LimitError);
  CHECK_THROWS_AS(solve(clinic([](auto& d) { d.required_staff[0] = max_level; })), LimitError);
  CHECK_THROWS_AS(tabulate(clinic(), 1, {0, max_level + 1}, Double{}), LimitError);

  const Instance large = testing::reference("large", "monthly-1m").instance;
  CHECK_THROWS_AS(solve(large, Exact{}), LimitError);
  CHECK_THROWS_AS(solve(large, Mpfr{max_digits}), LimitError);
  CHECK_THROWS_AS(thin(std::vector<Rational>(200'000), 0.5, Exact{}), LimitError);
  const Control forced_then_stopped{[](const Progress&) { return false; }, true};
  CHECK_THROWS_AS(solve(large, Exact{}, forced_then_stopped), Cancelled);
}

TEST_CASE("costs past the range of double need another arithmetic") {
  const auto scaled = [](const std::string& exponent) {
    return clinic([&](auto& d) {
      d.fixed_cost = Number::parse("1000" + exponent);
      d.hire_cost = Number::parse("20" + exponent);
      d.salary = Number::parse("30" + exponent);
      d.penalty = Number::parse("250" + exponent);
    });
  };
  const Policy expected = solve(clinic()).policy;
  CHECK_THROWS_AS(solve(scaled("e900")), LimitError);
  CHECK(solve(scaled("e900"), Mpfr{}).policy == expected);

  const CertifiedSolution tiny = solve(scaled("e-900"));
  CHECK(tiny.policy == expected);
  CHECK(
      testing::contains(tiny.expected_cost_bounds, solve(scaled("e-900"), Exact{}).expected_cost));
}

TEST_CASE("free staff have no optimum, unless they stop helping or are paid later") {
  const auto free_staff = [](PerPeriod turnover, PerPeriod salary) {
    return clinic([&](auto& d) {
      d.hire_cost = 0;
      d.turnover = turnover;
      d.salary = salary;
    });
  };
  CHECK_THROWS_AS(solve(free_staff(0.1, 0)), NoOptimumError);
  CHECK(policy_cost(free_staff(0.1, 0), Policy(4), Exact{}).value == 250 * 230);
  CHECK(solve(free_staff(0, 0)).policy[0].S == 80);
  CHECK(solve(free_staff(1, 0)).policy[0].S == 0);
  CHECK(solve(free_staff(0.1, {0, 0, 0, 30})).certified);
}

TEST_CASE("bad requests are refused") {
  CHECK_THROWS_WITH(tabulate(clinic(), 5, {0, 1}, Double{}),
                    "period is 5, but must be from 1 to 4");
  CHECK_THROWS_AS(tabulate(clinic(), 0, {0, 1}, Exact{}), InputError);
  CHECK_THROWS_AS(tabulate(clinic(), 1, {2, 1}, Mpfr{}), InputError);
  CHECK_THROWS_AS(solve(clinic(), Mpfr{0}), InputError);
  CHECK_THROWS_AS(thin({1.0, std::nan("")}, 0.5, Double{}), InputError);
  CHECK_THROWS_AS(thin({1.0}, 1.5, Double{}), InputError);

  const std::vector<PeriodPolicy> malformed = {{5, 4},
                                               {-1, 4},
                                               {-1, -1},
                                               {-1, -1, {{0, 3, 3}}},
                                               {-1, -1, {{2, 1, 5}}},
                                               {-1, -1, {{0, 3, 9}, {3, 4, 9}}}};
  for (const PeriodPolicy& decision : malformed) {
    CHECK_THROWS_AS(policy_cost(clinic(), Policy(4, decision), Double{}), InputError);
  }
  CHECK_THROWS_AS(forecast(clinic(), Policy(3)), InputError);
}
