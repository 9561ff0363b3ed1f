#include <nlohmann/json.hpp>
#include <string>
#include <utility>
#include <vector>

#include <headcount/coq.hpp>

#include "../cli/workspace.hpp"

namespace headcount::testing {
namespace {

using Causes = std::vector<std::pair<std::string, std::string>>;

const std::string prove_clinic = "headcount prove examples/clinic.json --output clinic.v";

TEST_CASE_METHOD(Workspace,
                 "prove writes the plan, the policy and a theorem, with or without Coq") {
  CHECK_THAT(output("COQC=./absent " + prove_clinic), has("Wrote clinic.v"));
  const std::string source = read("clinic.v");
  CHECK_THAT(source, has("Period   80      0.1       1000        20     30     250;"));
  CHECK_THAT(source, has("s_S 42 64;"));
  CHECK_THAT(source, has("Theorem answer : optimal plan policy 12259.7100438"));
  CHECK(count_lines(source) < 40);

  const auto checked = nlohmann::json::parse(output(prove_clinic + " --check --format json"));
  CHECK(checked["checked"] == true);
  CHECK(checked["instances"][0]["cost_low"] < checked["instances"][0]["cost_high"]);
  CHECK(read("clinic.v") == source);
}

TEST_CASE_METHOD(Workspace, "A Coq file that an earlier release wrote still checks") {
  const std::string source = read("data/stored-2/paper.v");
  const CoqVerdict verdict = run_coq(source);
  INFO(verdict.message);
  CHECK(verdict.accepted);
  CHECK_FALSE(run_coq(replaced(source, "s_S 4 8", "s_S 4 7")).accepted);
}

TEST_CASE_METHOD(Workspace, "prove takes another solver's results, and holds their cost") {
  output("headcount solve data/edge.jsonl --format json | tac >results.jsonl");
  CHECK_THAT(output("headcount prove data/edge.jsonl --results results.jsonl --output e.v --check"),
             has("Coq accepts e.v"));
  CHECK_THAT(read("e.v"), has("Module Plan16."));
  CHECK_THAT(output("headcount prove data/edge.jsonl --results results.jsonl --output e.v "
                    "--select nobody-leaves"),
             has("nobody-leaves  both"));

  write("cost.json", R"({"expected_cost": 12259.71005})");
  CHECK_THAT(output(prove_clinic + " --results cost.json --check"), has(" to 12259.71005"));

  write("more.json", R"({"expected_cost": 12259.71005, "schedule": [1, 2]})");
  const auto entry = nlohmann::json::parse(
      output(prove_clinic + " --results more.json --format json"))["instances"][0];
  CHECK(entry["given"] == "cost");
  CHECK(entry["unread_keys"][0] == "schedule");
}

TEST_CASE_METHOD(Workspace, "one file holds plans in the paper's model and beyond it") {
  output(
      "(head -n 2 data/extended.jsonl; head -n 1 data/edge.jsonl; tail -n 1 data/extended.jsonl) "
      ">mix.jsonl");
  output("headcount solve mix.jsonl --format json >results.jsonl");
  CHECK_THAT(output("headcount prove mix.jsonl --results results.jsonl --output mix.v --check"),
             has("Coq accepts mix.v"));
  CHECK_THAT(read("mix.v"), has("Module Plan3.\n\nImport Headcount.Answer."));
  CHECK_THAT(read("mix.v"), has("Module Plan4.\n\nImport Headcount.GeneralAnswer."));
}

TEST_CASE_METHOD(Workspace, "prove says where a wrong answer fails, and writes no file") {
  const auto with_first = [](const std::string& first) {
    return "[" + first + R"(, {"s": 50, "S": 58}, {"s": 81, "S": 90}, {"s": 61, "S": 69}])";
  };
  for (const auto& [results, cause] : Causes{
           {with_first(R"({"s": 41, "S": 64})"),
            "in period 1 with 41 staff the policy hires nobody, but hiring up to 64 costs less"},
           {with_first(R"({"s": 42, "S": 65})"), "with 0 staff the policy hires up to 65, but"},
           {with_first(R"({"s": 42, "S": 9000000})"), "up to 9000000, but hiring up to 64 costs"},
           {R"([{"s": 42, "S": 64}, {"s": 50, "S": 58}])", "policy"},
           {R"({"expected_cost": NaN})", "NaN"},
           {R"({"expected_cost": 12259.7101})",
            "cost is wrong; the optimal cost is 12259.7100439"}}) {
    write("results.json", results);
    const Ran ran = run(prove_clinic + " --results results.json --check");
    CAPTURE(results, ran.err);
    CHECK(ran.status == 1);
    CHECK_THAT(ran.out, has(cause));
    CHECK(run("test -e clinic.v").status == 1);
  }
}

TEST_CASE_METHOD(Workspace, "prove refuses what it cannot do, and names the cause") {
  for (const auto& [arguments, cause] :
       Causes{{"--required-staff 1000000", "a proof in Coq on the levels 0 to"},
              {"--required-staff 3000 --fixed-cost 1e400", "exact fractions from period 1 on"},
              {"--salary 0 --hire-cost 0", "optimum"}}) {
    CHECK_THAT(refusal("headcount prove plan.json --output plan.v " + arguments), has(cause));
  }
  CHECK_THAT(refusal("headcount prove plan.json --output plan.v --repeat-from 1"),
             has("repeat_from"));
  CHECK(run("test -e plan.v").status == 1);
  CHECK_THAT(refusal("headcount prove plan.json --output plan.json"), has("would replace"));
  CHECK(read("plan.json") == plan);
}

TEST_CASE_METHOD(Workspace, "prove --check says when Coq or Flocq is missing, or Coq says no") {
  const std::string check = " " + prove_clinic + " --check";
  CHECK_THAT(refusal("COQC=absent-coqc" + check), has("cannot run absent-coqc"));

  const auto with_mock = [&](const std::string& word) {
    write("mock", "#!/bin/sh\n! grep -s " + word + " Claim.v\n");
    return "chmod +x mock && XDG_CACHE_HOME=$PWD COQC=./mock" + check;
  };
  CHECK_THAT(refusal(with_mock("Flocq")), has("cannot load Flocq"));
  CHECK_THAT(refusal(with_mock("Theorem")), has("Coq did not accept clinic.v"));
}

}  // namespace
}  // namespace headcount::testing
