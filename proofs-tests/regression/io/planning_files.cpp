#include <string>
#include <vector>

#include <headcount/json.hpp>
#include <headcount/read.hpp>
#include <headcount/write.hpp>

#include "catch.hpp"
#include "expect.hpp"

// Lead time, service levels, dismissals and regimes, in sheets and in policies.

namespace headcount::testing {
namespace {

struct PlanningSheet {
  explicit PlanningSheet(const std::string& text,
                         std::vector<std::pair<std::string, std::string>> columns = {})
      : plan(read_instance(text, {.overrides = {.text = {{"turnover", "0.1"},
                                                         {"fixed_cost", "9"},
                                                         {"hire_cost", "2"},
                                                         {"salary", "3"},
                                                         {"penalty", "25"}}},
                                  .note = [this](const std::string& note) { notes += note + "\n"; },
                                  .columns = std::move(columns)})) {}

  std::string notes;
  Instance plan;
};

TEST_CASE("A column headed by the very key holds a planning field") {
  const Instance plan =
      PlanningSheet(
          "month;need;lead_time;incoming_staff;service_level;dismissal_cost;forecast_error;cover\n"
          "Jan;10;2 months;;;$0;5%;10%:1.5,20%:2\n"
          "Feb;12;;3;95%;;10%;\n"
          "Mar;12;;;0.9;$1,500;10%;\n")
          .plan;
  CHECK(plan.lead_time() == 2);
  CHECK(plan.data().incoming_staff == std::vector<Level>{0, 3, 0});
  CHECK(plan.period(1).service_level == std::nullopt);
  CHECK(plan.period(2).service_level == Number(0.95));
  CHECK(plan.period(1).dismissal_cost == Number(0));
  CHECK(plan.period(2).dismissal_cost == std::nullopt);
  CHECK(plan.period(3).dismissal_cost == Number(1500));
  CHECK(plan.period(3).forecast_error == 0.1);
  CHECK(plan.data().cover == std::vector<CoverTier>{{0.1, 1.5}, {0.2, 2}});
}

TEST_CASE("A heading that only looks like a planning field changes nothing, and gets a note") {
  const PlanningSheet sheet(
      "Month,Need,Service level,Cover,Lead time,Confirmed starters,regimes\n"
      "Jan,10,80%,Ann,1,2,x\nFeb,12,80%,Bob,1,0,y\n");
  CHECK(to_json(sheet.plan) == to_json(PlanningSheet("Month,Need\nJan,10\nFeb,12\n").plan));
  CHECK_THAT(sheet.notes,
             has("--column service_level='Service level'") && has("--column cover=Cover") &&
                 has("--column lead_time='Lead time'") &&
                 has("--column incoming_staff='Confirmed starters'") && has("give --regimes"));
}

TEST_CASE("A stated column keeps the unit of its heading") {
  const std::string text = "Month,Need,Lead time (weeks),Safe (%)\nJan,10,13,95\nFeb,12,13,90\n";
  const Instance plan =
      PlanningSheet(text, {{"lead_time", "Lead time (weeks)"}, {"service_level", "Safe (%)"}}).plan;
  CHECK(plan.lead_time() == 3);
  CHECK(plan.period(2).service_level == Number(0.9));
  CHECK_THAT(error_of([] {
               PlanningSheet("Need,Weeks to start\n10,4\n", {{"lead_time", "Weeks to start"}});
             }),
             has("--periods-per-year"));
  CHECK_THAT(error_of([&] {
               PlanningSheet(text, {{"regimes", "Need"}});
             }),
             has("cannot be a column"));
}

Instance two_regimes(const std::string& needs = "[4, 5]") {
  return read_instance(
      R"({"turnover": 0.1, "fixed_cost": 1, "hire_cost": 2, "salary": 3, "penalty": 25, )"
      R"("dismissal_cost": 1, "regimes": [{"name": "calm", "next": [0.5, 0.5]}, )"
      R"({"name": "tight", "next": [0.5, 0.5]}], "required_staff": )" +
      needs + "}");
}

Policy fitted(const std::string& json, const Instance& plan) {
  return read_policies(json).at(0).policy_for(plan).value_or(Policy{});
}

TEST_CASE("Dismissals and regimes are written in a policy, and read back") {
  const Policy policy{{1, 2}, {0, 0, {}, {{1, 2, 0}, {8, std::nullopt, 7}}}, {3, 4}, {5, 6}};
  const std::string json = policy_json(two_regimes(), policy).dump();
  CHECK_THAT(json,
             has(R"({"period": 1, "regime": "tight", "s": 0, "S": 0, "dismissals": [{"from": 1, )"
                 R"("to": 2, "down_to": 0}, {"from": 8, "to": null, "down_to": 7}]}, )"
                 R"({"period": 2, "regime": "calm", "s": 3, "S": 4})"));
  CHECK(fitted(json, two_regimes()) == policy);
  CHECK(read_results(json).at(0).unread_keys.empty());

  const Policy unaware{{1, 2}, {3, 4}};
  CHECK(fitted(policy_json(two_regimes(), unaware).dump(), two_regimes()) == unaware);
  CHECK(fitted(R"({"s": 1, "S": 2, "dismissals": [{"from": 8, "to": null, "down_to": 7}]})",
               two_regimes())[1]
            .dismissed(10) == 3);
}

TEST_CASE("A policy's regimes are matched by name, and never taken for periods") {
  const std::string by_regime =
      R"([{"regime": "tight", "s": 1, "S": 1}, {"regime": "tight", "s": 2, "S": 2}, )"
      R"({"regime": "calm", "s": 3, "S": 3}, {"regime": "calm", "s": 4, "S": 4}])";
  CHECK(fitted(by_regime, two_regimes()) == Policy{{3, 3}, {1, 1}, {4, 4}, {2, 2}});
  CHECK(error_of([&] { fitted(replaced(by_regime, "calm", "easy"), two_regimes()); }) ==
        "the policy has the regimes tight, easy, but the plan has calm, tight");
  CHECK_THAT(error_of([&] { fitted(by_regime, two_regimes("[4, 5, 6, 7]")); }),
             has("has 2 periods"));
  CHECK_THAT(error_of([&] { fitted(by_regime, PlanningSheet("need\n1\n2\n3\n4").plan); }),
             has("has none"));
  CHECK_THAT(error_of([] { fitted("[[1, 1], [2, 2], [3, 3], [4, 4]]", two_regimes()); }),
             has("must name it"));
  CHECK_THAT(error_of([&] {
               read_policy(replaced(by_regime, R"("regime": "calm", "s": 4)", R"("s": 4)"));
             }),
             has("the regime of entry 4"));
  CHECK_THAT(error_of([&] {
               read_policy(replaced(by_regime, R"("calm", "s": 4)", R"("tight", "s": 4)"));
             }),
             has("each period once in each of the regimes tight, calm"));
}

}  // namespace
}  // namespace headcount::testing
