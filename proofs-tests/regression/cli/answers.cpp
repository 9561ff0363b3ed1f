#include <cmath>
#include <nlohmann/json.hpp>
#include <sstream>
#include <vector>

#include <headcount/rational.hpp>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

using nlohmann::json;

std::vector<json> lines_of(const std::string& text) {
  std::vector<json> values;
  std::istringstream lines(text);
  for (std::string line; std::getline(lines, line);) {
    values.push_back(json::parse(line));
  }
  return values;
}

bool is_close(const json& value, double expected) {
  return std::abs(value.get<double>() - expected) <= 1e-9 * std::abs(expected);
}

struct Answers : Workspace {
  json answer(const std::string& arguments) const {
    return json::parse(output("headcount " + arguments + " --format json"));
  }

  // Small enough to work by hand. From 0 staff, hiring up to 1 costs 1 + 2 + 4/2 + 20/2 = 15.
  const std::string coin =
      " --required-staff 1 --turnover 1/2 --fixed-cost 1 --hire-cost 2 --salary 4 --penalty 20";
};

TEST_CASE_METHOD(Answers, "The clinic gets a readable certified policy, from JSON and from CSV") {
  CHECK_THAT(output("headcount solve examples/clinic.json"),
             has("with fewer than 42 staff, hire up to 64") && has("Expected cost") &&
                 has("is certified"));
  const json plain = answer("solve examples/clinic.json");
  CHECK(plain["certified"] == true);
  CHECK(plain["policy"][0] == json::parse(R"({"period": 1, "s": 42, "S": 64})"));
  CHECK(plain["expected_cost_bounds"][0] <= plain["expected_cost"]);
  CHECK(plain["expected_cost_bounds"][1] >= plain["expected_cost"]);
  const json sheet = answer("solve examples/clinic.csv");
  CHECK(sheet["expected_cost"] == plain["expected_cost"]);
  CHECK(sheet["policy"][3]["label"] == "Apr");
}

TEST_CASE_METHOD(Answers, "The edge instances give the listed fractions and policies") {
  const auto found =
      lines_of(output("headcount solve data/edge.jsonl --arithmetic exact --format json"));
  const auto listed = lines_of(read("data/edge-expected.jsonl"));
  REQUIRE(found.size() == listed.size());
  for (std::size_t i = 0; i < found.size(); ++i) {
    for (const char* key : {"name", "expected_cost_exact", "policy"}) {
      CHECK(found[i].at(key) == listed[i].at(key));
    }
  }
}

TEST_CASE_METHOD(Answers, "The output of solve is a policy and a result, in every arithmetic") {
  for (const std::string file : {"data/edge.jsonl", "examples/clinic.csv"}) {
    for (const std::string arithmetic : {"certified", "double", "mpfr", "exact"}) {
      const std::string shared = fmt::format("{} --arithmetic {} --format json", file, arithmetic);
      write("solved.json", output("headcount solve " + shared));
      const auto solved = lines_of(read("solved.json"));
      const auto priced =
          lines_of(output("tac solved.json | headcount evaluate --policy - " + shared));
      REQUIRE(priced.size() == solved.size());
      for (std::size_t i = 0; i < solved.size(); ++i) {
        CHECK(is_close(priced[i].at("expected_cost"), solved[i].at("expected_cost")));
        CHECK(priced[i].at("gap_percent") == 0);
      }
      CHECK(answer("audit --results solved.json " + file)["passed"] == true);
    }
  }
}

// These files stand for those that users keep, so they must never be regenerated.
TEST_CASE_METHOD(Answers, "Plans and results stored by release 1.0 still open") {
  for (const char* file : {"plan.json", "plan.csv"}) {
    for (const char* result : {"certified", "double", "mpfr", "exact"}) {
      const json entry = answer(fmt::format("audit {0}/{1} --results {0}/{2}.json",
                                            "data/stored-1.0", file, result))["instances"][0];
      CHECK(std::abs(entry.at("cost_error").get<double>()) < 1e-12);
      CHECK(entry.at("policy_loss") == 0);
    }
  }
}

TEST_CASE_METHOD(Answers, "Stored plans and results with the later fields still open") {
  for (const std::string name : {"paper", "hire_limit", "acceptance", "workload_turnover",
                                 "turnover_shocks", "repeat_from", "all"}) {
    const std::string stem = "data/stored-2/" + name;
    const std::size_t count = count_lines(read(stem + "-results.jsonl"));
    CHECK(count == 4);
    for (std::size_t line = 1; line <= count; ++line) {
      CAPTURE(name, line);
      output(fmt::format("sed -n {}p {}-results.jsonl >result.json", line, stem));
      const json entry = answer("audit --results result.json " + stem + ".json")["instances"][0];
      CHECK(entry.at("passed") == true);
      CHECK(entry.at("checked") == "both");
    }
  }
}

TEST_CASE_METHOD(Answers, "A cost past the range of double is null, and its strings are given") {
  const std::string vast =
      " --required-staff 1 --turnover 1 --fixed-cost 1 --hire-cost 1 --salary 1 --penalty 1e400";
  const json exact = answer("solve --arithmetic exact" + vast);
  CHECK(exact.at("expected_cost").is_null());
  CHECK(exact["expected_cost_exact"] == "1" + std::string(400, '0'));
  CHECK(answer("solve --arithmetic mpfr" + vast).at("expected_cost_decimal") ==
        exact.at("expected_cost_decimal"));
  CHECK_THAT(refusal("headcount solve" + vast), has("double"));
  write("solved.json", exact.dump());
  const json priced = answer("evaluate --arithmetic exact --policy solved.json" + vast);
  CHECK(priced.at("expected_cost").is_null());
  CHECK(priced["expected_cost_exact"] == exact["expected_cost_exact"]);
}

