#include <cmath>
#include <nlohmann/json.hpp>
#include <string>
#include <tuple>
#include <vector>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

const std::string planner_costs = " --fixed-cost 5000 --hire-cost 800 --penalty 7000 ";
const std::string yearly_pay = "Month,required_staff,salary,turnover\nJan,3,36000,2%\n";

TEST_CASE_METHOD(Workspace, "Every command gives a warning, and --strict makes it an error") {
  write("pay.csv", yearly_pay);
  write("result.json", R"({"s": 0, "S": 0})");
  for (const std::string command :
       {"solve", "solve --arithmetic exact", "table --period 1", "evaluate --policy 1,2", "check",
        "audit --results result.json", "approximate", "study", "prove --output written"}) {
    const std::string line = fmt::format("headcount {} pay.csv{}", command, planner_costs);
    INFO(line);
    CHECK_THAT(refusal(line + "--strict"), has("--salary 36000/year"));
    CHECK(run("test -e written").status == 1);
    const Ran ran = run(line + "--format json");
    CHECK(ran.status == 0);
    CHECK(ran.err.starts_with("headcount: warning: pay.csv: salary is 36000"));
    CHECK(count_lines(ran.err) == 1);
    CHECK(nlohmann::json::parse(ran.out).at("warnings").size() == 1);
  }
  const std::string report = "headcount report pay.csv --output page.html" + planner_costs;
  CHECK_THAT(refusal(report + "--strict"), has("salary"));
  CHECK(run("test -e page.html").status == 1);
  CHECK_THAT(run(report).err, has("headcount: warning:"));
  CHECK_THAT(read("page.html"), has("<b>Warning:</b> salary is 36000"));
  CHECK_THAT(output("headcount solve examples/clinic.csv --strict --format json"), !has("warn"));
}

TEST_CASE_METHOD(Workspace, "In a batch a warning names its plan, and the others are answered") {
  write("teams.csv", "name,label,required_staff,salary\nA,Jan,3,36000\nB,Jan,3,3000\n");
  const std::string line = "headcount solve teams.csv --turnover 2% --format json" + planner_costs;
  const Ran warned = run(line);
  CHECK(warned.status == 0);
  CHECK_THAT(warned.err, has("headcount: warning: teams.csv: ") && has("\"A\"") && !has("\"B\""));
  const Ran strict = run(line + "--strict");
  CHECK(strict.status == 2);
  CHECK(strict.out == warned.out.substr(warned.out.find('\n') + 1));
}

TEST_CASE_METHOD(Workspace, "Advice says when it assumes that there is no staff") {
  for (const std::string command : {"solve", "evaluate --policy 4,7", "report --output -"}) {
    const std::string line = "headcount " + command + " plan.json --labels a,b,c";
    CHECK_THAT(output(line), has("assumes 0 staff") && has("--initial-staff"));
    CHECK_THAT(output(line + " --initial-staff 0"), !has("assumes 0"));
  }
}

TEST_CASE_METHOD(Workspace, "Workbooks with merged cells and odd formats have the right costs") {
  for (const auto& [file, flags, cost] : std::vector<std::tuple<const char*, const char*, double>>{
           {"literal-percent-format", "--salary 3000", 223776},
           {"merged-per-year", "", 225698.64242},
           {"merged-value", "--salary 3000", 225698.64242},
           {"merged-year-over-months", "--turnover 2% --salary 3000", 455272.312759},
           {"backslash-names", "--salary 3000", 344590.013026}}) {
    const Ran ran = run(fmt::format("headcount solve data/sheets/{}.xlsx --format json{}{}", file,
                                    planner_costs, flags));
    CAPTURE(file, ran.err);
    REQUIRE(ran.status == 0);
    CHECK(std::abs(nlohmann::json::parse(ran.out).at("expected_cost").get<double>() - cost) < 1e-5);
  }
  const std::string solve = "headcount solve --turnover 2% --salary 3000" + planner_costs;
  CHECK_THAT(refusal(solve + "data/sheets/formula-placeholder-zero.xlsx"), has("formula"));
}

TEST_CASE_METHOD(Workspace, "A missing column is one error for the file") {
  write("sites.csv", "Site,Week,Visits\nEast,1,600\nWest,1,400\n");
  const std::string solve = "headcount solve --turnover 2% --salary 3000" + planner_costs;
  CHECK_THAT(refusal(solve + "sites.csv"), has("required_staff=HEADING"));
  CHECK_THAT(refusal(solve + "data/sheets/hint-wrong-sheet.xlsx"), has("--sheet can choose"));
}

}  // namespace
}  // namespace headcount::testing
