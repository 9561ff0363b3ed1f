#include <fmt/format.h>
#include <fmt/ranges.h>

#include <map>
#include <string>
#include <vector>

#include <headcount/read.hpp>
#include <headcount/review.hpp>
#include <headcount/solve.hpp>

#include <headcount/words.hpp>
#include "catch.hpp"
#include "expect.hpp"

namespace headcount::testing {
namespace {

using Changes = std::map<std::string, std::string>;

// The warnings about an ordinary plan of three months, after `changes`.
std::string warnings_after(Changes changes, const std::string& json = "") {
  const Changes ordinary{{"required_staff", "30,32,35"}, {"turnover", "2%"}, {"fixed_cost", "5000"},
                         {"hire_cost", "800"},           {"salary", "3000"}, {"penalty", "7000"}};
  changes.insert(ordinary.begin(), ordinary.end());
  const InstanceReader reader(json.empty() ? R"({"labels": ["Jan", "Feb", "Mar"]})" : json,
                              {.overrides = {.text = changes}});
  Provenance provenance;
  const Instance plan = reader.read(0, provenance);
  const Policy policy = solve(plan, Double{}).policy;
  return fmt::to_string(fmt::join(review(plan, provenance, {&policy}), "\n"));
}

TEST_CASE("A long run that is ages away gets a warning, and an open cost is shown as a range") {
  InstanceData data{.required_staff = {30},
                    .turnover = 0.02,
                    .fixed_cost = 5000,
                    .hire_cost = 1000,
                    .salary = 4000,
                    .penalty = 12000,
                    .hire_limit = 2,
                    .workload_turnover = 0.5,
                    .repeat_from = 1};
  const Policy policy{{49, 49}};
  const auto warnings = [&] {
    return fmt::to_string(fmt::join(review(Instance(data), {}, {nullptr, &policy}), "\n"));
  };
  CHECK_THAT(warnings(), has("from 0 staff, the long run is more than 1200 periods away"));
  data.initial_staff = 40;
  CHECK(warnings().empty());

  CHECK(show_proved_cost(250.59, {150, 351}) == "between 150.000 and 351.000");
  CHECK(show_proved_cost(250.59, {250.589, 250.591}) == "250.59");
}

TEST_CASE("A value in the wrong unit gets a warning that says what to type") {
  CHECK_THAT(warnings_after({{"salary", "36000"}}),
             has("nobody is hired;") && has("--salary 36000/year"));
  CHECK_THAT(warnings_after({{"salary", "7000"}}), has("at or above the penalty"));
  CHECK_THAT(warnings_after({{"salary", "3000,3000,36000"}}), has("36000 in \"Mar\""));
  CHECK_THAT(warnings_after({{"required_staff", "0,0,0"}}), has("0 in every period"));
  CHECK_THAT(warnings_after({{"salary", "19"}}), has("by the hour"));
  CHECK_THAT(warnings_after({{"salary", "3"}}), has("in thousands"));
  CHECK_THAT(warnings_after({{"turnover", "0,1,0"}}), has("counts leavers"));
  CHECK_THAT(warnings_after({{"turnover", "24%"}}), has("--turnover 24%/year"));
  CHECK_THAT(warnings_after({{"turnover", "5%"}, {"labels", "2027-W01,2027-W02,2027-W03"}}),
             has("260% a year"));
}

TEST_CASE("Periods of different lengths get a warning") {
  CHECK_THAT(warnings_after({{"labels", "Feb 2027,Mar 2027,Q2 2027"}}),
             has("\"Mar 2027\" and \"Q2 2027\""));
  CHECK_THAT(warnings_after({{"required_staff", "1,1,1,1,1"},
                             {"labels", "2027-02-01,2027-03-01,2027-04-01,2027-07-01,2027-10-01"}}),
             has("\"2027-03-01\" and \"2027-04-01\""));
}

TEST_CASE("An ordinary plan gets no warning") {
  for (const Changes& changes : std::vector<Changes>{
           {},
           {{"salary", "36000/year"}, {"turnover", "24%/year"}},
           {{"salary", "0"}},
           {{"penalty", "1e9"}},
           {{"required_staff", "0,0,5"}},
           {{"turnover", "12%"}},
           {{"turnover", "2%,2%,100%"}},
           {{"turnover", "24%"}, {"labels", "Q1,Q2,Q3"}},
           {{"turnover", "24%"}, {"labels", "Spring,Summer,Autumn"}},
           {{"labels", "2027-01-31,2027-02-28,2027-03-31"}},
           {{"labels", "2027-01,2027-02,2027-04"}},
           {{"labels", "2027-01-07,2027-01-08,2027-01-11"}, {"turnover", "0.1%"}},
           // The first period's salary is above its penalty, but it pays to hire in it.
           {{"penalty", "2000,9000,9000"}, {"fixed_cost", "0,1e6,1e6"}}}) {
    CAPTURE(changes);
    CHECK(warnings_after(changes).empty());
  }
}

TEST_CASE("A plan with no calendar may have odd numbers") {
  CHECK(warnings_after({{"salary", "36000"}, {"turnover", "1"}}, "{}").empty());
  for (const char* const file :
       {"proofs-tests/data/testbed.jsonl", "examples/clinic.csv", "examples/clinic.json"}) {
    for (const Instance& plan :
         read_instances(read_file(HEADCOUNT_SOURCE_DIR "/" + std::string(file)))) {
      CHECK(review(plan).empty());
    }
  }
}

}  // namespace
}  // namespace headcount::testing