TEST_CASE_METHOD(Answers, "A table has the values worked by hand") {
  CHECK(answer("table --period 1 --from 1 --to 2 --arithmetic exact" + coin)["rows"] ==
        json::parse(R"([
      {"y": 1, "g": "1/2", "L": "12", "G": "14", "C": "12"},
      {"y": 2, "g": "1/4", "L": "9", "G": "13", "C": "9"}])"));
  const json table = answer("table --period 1 --from 1000 --to 1000" + coin);
  CHECK(std::abs(table["rows"][0]["G"].get<double>() - 4000) <= table.at("error_bound"));
  CHECK(
      output("headcount table --period 1 --to 1 --arithmetic exact --format csv" + coin) ==
      "name,arithmetic,period,label,y,g,L,G,C\n,exact,1,,0,1,20,20,14\n,exact,1,,1,1/2,12,14,12\n");
}

TEST_CASE_METHOD(Answers, "A long table is sampled for people, and whole for programs") {
  const std::string line = "headcount table examples/clinic.json --required-staff 3000 --period 1";
  CHECK(count_lines(output(line)) < 120);
  CHECK_THAT(output(line), has("one level in 50"));
  CHECK(count_lines(output(line + " --step 1")) > 3000);
  CHECK(count_lines(output(line + " --format csv")) > 3000);
}

TEST_CASE_METHOD(Answers, "A policy has the price and the odds worked by hand") {
  write("one.json", R"([{"s": 1, "S": 1}])");
  const json priced = answer("evaluate --policy one.json" + coin);
  CHECK(is_close(priced["expected_cost"], 15));
  CHECK(is_close(priced["optimal_cost"], 14));
  CHECK(is_close(priced["gap_percent"], 100.0 / 14));
  CHECK(priced["expected_cost_bounds"][0] <= 15);
  CHECK(priced["expected_cost_bounds"][1] >= 15);
  CHECK(is_close(priced["periods"][0]["hiring_probability"], 1));
  CHECK(is_close(priced["periods"][0]["shortage_probability"], 0.5));
  CHECK(is_close(priced["periods"][0]["expected_staff"], 0.5));

  const json free = answer("evaluate --policy one.json" +
                           replaced(coin, "--hire-cost 2 --salary 4", "--hire-cost 0 --salary 0"));
  CHECK(is_close(free["expected_cost"], 11));
  CHECK(free.at("optimal_cost").is_null());
  CHECK(free.at("gap_percent").is_null());

  const std::string sample = "evaluate --policy one.json --simulate 10000" + coin;
  const json runs = answer(sample + " --seed 5 --threads 1")["simulation"];
  CHECK(std::abs(runs["mean"].get<double>() - 15) < 0.4);  // Five standard errors.
  CHECK(runs["percentiles"]["5"] == 7);
  CHECK(runs["percentiles"]["95"] == 23);
  CHECK(answer(sample + " --seed 5 --threads 3")["simulation"] == runs);
  CHECK(answer(sample + " --seed 6")["simulation"]["mean"] != runs["mean"]);
}

TEST_CASE_METHOD(Answers, "An audit gates on the cost, the policy and missing results") {
  write("results.json", R"({"expected_cost": 14.7, "policy": [{"s": 1, "S": 1}]})");
  const std::string line = "headcount audit --results results.json --format json" + coin;
  const Ran failed = run(line);
  CHECK(failed.status == 1);
  const json report = json::parse(failed.out);
  CHECK(report["passed"] == false);
  CHECK(is_close(report["instances"][0]["cost_error"], 0.05));
  CHECK(is_close(report["instances"][0]["policy_loss"], 1.0 / 14));
  CHECK(run(line + " --tolerance 6%").status == 1);
  CHECK(run(line + " --tolerance 8%").status == 0);

  CHECK(run("headcount audit data/testbed.jsonl --results data/testbed-expected.jsonl").status ==
        0);
  const Ran missing =
      run("sed 2d data/edge-expected.jsonl | headcount audit data/edge.jsonl --results -");
  CHECK(missing.status == 1);
  CHECK_THAT(missing.out, has("the result is missing"));
  CHECK(run("headcount audit plan.json --results -").status == 1);
}

TEST_CASE_METHOD(Workspace, "A table's error bound covers its decimals as printed") {
  // Without turnover G is c y + π (W - y), so only printing can err by this much.
  const std::string table = output(
      "headcount table --required-staff 0 --turnover 0 --fixed-cost 0 --hire-cost 1/3 --salary 0 "
      "--penalty 0 --period 1 --from 1000000 --to 1000000 --format json");
  const auto number_after = [&](const std::string& key) {
    const std::size_t from = table.find(key) + key.size();
    return to_rational(Number::parse(table.substr(from, table.find_first_of(",}", from) - from)));
  };
  const Rational off = abs(number_after("\"G\": ") - Rational(1'000'000) / 3);
  CHECK(off > 0);
  CHECK(off <= number_after("\"error_bound\": "));
}

}  // namespace
}  // namespace headcount::testing
