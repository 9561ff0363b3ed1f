#include <headcount/audit.hpp>
#include <headcount/headcount.hpp>

#include "reference.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// One period in which the fewest staff that are allowed are the best.
InstanceData bare_ward(Level need, const Number& turnover, const Number& service_level) {
  return {.required_staff = {need},
          .turnover = turnover,
          .fixed_cost = 0,
          .hire_cost = 1,
          .salary = 1,
          .service_level = service_level};
}

Level first_offers_at_zero(const InstanceData& data) {
  return solve(Instance(data)).policy[0].offers(0, std::nullopt);
}

Number nudged(const Number& level) { return to_number(to_rational(level) + exactly("1e-40")); }

}  // namespace

TEST_CASE("meeting a service level exactly is enough, and missing it by a hair is not") {
  CHECK(first_offers_at_zero(bare_ward(1, 0.5, 0.75)) == 2);
  CHECK(first_offers_at_zero(bare_ward(1, 0.5, nudged(0.75))) == 3);
  // By symmetry, 2 W - 1 staff meet the need half of the time.
  CHECK(first_offers_at_zero(bare_ward(2000, 0.5, 0.5)) == 3999);
  CHECK(first_offers_at_zero(bare_ward(2000, 0.5, nudged(0.5))) == 4000);

  InstanceData declined = bare_ward(1, 0.5, "7/16");
  declined.acceptance = 0.5;
  CHECK(first_offers_at_zero(declined) == 2);
  declined.service_level = nudged("7/16");
  CHECK(first_offers_at_zero(declined) == 3);
}

TEST_CASE("a floor is exact where only far tails part the chance from the service level") {
  InstanceData data = bare_ward(400, 0.1, 0.95);
  data.need_scenarios = {{1, 0.95}, {1.5, 0.05}};
  std::vector<Rational> is_short(701);
  for (std::size_t x = 0; x < 600; ++x) {
    is_short[x] = x < 400 ? 1 : exactly("0.05");
  }
  const std::vector<Rational> risks = thin(is_short, 0.9, Exact{}).values;
  const Level floor =
      std::ranges::find_if(risks, [](const Rational& risk) { return risk <= exactly("0.05"); }) -
      risks.begin();
  REQUIRE(risks[floor - 1] - exactly("0.05") < exactly("1e-30"));
  CHECK(first_offers_at_zero(data) == floor);
}

TEST_CASE("a service level that no staff can meet is refused, and a limit excuses a miss") {
  InstanceData data = bare_ward(3, 0.5, 0.95);
  data.turnover_shocks = {{1, 0.95}, {2, 0.05}};
  CHECK_THROWS_WITH(solve(Instance(data)),
                    has("no number of staff can meet the service_level of period 1"));
  data.turnover = 0.5;
  data.turnover_shocks = {{0, 0.95}, {2, 0.05}};
  CHECK(first_offers_at_zero(data) == 3);
  data.acceptance = 0.9;
  CHECK_THROWS_WITH(solve(Instance(data)), has("no number of offers"));
  data.hire_limit = 2;
  CHECK(solve(Instance(data)).policy[0].offers(2, 2) == 2);
}

TEST_CASE("an audit fails a forbidden choice, if it can come about") {
  InstanceData data = bare_ward(1, 0.5, 0.75);
  const auto audited = [&](const Policy& policy) {
    return audit(Instance(data), {.policy = policy});
  };
  CHECK(audited({{2, 2}}).passed);
  CHECK(audited({{1, 2}}).passed);
  const AuditEntry cheap = audited({{1, 1}});
  CHECK(cheap.reason == "the policy makes a choice that the service level forbids");
  CHECK(cheap.explanation == "in period 1, what it does with 0 staff misses the service level");
  CHECK(cheap.policy_cost == 1.5);
  data.initial_staff = 1;
  CHECK_FALSE(audited({{1, 2}}).passed);
  data.initial_staff = 4;
  data.dismissal_cost = 0;
  CHECK(audited({{2, 2, {}, {{3, std::nullopt, 2}}}}).passed);
  CHECK_THAT(audited({{2, 2, {}, {{3, std::nullopt, 1}}}}).reason, has("forbids"));
}

