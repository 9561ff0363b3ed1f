#include <cmath>

#include "employers.hpp"

// What a planner is told: today's decision, the coming periods, several teams, and other guesses.

namespace headcount::testing {
namespace {

TEST_CASE_METHOD(Employers, "The table and the report open with today's decision") {
  for (const auto& [plan, today] : std::vector<std::pair<std::string, std::string>>{
           {employer("ward"),
            "You have 118 at work and 8 to come. Make 4 offers now; they start in period 4."},
           {employer("warehouse"), "You have 200 at work. Hire 10 now."},
           {employer("warehouse") + "--initial-staff 230", "You have 230 at work. Let 18 go now."},
           {employer("contact-centre"), "You have 160 at work and 12 to come. Hire nobody now."}}) {
    CHECK(answer("headcount solve" + plan).starts_with(today + "\n"));
    CHECK_THAT(answer("headcount report --output -" + plan),
               has("</h1>\n<p class=\"lead\">" + today));
  }
  const std::string market = "headcount solve --initial-staff 152" + employer("tight-market");
  CHECK_THAT(answer(market), has("the regime is \"tight\". Hire 10 now."));
  CHECK_THAT(answer(market + "--initial-regime calm"),
             has("the regime is \"calm\". Hire nobody now."));
  CHECK_THAT(answer("headcount report --output -" + employer("tight-market")),
             has("calm&quot;: with fewer than 150 staff") &&
                 has("tight&quot;: with fewer than 155 staff"));
}

TEST_CASE_METHOD(Employers,
                 "Under a lead time a rule says what it counts, and when its hires start") {
  CHECK_THAT(answer("headcount solve" + employer("ward")),
             has("3   120      * 14.8%") && has("4   120         3.7%") &&
                 has("with fewer than 130 committed staff, hire up to 130; they start in period 4, "
                     "for a need of 120"));
  const std::string wraps =
      "headcount solve examples/clinic.csv --initial-staff 9 --repeat-from 2 --lead-time ";
  CHECK_THAT(answer(wraps + "2"), has("they start in Mar, for a need of 80") &&
                                      has("they start 2 periods later, for a need of 50"));
  CHECK_THAT(answer(wraps + "5"),
             has("they start in Mar (cycle 2).") && has("5 periods later, for a need of 80"));
  CHECK_THAT(
      answer("headcount report --output -" + employer("ward")),
      has(">Expected staff at work<") && has(">3 *<") && !has(">4 *<") && !has("S: hire up to"));
}

TEST_CASE_METHOD(Employers,
                 "A plan that repeats shows the coming periods apart from the long run") {
  // From no staff the first period hires 50, but in the long run it only replaces leavers.
  const std::string steady = " examples/clinic.json --required-staff 40 --repeat-from 1";
  const std::string table = answer("headcount evaluate --policy 50,50" + steady);
  const std::size_t apart = table.find("In the long run:");
  CHECK_THAT(table.substr(0, apart), has("50.00") && has("\n     6 "));
  CHECK_THAT(table.substr(apart), has(" 5.00") && !has("50.00"));
  CHECK(std::abs(result("headcount evaluate --policy 50,50" + steady)
                     .at("periods")
                     .at(0)
                     .at("expected_hires")
                     .get<double>() -
                 5) < 1e-9);

  const std::string hires =
      "<td>" + result("headcount solve" + steady).at("policy").at(0).at("S").dump() + ".0</td>";
  const std::string page = answer("headcount report --output -" + steady);
  CHECK(page.find(">The coming periods<") < page.find(hires));
  CHECK(page.rfind(hires) < page.find(">In the long run<"));
}

TEST_CASE_METHOD(Employers,
                 "A report charts periods that differ, and the one that hires for the peak") {
  CHECK_THAT(answer("headcount report --output -" + employer("contact-centre")),
             has(">Offers in period 9<") && !has(">Offers in period 24<"));
  CHECK_THAT(answer("headcount report --output -" + employer("ward")), !has("later decisions"));
  CHECK_THAT(answer("headcount report --output -" + employer("warehouse")),
             has(">Offers and dismissals in period 1<"));
}

TEST_CASE_METHOD(Employers, "Several teams share one report, or one is selected") {
  const std::string page = answer("headcount report data/employers.jsonl --output -");
  CHECK_THAT(page, has(">Summary<") && has("<h2>ward</h2>") && has("<h2>tight-market</h2>") &&
                       has("<td>17,303,287</td>"));
  CHECK_THAT(answer("headcount report --output -" + employer("ward")),
             has("Hiring plan: ward") && !has("warehouse"));
  CHECK_THAT(refusal("headcount solve" + employer("Ward")), has("one of \"ward\", \"warehouse\""));
  CHECK_THAT(refusal("headcount solve plan.json --select ward"), has("no plan has a name"));

  const std::string named = R"({"name": "<b>", )" + std::string(plan).substr(1) + "\n";
  write("some.jsonl", "{\"name\": \"bad\"}\nnot JSON\n" + named);
  CHECK(results("headcount solve some.jsonl --select '<b>'").size() == 1);
  write("twice.jsonl", named + named);
  CHECK_THAT(refusal("headcount solve twice.jsonl --select '<b>'"), has("both line 1 and line 2"));
  CHECK_THAT(output("headcount report twice.jsonl --output -"),
             has("<h2>&lt;b&gt;</h2>") && !has("<b>"));
}

TEST_CASE_METHOD(Employers,
                 "Varying a field is solving with its flag, and pricing the plan's own policy") {
  write("own.json", output("headcount solve examples/clinic.csv --format json"));
  const std::vector<std::string> values{"5%", "120%/year", "0.2"};
  const auto varied =
      results("headcount solve examples/clinic.csv --vary turnover=5%,120%/year,0.2");
  REQUIRE(varied.size() == values.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    const std::string flags = " examples/clinic.csv --turnover " + values[i];
    const nlohmann::json alone = result("headcount solve" + flags);
    CHECK(varied[i].at("name") == "clinic");
    CHECK(varied[i].at("policy") == alone.at("policy"));
    CHECK(varied[i].at("first_change") == alone.at("policy").at(0).at("S"));
    CHECK(varied[i].at("base_policy_loss") ==
          result("headcount evaluate --policy own.json" + flags).at("gap_percent").get<double>() /
              100);
  }
  CHECK(varied[1].at("varied").dump() == R"({"field":"turnover","value":0.1})");
  CHECK(varied[1].at("base_policy_loss") == 0);
  CHECK(varied[2].at("base_policy_loss") > 0.01);
  CHECK(results("headcount solve data/employers.jsonl --vary hire-cost=1,2").size() == 8);
  CHECK(results("headcount solve plan.json --vary 'cover=[10%:1.5,20%:2],none'")
            .at(0)
            .at("varied")
            .at("value")
            .size() == 2);
  CHECK(result("headcount solve plan.json --vary required_staff=5").at("policy").size() == 3);
  CHECK(result("headcount solve --vary dismissal_cost=null" + employer("warehouse"))
            .at("base_policy_loss")
            .is_null());
  CHECK(result("headcount solve --vary turnover=2%" + employer("ward")).at("base_policy_loss") < 0);
  CHECK_THAT(output("headcount solve examples/clinic.json --vary penalty=250"),
             has("250      hire 64"));

  CHECK_THAT(refusal("headcount solve plan.json --vary turnover=0.1,7"), has("with turnover=7: "));
  CHECK_THAT(refusal("headcount solve plan.json --vary penalty=7,000"), has("within a number"));
  CHECK_THAT(refusal("headcount solve plan.json --vary wages=1"), has("one of required_staff"));
  CHECK_THAT(refusal("headcount solve examples/clinic.csv --vary salary=30,900 --strict"),
             has("with salary=900"));
}

TEST_CASE_METHOD(Employers,
                 "A report varies each guess as --vary does, unless that would take long") {
  const double base = result("headcount solve examples/clinic.json").at("expected_cost");
  const nlohmann::json higher =
      result("headcount solve examples/clinic.json --vary turnover=0.125");
  CHECK_THAT(output("headcount report examples/clinic.json --output -"),
             has(fmt::format(
                 ">25% higher</td><td class=\"words\">hire {}</td><td>{:+.1f}%</td><td>{:.1f}%<",
                 higher.at("first_change").dump(),
                 100 * (higher.at("expected_cost").get<double>() / base - 1),
                 100 * higher.at("base_policy_loss").get<double>())) &&
                 has("The cost moves most with the salary."));
  std::string needs = "3000000";
  for (int t = 1; t < 36; ++t) {
    needs += ",3000000";
  }
  CHECK_THAT(output("headcount report plan.json --output - --required-staff " + needs),
             has("left out, since it would take long") && !has("25% higher"));
}

}  // namespace
}  // namespace headcount::testing
