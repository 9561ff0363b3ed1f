#include <cmath>
#include <set>

#include <headcount/read.hpp>

#include "employers.hpp"

// Uncertain needs, lead time, service levels, dismissals and regimes, in each command.

namespace headcount::testing {
namespace {

TEST_CASE_METHOD(Employers, "The command gives the reference answers, and audits its own") {
  const std::vector<Instance> plans = read_instances(read("data/planning.jsonl"));
  const auto expected = each_line(read("data/planning-expected.jsonl"));
  const auto solved = results("headcount solve data/planning.jsonl --arithmetic exact");
  REQUIRE(solved.size() == expected.size());
  for (std::size_t i = 0; i < solved.size(); ++i) {
    INFO(plans[i].name());
    CHECK(solved[i].at("expected_cost_exact") == expected[i].at("expected_cost_exact"));
    const Policy policy =
        read_policies(solved[i].dump()).at(0).policy_for(plans[i]).value_or(Policy{});
    const std::size_t regimes = plans[i].regime_count();
    REQUIRE(policy.size() == plans[i].horizon() * regimes);
    for (std::size_t k = 0; k < policy.size(); ++k) {
      std::vector<Level> changes;
      for (Level x = 0; x <= 12; ++x) {
        changes.push_back(policy[k].change(x, plans[i].periods()[k / regimes].hire_limit));
      }
      CHECK(changes ==
            expected[i].at("changes").at(k / regimes).at(k % regimes).get<std::vector<Level>>());
    }
  }
  answer("headcount solve data/employers.jsonl --format json > ours.jsonl");
  answer("headcount audit data/employers.jsonl --require both --results ours.jsonl");
  answer("headcount audit --results ours.jsonl" + employer("tight-market"));
  const Ran renamed =
      run("sed s/calm/easy/g ours.jsonl | headcount audit data/employers.jsonl --results -");
  CHECK(renamed.status == 1);
  CHECK_THAT(renamed.out, has("3 of 4") && has("the policy has the regimes easy, tight"));
}

TEST_CASE_METHOD(Employers, "A forecast's costs add up, with cover and dismissals") {
  answer("headcount solve data/employers.jsonl --format json > ours.jsonl");
  const std::string evaluate = "headcount evaluate --policy ours.jsonl";
  for (const nlohmann::json& priced : results(evaluate + " data/employers.jsonl")) {
    double total = 0;
    for (const nlohmann::json& period : priced.at("periods")) {
      for (const auto& member : period.items()) {
        total += member.key().ends_with("_cost") ? member.value().get<double>() : 0;
      }
    }
    CHECK(std::abs(total / priced.at("expected_cost").get<double>() - 1) < 1e-10);
    CHECK(priced.at("gap_percent") == 0);
  }
  CHECK(result(evaluate + employer("warehouse")).at("periods").at(12).at("expected_dismissals") >
        200);
  const nlohmann::json first = result(evaluate + employer("contact-centre")).at("periods").at(0);
  CHECK(first.at("expected_cover").size() == 2);
  CHECK(std::abs(first.at("expected_committed_staff").get<double>() - 172) < 1e-9);
  CHECK(std::abs(first.at("expected_staff").get<double>() - 152) < 1e-9);
  CHECK_THAT(answer(evaluate + employer("contact-centre")),
             has("staff at work") && has("committed staff  cover 1  cover 2"));
}

TEST_CASE_METHOD(Employers,
                 "CSV has a field's columns just when a plan of the batch has the field") {
  const auto header = [&](const std::string& line) {
    std::istringstream lines(answer(line + " --format csv"));
    std::string first;
    std::getline(lines, first);
    std::set<std::ptrdiff_t> widths{std::ranges::count(first, ',')};
    for (std::string row; std::getline(lines, row);) {
      widths.insert(std::ranges::count(row, ','));
    }
    CHECK(widths.size() == 1);
    return first;
  };
  CHECK(header("headcount solve plan.json").ends_with(",s,S,rules"));
  CHECK(header("headcount solve data/employers.jsonl").ends_with(",rules,dismissals,regime"));
  CHECK(header("headcount solve plan.json --vary dismissal_cost=null,0")
            .ends_with(",rules,dismissals"));
  CHECK(header("headcount evaluate plan.json --policy 4,7").ends_with(",shortage_cost"));
  CHECK(
      header("headcount evaluate data/employers.jsonl --policy 4,7").ends_with(",expected_cover"));
  CHECK_THAT(header("headcount table data/employers.jsonl --period 2 --to 3"), has(",regime,"));
  CHECK_THAT(answer("headcount solve --format csv" + employer("warehouse")),
             has(",206,210,,213..:212\n"));
}

TEST_CASE_METHOD(Employers, "Tables and checks are given for each regime") {
  const nlohmann::json rows =
      result("headcount table --period 1 --from 155 --to 155" + employer("tight-market"))
          .at("rows");
  REQUIRE(rows.size() == 2);
  CHECK(rows[0].at("regime") == "calm");
  CHECK(rows[1].at("regime") == "tight");
  CHECK(std::abs(rows[1].at("C").get<double>() - 13449732.12141864) < 1e-4);
  const std::string regimes =
      R"( --regimes '[{"name": "a", "next": [0.5, 0.5]}, {"name": "b", "need_factor": 2, "next": [0, 1]}]')";
  CHECK(result("headcount check plan.json" + regimes).at("claims").back().at("regime") == "b");
  CHECK_THAT(answer("headcount check plan.json" + regimes), has("1-3      a") && has("1-3      b"));
  CHECK_THAT(answer("headcount solve plan.json" + regimes), has("2  b         14"));
  CHECK_THAT(answer("headcount table plan.json --period 1 --lead-time 1"),
             has("y counts committed staff"));
}

TEST_CASE_METHOD(Employers,
                 "A forecast that misses the service level is a warning, but equality is not") {
  const Ran ward = run("headcount solve" + employer("ward"));
  CHECK_THAT(ward.err,
             has("headcount: warning: ") && has("100% in period 1") && has("2 other periods"));
  CHECK_THAT(refusal("headcount solve --strict" + employer("ward")), has("service_level"));

  // Two staff, who each stay with a chance of 0.7, leave a chance of exactly 0.09 that both go.
  const std::string tie =
      " --required-staff 1,1,1 --turnover 0.3 --fixed-cost 0 --hire-cost 1 --salary 1 "
      "--service-level ";
  CHECK_THAT(output("headcount solve" + tie + "0.91"), has("Hire 2 now"));
  output("headcount evaluate --policy 2,2" + tie + "0.91");
  CHECK_THAT(run("headcount solve --hire-limit 1" + tie + "0.91").err,
             has("30.0% in period 1") && has("--hire-limit"));
  const nlohmann::json cheap = result("headcount evaluate --policy 2,2" + tie + "0.9100001");
  CHECK_THAT(cheap.at("warnings").at(0).get<std::string>(), has("the policy keeps too few staff"));
  CHECK(cheap.at("gap_percent") < -10);
  CHECK_THAT(
      run("headcount evaluate --policy 2,2 --initial-staff 90 --repeat-from 1" + tie + "0.95").err,
      has("in the long run"));
  CHECK_THAT(output("headcount solve --labels a,b,c --initial-staff 0" + tie + "0.91"),
             has("Hire 2 now"));
}

TEST_CASE_METHOD(Employers, "Giving up on a peak is a warning only when dismissals would help") {
  CHECK_THAT(run("headcount solve --dismissal-cost none" + employer("warehouse")).err,
             has("gives up on the peak") && has("--dismissal-cost"));
  output("headcount solve" + employer("warehouse"));
  output("headcount solve --dismissal-cost 1e6" + employer("warehouse"));
  output("headcount solve --dismissal-cost none --hire-cost 9000" + employer("warehouse"));
  output("headcount solve data/testbed.jsonl --format json");
  CHECK_THAT(run("headcount solve examples/clinic.csv --penalty 50 --turnover 1% --hire-cost 1 "
                 "--fixed-cost 9 --required-staff 20,80,20,20")
                 .err,
             has("the peak in \"Feb\""));
}

TEST_CASE_METHOD(Employers, "A share without its percent sign is a warning") {
  CHECK_THAT(run("headcount solve examples/clinic.csv --forecast-error 10").err,
             has("--forecast-error 10%"));
  CHECK_THAT(run("headcount solve examples/clinic.csv --cover 10:1.5").err, has("--cover 10%:1.5"));
  output("headcount solve examples/clinic.csv --cover 100%:1.5 --forecast-error 30%");
}

TEST_CASE_METHOD(Employers, "The MILP and the study refuse each planning field by name") {
  for (const auto& [field, flags] : std::vector<std::pair<std::string, std::string>>{
           {"forecast_error", "--forecast-error 10%"},
           {"need_scenarios", "--need-scenarios 0.9:0.5,1.1:0.5"},
           {"cover", "--cover 10%:1.5"},
           {"lead_time", "--lead-time 1"},
           {"service_level", "--service-level 90%"},
           {"dismissal_cost", "--dismissal-cost 0"},
           {"regimes", R"(--regimes '[{"name": "a", "need_factor": 2, "next": [1]}]')"}}) {
    CHECK_THAT(refusal("headcount approximate plan.json " + flags), has("the plan has " + field));
    CHECK_THAT(refusal("headcount study plan.json " + flags), has("the plan has " + field));
  }
}

TEST_CASE_METHOD(Employers, "A counterexample with dismissals is put in words, and reads back") {
  const Ran ran = run("headcount refute --claim one_ceiling --with dismissal_cost --cases 1000");
  REQUIRE(ran.status == 1);
  const nlohmann::json found = nlohmann::json::parse(ran.out);
  CHECK_THAT(found.at("summary").get<std::string>(),
             has("one_ceiling is false") && has("to dismiss "));
  write("found.json", found.at("instance").dump());
  CHECK_THAT(answer("headcount solve found.json"), has("go down to"));
}

TEST_CASE_METHOD(Employers, "A search that did not converge gives a range in every format") {
  write("split.json", R"({"required_staff": [469], "turnover": 0.02, "fixed_cost": 5000,
    "hire_cost": 1000, "salary": 4000, "penalty": 12000, "initial_staff": 469, "hire_limit": 18,
    "workload_turnover": 0.5, "repeat_from": 1})");
  const nlohmann::json solved = result("headcount solve split.json");
  CHECK(solved.at("expected_cost").is_null());
  CHECK(solved.at("expected_cost_bounds").at(0) > 469 * 4000);
  CHECK_THAT(answer("headcount solve split.json --format csv"), has(",certified,,false,"));
  CHECK_THAT(answer("headcount solve split.json"),
             has("cycle: between") && has("did not converge") && !has("--force"));
  CHECK_THAT(answer("headcount solve split.json --vary hire_limit=18,100"), has("between"));
  CHECK(result("headcount evaluate split.json --policy 0,0").at("optimal_cost").is_null());
  answer("headcount report split.json --output split.html");
  CHECK_THAT(read("split.html"), has("<dd>between") && has("only a range") && !has("nan%"));
}

TEST_CASE_METHOD(Employers, "A policy that makes all offers is put in words, and reads back") {
  const std::string plan = " plan.json --fixed-cost 0 --hire-cost 0 --salary 0 --hire-limit 2 ";
  CHECK_THAT(answer("headcount solve" + plan), has("make 2 offers, whatever the staff"));
  answer("headcount solve" + plan + "--format json > ours.json");
  answer("headcount audit" + plan + "--require both --results ours.json");
  answer("headcount report" + plan + "--output free.html");
  CHECK_THAT(refusal("headcount prove" + plan + "--output free.v"),
             has("period 1 has no level bound"));
}

}  // namespace
}  // namespace headcount::testing