TEST_CASE("the forecast shows the staff at work, and what each tier covers") {
  const Instance instance({.required_staff = {10, 10, 10},
                           .turnover = 0,
                           .fixed_cost = 0,
                           .hire_cost = 0.9,
                           .salary = 1,
                           .penalty = 9,
                           .initial_staff = 4,
                           .cover = {{0.15, 1.5}, {0.2, 2}},
                           .lead_time = 2,
                           .incoming_staff = {0, 3}});
  const std::vector<PeriodForecast> periods = forecast(instance, solve(instance).policy);
  CHECK(periods[0].expected_staff == 4);
  CHECK(periods[0].expected_cover == std::vector<double>{1.5, 2});
  CHECK(periods[1].expected_staff == 7);
  CHECK(periods[1].expected_cover == std::vector<double>{1.5, 1.5});
  CHECK(periods[0].expected_hires == 1);
  CHECK(periods[0].expected_committed_staff == 8);
  CHECK(periods[2].expected_staff == 8);
}

TEST_CASE("keeping and dismissing that break even far out are settled, or else refused") {
  InstanceData data{.required_staff = {3},
                    .turnover = 0.5,
                    .fixed_cost = 0,
                    .hire_cost = 1,
                    .salary = 2,
                    .penalty = 1,
                    .dismissal_cost = 1};
  CHECK(solve(Instance(data)).policy[0].dismissals.empty());
  data.workload_turnover = 0.5;
  data.penalty = 0;
  CHECK_THROWS_WITH(solve(Instance(data)), has("dismissal_cost in period 1 is just what"));
  // Only a strained team then dismisses, since each employee keeps others on the payroll.
  data.dismissal_cost = 1.05;
  data.required_staff = {6};
  const std::vector<Dismissal> rules = solve(Instance(data)).policy[0].dismissals;
  REQUIRE(!rules.empty());
  CHECK(rules.back().to.has_value());
  data.initial_staff = 200;
  CHECK(rules == solve(Instance(data), Exact{}).policy[0].dismissals);
}

TEST_CASE("bad values of the planning fields are refused by name") {
  const auto refusal = [](const auto& change) -> std::string {
    InstanceData data{.required_staff = {3, 3},
                      .turnover = 0.1,
                      .fixed_cost = 0,
                      .hire_cost = 1,
                      .salary = 2,
                      .penalty = 5};
    try {
      change(data);
      solve(Instance(data));
    } catch (const Error& error) {
      return error.what();
    }
    return "";
  };
  CHECK_THAT(refusal([](InstanceData& data) {
               data.forecast_error = 0.1, data.need_scenarios = {{1, 1}};
             }),
             has("give only one"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.need_scenarios = {{1, 0.9}};
             }),
             has("need_scenarios is 0.9"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.need_scenarios = {{1e7, 1}};
             }),
             has("highest need in period 1"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.cover = {{0.1, 2}, {0.1, 1}};
             }),
             has("a factor in cover is 1"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.cover = {{0.1, 3}};
             }),
             has("dearest cover, which is 6"));
  CHECK_THAT(refusal([](InstanceData& data) { data.lead_time = 1, data.workload_turnover = 0.1; }),
             has("lead_time cannot be combined with workload_turnover"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.lead_time = 1, data.incoming_staff = {0, 2};
             }),
             has("incoming_staff in period 2"));
  CHECK_THAT(refusal([](InstanceData& data) { data.service_level = 1; }),
             has("service_level is 1"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.dismissal_cost = {std::nullopt, -1};
             }),
             has("dismissal_cost in period 2"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.regimes = {{"a", 1, 1, {0.5}}};
             }),
             has("the sum of next"));
  CHECK_THAT(refusal([](InstanceData& data) {
               data.regimes = {{"a", 1, 1, {1, 0}}, {"a", 1, 1, {1, 0}}};
             }),
             has("name of regime 2"));
  CHECK_THAT(refusal([](InstanceData& data) { data.initial_regime = "calm"; }),
             has("initial_regime"));
  for (const std::vector<Number>& first : {std::vector<Number>{1, 0}, {0, 1}}) {
    // Regimes that take turns keep their phase in a cycle of two.
    CHECK_THAT(refusal([&](InstanceData& data) {
                 data.regimes = {{"a", 1, 1, first}, {"b", 2, 1, {first[1], first[0]}}};
                 data.repeat_from = 1;
               }),
               has("single closed class"));
  }

  const Instance instance(bare_ward(1, 0.5, 0.75));
  CHECK_THROWS_WITH(validate({{0, 0, {}, {{2, 3, 1}}}}, instance), has("no dismissal_cost"));
  InstanceData data = instance.data();
  data.dismissal_cost = 1;
  CHECK_THROWS_WITH(validate({{3, 3, {}, {{2, 3, 1}}}}, Instance(data)), has("nobody is hired"));
  CHECK_THROWS_WITH(validate({{0, 0, {}, {{2, std::nullopt, 1}, {5, 6, 1}}}}, Instance(data)),
                    has("above the one before"));
}
