#include <nlohmann/json.hpp>
#include <string>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

TEST_CASE_METHOD(Workspace, "--history is the same as merging the fields that estimate prints") {
  const auto found = nlohmann::json::parse(output("headcount estimate examples/leavers.csv"));
  CHECK(found.at("periods") == 60);
  CHECK(found.at("turnover_interval").at(0) < found.at("turnover"));
  CHECK(found.at("dispersion") > 3);
  CHECK(found.at("binomial_fits") == false);
  CHECK(found.at("backtest").at("coverage") > found.at("backtest").at("binomial_coverage"));
  CHECK(found.at("fields").at("initial_regime") == "high");
  CHECK_THAT(found.at("summary").get<std::string>(), has("not certificates"));

  auto merged = nlohmann::json::parse(plan);
  merged.update(found.at("fields"));
  write("merged.json", merged.dump());
  const Ran ran = run("headcount solve plan.json --history examples/leavers.csv --format json");
  CHECK(ran.out == output("headcount solve merged.json --format json"));
  CHECK_THAT(ran.err, has("in place of the plan's own"));
  CHECK_THAT(
      refusal("headcount solve plan.json --history examples/leavers.csv --periods-per-year 4"),
      has("labels show 12"));
  CHECK_THAT(refusal("headcount solve - --history -"), has("standard input"));
  CHECK_THAT(refusal("cp examples/leavers.csv h.csv && headcount report plan.json --history h.csv "
                     "--output h.csv 2>&1 | tail -1 >&2; exit 2"),
             has("would replace"));
}

TEST_CASE_METHOD(Workspace, "A history's other columns get no hint that only a plan could take") {
  write("counts.csv", "month,staff,leavers,joiners\n2025-01,100,2,3\n2025-02,101,1,0\n");
  CHECK_THAT(run("headcount estimate counts.csv").err, has("joiners") && !has("incoming_staff"));
}

TEST_CASE_METHOD(Workspace, "estimate answers for each team, in each format, with its warnings") {
  write("roster.csv", "name,team,hired,left\nSecret,=A,2025-01,2025-02\nSecret,B,2025-01,\n");
  const Ran json = run("headcount estimate roster.csv");
  REQUIRE(count_lines(json.out) == 2);
  const auto second = nlohmann::json::parse(json.out.substr(json.out.find('\n')));
  CHECK(second.at("name") == "B");
  CHECK(second.at("backtest").is_null());
  CHECK(second.at("warnings").size() == 1);
  CHECK_THAT(json.err, has("headcount: warning: roster.csv: \"B\": nobody leaves"));
  CHECK_THAT(json.out + json.err, !has("Secret"));
  const Ran csv = run("headcount estimate roster.csv --format csv");
  CHECK(count_lines(csv.out) == 3);
  CHECK_THAT(csv.out, has("'=A"));
  CHECK_THAT(run("headcount estimate roster.csv --format table").out,
             has("Turnover is 50% a period"));
  CHECK(run("headcount estimate roster.csv --select B").out ==
        json.out.substr(json.out.find('\n') + 1));
  CHECK_THAT(refusal("headcount estimate roster.csv --select C"), has("\"B\""));
  CHECK_THAT(refusal("headcount estimate roster.csv --strict"), has("nobody leaves"));
}

}  // namespace
}  // namespace headcount::testing
