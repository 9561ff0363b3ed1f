#include "workspace.hpp"

namespace headcount::testing {

TEST_CASE_METHOD(Workspace, "A limit and declined offers are put in words") {
  CHECK_THAT(output("headcount solve examples/clinic.json --hire-limit 30"),
             has(", but at most 30 at a time"));
  CHECK_THAT(output("headcount solve examples/clinic.json --hire-limit 500"), !has("at most"));
  const std::string many = output("headcount solve examples/clinic.json --acceptance 0.5");
  CHECK_THAT(many, has("103 offers with 40 staff, 83 with 50, 62 with 60, 41 with 70, 21 with 80, "
                       "none from 81\n") &&
                       has("a few of the likely staff levels"));
  CHECK(many.size() < 1000);

  const std::string page = output(
      "headcount report examples/clinic.json --acceptance 0.5 --hire-limit 30 --workload-turnover "
      "0.2 "
      "--turnover-shocks 1:0.9,3:0.1 --output -");
  for (const char* part : {". Make 30 offers now.<", ">Offers in period 1<", ">Hire limit<",
                           ">Acceptance<", ">Workload turnover<", "by 3 with a chance of 10%"}) {
    CHECK_THAT(page, has(part));
  }
}

TEST_CASE_METHOD(Workspace, "A plan that is bent by its end says so, to people only") {
  const std::string bent = " examples/clinic.json --hire-cost 400";
  CHECK_THAT(output("headcount solve" + bent), has("hire nobody") && has("use --repeat-from"));
  CHECK_THAT(output("headcount report --output -" + bent), has("use --repeat-from"));
  CHECK_THAT(output("headcount solve --format json" + bent), !has("repeat"));
  CHECK_THAT(output("headcount solve --format csv" + bent), !has("repeat"));
  CHECK_THAT(output("headcount solve --repeat-from 4" + bent), !has("use --repeat-from"));
  CHECK_THAT(output("headcount solve examples/clinic.json"), !has("--repeat-from"));
}

TEST_CASE_METHOD(Workspace, "Every command says when a cost is for one cycle") {
  const std::string repeating = " plan.json --repeat-from 2";
  CHECK_THAT(output("headcount solve" + repeating),
             has("Expected cost of one cycle: ") && has("repeats periods 2 to 3"));
  CHECK_THAT(output("headcount solve --discount 0.9" + repeating),
             has("Expected cost: ") && has("all cycles, discounted"));
  CHECK_THAT(output("headcount evaluate --policy 5,9 --simulate 100" + repeating),
             has("is for that one cycle"));
  CHECK_THAT(output("headcount table --period 2" + repeating), has("relative values"));
  CHECK_THAT(output("headcount report --output -" + repeating),
             has(">Expected cost of one cycle<") && has("in the long run"));
}

TEST_CASE_METHOD(Workspace, "Audit passes our own answers with every field, and no others") {
  for (const std::string set : {"data/extended.jsonl", "data/repeating.jsonl"}) {
    write("ours.jsonl", output("headcount solve --format json " + set));
    CHECK(run("headcount audit --require both --results ours.jsonl " + set).status == 0);
  }
  write("plain.json", output("headcount solve plan.json --format json"));
  for (const std::string flag : {"--hire-limit 3", "--acceptance 0.5", "--workload-turnover 2",
                                 "--turnover-shocks 0:0.5,3:0.5", "--repeat-from 1"}) {
    INFO(flag);
    CHECK(run("headcount audit plan.json --results plain.json " + flag).status == 1);
  }
}

}  // namespace headcount::testing
