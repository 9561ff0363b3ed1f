#include <cmath>
#include <optional>
#include <set>
#include <sstream>
#include <string>
#include <vector>

#include <headcount/fields.hpp>
#include <headcount/read.hpp>
#include <headcount/write.hpp>

#include "catch.hpp"
#include "expect.hpp"

namespace headcount::testing {
namespace {

const std::string every_field =
    R"({"name": "ward", "required_staff": [4, 5], "turnover": ["1/3", 0.125], "fixed_cost": "1e+400", )"
    R"("hire_cost": "0.10000000000000000001", "salary": 3, "penalty": 25, "initial_staff": 2, )"
    R"("discount": 0.9, "labels": ["Jan", "Feb"], "hire_limit": [null, 3], "acceptance": 0.8, )"
    R"("workload_turnover": [0, 1.5], "turnover_shocks": [{"factor": 1, "probability": 0.9}, )"
    R"({"factor": 3, "probability": 0.1}], "repeat_from": 2})";

// Some of these exclude one another, so they take two plans.
const std::string planning_fields =
    R"({"required_staff": [4, 5], "turnover": 0.1, "fixed_cost": 0, "hire_cost": 2, "salary": 3, )"
    R"("penalty": 25, "forecast_error": [0, 0.1], "cover": [{"share": 0.1, "factor": 1.5}, )"
    R"({"share": "1/3", "factor": 2}], "lead_time": 2, "incoming_staff": [0, 3], )"
    R"("service_level": [null, 0.95], "dismissal_cost": [0, null], "regimes": [{"name": "calm", )"
    R"("turnover_factor": 0.6, "next": [0.95, 0.05]}, {"name": "none", "need_factor": 1.2, )"
    R"("next": [0, 1]}], "initial_regime": "none"})";
const std::string scenario_fields =
    R"({"required_staff": [4], "turnover": 0, "fixed_cost": 0, "hire_cost": 2, "salary": 3, )"
    R"("penalty": 25, "need_scenarios": [{"factor": 0.9, "probability": 0.5}, )"
    R"({"factor": 1.1, "probability": 0.5}], "lead_time": 1, "incoming_staff": [2]})";

const std::string least_plan =
    R"({"required_staff": [4], "turnover": 0, "fixed_cost": 0, "hire_cost": 2, "salary": 3, "penalty": 25})";

std::string with_member(const std::string& member) {
  return to_json(read_instance(replaced(least_plan, "}", ", " + member + "}")));
}

TEST_CASE("Every field is read into its member, and written back exactly") {
  const Instance instance = read_instance(every_field);
  CHECK(instance.period(1).hire_limit == std::nullopt);
  CHECK(instance.period(2).hire_limit == 3);
  CHECK(instance.period(2).acceptance == 0.8);
  CHECK(instance.period(2).workload_turnover == 1.5);
  CHECK(instance.data().turnover_shocks == std::vector<Shock>{{1, 0.9}, {3, 0.1}});
  CHECK(instance.repeat_from() == 2);
  CHECK(to_json(instance) == every_field);
  CHECK(to_json(read_instance(planning_fields)) == planning_fields);
  CHECK(to_json(read_instance(scenario_fields)) == scenario_fields);
  const std::string all = every_field + planning_fields + scenario_fields;
  for (const PlanField& field : plan_fields()) {
    CHECK_THAT(all, has('"' + std::string(field.name) + "\": "));
  }
  CHECK(to_json(read_instance(least_plan)) == least_plan);
}

TEST_CASE("Every field can be given as a flag spells it") {
  const Overrides flags{.text = {{"name", "ward"},
                                 {"required_staff", "4,5"},
                                 {"turnover", "[1/3, 12.5%]"},
                                 {"fixed_cost", "1e400"},
                                 {"hire_cost", "0.10000000000000000001"},
                                 {"salary", "3"},
                                 {"penalty", "25"},
                                 {"initial_staff", "2"},
                                 {"discount", "90%"},
                                 {"labels", "Jan,Feb"},
                                 {"hire_limit", "null,3"},
                                 {"acceptance", "0.8"},
                                 {"workload_turnover", "0,1.5"},
                                 {"turnover_shocks", "1:0.9,3:0.1"},
                                 {"repeat_from", "2"}}};
  CHECK(to_json(read_instance("{}", {.overrides = flags})) == every_field);
  CHECK_THAT(error_of([] { validate({.overrides = {.text = {{"wages", "1"}}}}); }), has("wages"));
}

TEST_CASE("The planning fields can be given as flags spell them") {
  const Overrides flags{
      .text = {{"required_staff", "4,5"},
               {"turnover", "10%"},
               {"forecast_error", "0,10%"},
               {"cover", "10%:1.5,1/3:2"},
               {"lead_time", "2 periods"},
               {"incoming_staff", "0,3"},
               {"service_level", "null,95%"},
               {"dismissal_cost", "0,"},
               {"regimes", R"([{"name": "calm", "turnover_factor": "60%", "next": [0.95, 0.05]}, )"
                           R"({"name": "none", "need_factor": 1.2, "next": [0, 1]}])"},
               {"initial_regime", "none"}}};
  CHECK(to_json(read_instance(least_plan, {.overrides = flags})) == planning_fields);
  const Overrides scenarios{
      .text = {{"need_scenarios", "0.9:0.5,1.1:0.5"}, {"lead_time", "1"}, {"incoming_staff", "2"}}};
  CHECK(to_json(read_instance(least_plan, {.overrides = scenarios})) == scenario_fields);
}

TEST_CASE("A lead time may be typed in units that make whole periods") {
  const auto periods = [](const std::string& text, std::optional<int> per_year) {
    return read_instance(least_plan, {.overrides = {.text = {{"lead_time", text}}},
                                      .periods_per_year = per_year})
        .lead_time();
  };
  CHECK(periods("3 months", 12) == 3);
  CHECK(periods("1 Quarter", 12) == 3);
  CHECK(periods("0.5 years", 12) == 6);
  CHECK(periods("10 weeks", 52) == 10);
  CHECK(periods("3months", 52) == 13);
  CHECK(periods("14 days", 52) == 2);
  CHECK(periods("2 weeks", 365) == 14);
  CHECK(error_of([&] { periods("10 weeks", 12); }) ==
        "lead_time is 10 weeks, but must be a whole number of periods, such as 2 or 3");
  CHECK_THAT(error_of([&] { periods("3 months", {}); }), has("--periods-per-year"));
  CHECK_THAT(error_of([&] { periods("3 moons", 12); }), has("--lead-time"));
  CHECK_THAT(error_of<LimitError>([&] { periods("1e30", 12); }), has("limit is 10000 periods"));
}

TEST_CASE("Only a service level lets a plan do without its penalty") {
  const auto plan = [](const std::string& level) {
    return read_instance(replaced(least_plan, R"("penalty": 25)", R"("service_level": )" + level));
  };
  CHECK(plan("0.9").period(1).penalty == 0);
  CHECK_THAT(error_of([&] { plan("null"); }), has("penalty is missing"));
}

TEST_CASE("An optional field may be null or empty") {
  CHECK(with_member(R"("hire_limit": [], "turnover_shocks": null, "repeat_from": {})") ==
        least_plan);
  CHECK(with_member(
            R"("cover": [], "regimes": null, "incoming_staff": [], "initial_regime": null)") ==
        least_plan);
  CHECK(extensions(read_instance(with_member(R"("hire_limit": null)"))).empty());
}

TEST_CASE("A bad value of a new field is refused by name") {
  for (const auto& [member, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"("hire_limit": 1.5)", "hire_limit is 1.5"},
           {R"("hire_limit": -1)", "hire_limit is -1"},
           {R"("acceptance": 0)", "acceptance is 0"},
           {R"("acceptance": null)", "acceptance is null"},
           {R"("repeat_from": -1)", "repeat_from is -1"},
           {R"("repeat_from": 2)", "from 1 to 1"},
           {R"("turnover_shocks": "1:0.9")", "exactly 1"},
           {R"("turnover_shocks": "1,3")", "such as 1:0.9,3:0.1"},
           {R"("turnover_shocks": [{"factor": 1, "probability": 1, "p": 2}])", "an entry of"},
           {R"("cover": [{"share": 0.1, "probability": 1}])", "an entry of cover"},
           {R"("need_scenarios": "0.9,1.1")", "such as 0.9:0.5,1.1:0.5"},
           {R"("lead_time": 1.5)", "lead_time is 1.5"},
           {R"("lead_time": -1)", "lead_time is -1"},
           {R"("incoming_staff": [2])", "past the lead_time"},
           {R"("service_level": 95)", "service_level is 95"},
           {R"("regimes": [{"name": "a"}])", "an entry of regimes"},
           {R"("regimes": [{"name": "a", "next": [1], "turnover": 2}])", R"(is "turnover")"},
           {R"("initial_regime": "calm")", "there are no regimes"},
       }) {
    CHECK_THAT(error_of([&member = member] { with_member(member); }), has(cause));
  }
}

TEST_CASE("No spelling belongs to two fields") {
  std::set<std::string> seen;
  for (const PlanField& field : plan_fields()) {
    CHECK(seen.insert(replaced(std::string(field.name), "_", "")).second);
    for (const std::string_view spelling : field.spellings) {
      CHECK(seen.insert(replaced(std::string(spelling), " ", "")).second);
    }
  }
}

TEST_CASE("A value that is not finite is refused by its field's name") {
  InstanceData data = read_instance(least_plan).data();
  data.required_staff = {4, 5};
  data.salary = {3, std::nan("")};
  CHECK(error_of([&] { return Instance(data); }) ==
        "salary in period 2 is nan, but must be finite");
  data.turnover = HUGE_VAL;
  CHECK(error_of([&] { return Instance(data); }) == "turnover is inf, but must be finite");
}

TEST_CASE("Needs may be a vector of int, and policies print") {
  InstanceData data = read_instance(least_plan).data();
  data.required_staff = std::vector<int>{7, 8};
  CHECK(Instance(data).period(2).required_staff == 8);

  std::ostringstream text;
  text << Policy{{42, 64}, PeriodPolicy::from_rules({{0, 0, 1}, {2, 2, 3}})};
  CHECK(text.str() == "[(42, 64), {0..0: 1, 2..2: 3}]");
}

}  // namespace
}  // namespace headcount::testing
