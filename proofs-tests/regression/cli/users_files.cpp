#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>
#include <string>
#include <vector>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

std::vector<nlohmann::json> json_lines(const std::string& text) {
  std::vector<nlohmann::json> values;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    values.push_back(nlohmann::json::parse(line));
  }
  return values;
}

TEST_CASE_METHOD(Workspace, "Sheets as people keep them have the right costs") {
  for (const nlohmann::json& known : json_lines(read("data/sheets/cases.jsonl"))) {
    std::string line =
        "headcount solve --fixed-cost 500 --hire-cost 20 --salary 30 --penalty 250 --format json "
        "data/sheets/";
    line += known["file"].get<std::string>();
    for (const nlohmann::json& flag : known["flags"]) {
      line += " " + flag.get<std::string>();
    }
    INFO(line);
    if (known.contains("may_refuse")) {
      CHECK_THAT(refusal(line), has("could be 0.8% or the fraction 0.8"));
      continue;
    }
    const std::vector<nlohmann::json> results = json_lines(run(line).out);
    REQUIRE(results.size() == known["expected_costs"].size());
    for (std::size_t i = 0; i < results.size(); ++i) {
      CHECK(std::abs(results[i]["expected_cost"].get<double>() -
                     known["expected_costs"][i].get<double>()) < 1e-6);
    }
  }
}

TEST_CASE_METHOD(Workspace, "An audit fails what is wrong in any spelling, and says why") {
  const std::string audit = "headcount audit data/sheets/plan.json --format json --results ";
  write("null.json", R"({"expected_cost": null, "s": [12, 14, 12], "S": [17, 17, 15]})");
  write("late.json", R"({"policy": [[12, 17], [14, 17], [12, 30]], "secs": 3})");
  write("cost.json", R"({"objective": 2382.924242380344})");
  for (const auto& [results, why] : std::vector<std::pair<std::string, std::string>>{
           {"data/sheets/audit-cost.json", "the cost is wrong"},
           {"data/sheets/audit-arrays.json", "first loses in period 1, with (1, 2) for (12, 17)"},
           {"data/sheets/audit-le.json",
            "every s is one too low: does your solver hire at x <= s?"},
           {"data/sheets/audit-nan.json", "expected_cost is NaN"},
           {"null.json", "expected_cost is null"},
           {"late.json", "first loses in period 3"},
           {"late.json", R"("checked": "policy", "unread_keys": ["secs"])"},
           {"cost.json --require both", "a policy is required"}}) {
    const Ran ran = run(audit + results);
    CHECK(ran.status == 1);
    CHECK_THAT(ran.out, has(why));
  }
  CHECK_THAT(output(audit + "cost.json --require cost"), has(R"("checked": "cost")"));
}

TEST_CASE_METHOD(Workspace, "A vast penalty does not blur a policy's cost") {
  const std::string files = " data/sheets/vast-penalty.json --format json ";
  const auto audited = json_lines(
      run("headcount audit" + files + "--results data/sheets/vast-penalty-result.json").out);
  CHECK(std::abs(audited.at(0)["instances"][0]["policy_cost"].get<double>() - 402850) < 1e-3);
  const auto priced = json_lines(output("headcount evaluate" + files + "--policy 1914,2014"));
  CHECK(std::abs(priced.at(0)["expected_cost"].get<double>() - 402850) < 1e-3);

  write("any.json", R"({"expected_cost": 1, "s": 0, "S": 0})");
  for (const std::string cost : {"1.7976931348623158e308", "1.7976931348623159e308"}) {
    CHECK_THAT(
        refusal(fmt::format("headcount audit --results any.json --required-staff 1 --turnover 1 "
                            "--fixed-cost 1 --hire-cost 1 --salary 1 --penalty {}",
                            cost)),
        has("of double"));
  }
}

TEST_CASE_METHOD(Workspace, "One pair serves every period, and a table may have them all") {
  write("pairs.json", "[[5, 9], [5, 9], [5, 9]]");
  write("pair.json", R"({"s": 5, "S": 9})");
  const std::string evaluate = "headcount evaluate plan.json --policy ";
  CHECK(output(evaluate + "5,9") == output(evaluate + "pairs.json"));
  CHECK(output(evaluate + "pair.json") == output(evaluate + "pairs.json"));
  const std::string table = "headcount table plan.json --arithmetic exact --format csv --period ";
  CHECK(output(table + "all") ==
        output(table + "1; " + table + "2 | tail -n +2; " + table + "3 | tail -n +2"));
}

TEST_CASE_METHOD(Workspace, "Writing a file loses nothing") {
  const std::string report = "headcount report plan.json --output ";
  CHECK(output("echo kept >log; " + report + "/dev/stdout >>log; head -n 1 log") == "kept\n");
  for (const std::string earlier : {"echo short", "cat data/testbed.jsonl"}) {
    output(fmt::format("{} >a; ln -f a b; {}a", earlier, report));
    CHECK(read("b") == output(report + "-"));
  }
  // Only root can give a file away, so for others this checks their own ownership.
  const std::string owner = output("touch c; chown 1:1 c 2>/dev/null; stat -c %u:%g c");
  CHECK(output(report + "c; stat -c %u:%g c") == owner);
  const std::string approximate = "headcount approximate plan.json --write-lp ";
  CHECK_THAT(refusal(approximate + "./plan.json"), has("would replace"));
  CHECK(read("plan.json") == plan);
  CHECK(output(approximate + "-; test ! -e ./-") ==
        output(approximate + "m.lp >/dev/null; cat m.lp"));
}

TEST_CASE_METHOD(Workspace, "The MILP refuses the extended model by name") {
  CHECK_THAT(refusal("headcount approximate plan.json --hire-limit 3"), has("hire_limit"));
  CHECK_THAT(refusal("headcount approximate plan.json --acceptance 0.5 --write-lp -"),
             has("acceptance"));
  CHECK_THAT(refusal("headcount study plan.json --repeat-from 1"), has("repeat_from"));
}

TEST_CASE_METHOD(Workspace, "Ctrl-C ends a MILP solve with one line") {
  const Ran ran =
      run("sh -c '(sleep 1; kill -INT $$) & exec headcount approximate data/sheets/plan.json "
          "--formulation published --time-limit 30 --required-staff "
          "9,30,7,40,12,25,8,33,19,45,6,28,14,37,11,22,41,5,31,17'; echo $?");
  CHECK(ran.out == "130\n");
  CHECK(ran.err == "headcount: interrupted\n");
}

}  // namespace
}  // namespace headcount::testing
