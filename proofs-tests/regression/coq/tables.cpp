#include <fstream>
#include <nlohmann/json.hpp>

#include <headcount/exact.hpp>

#include "catch.hpp"
#include "reference.hpp"

using namespace headcount;

TEST_CASE("the exact evaluator gives the fractions that Coq computes") {
  std::ifstream file(HEADCOUNT_COQ_TABLES);
  int instances = 0;
  for (std::string line; getline(file, line); ++instances) {
    const auto coq = nlohmann::json::parse(line);
    const Instance instance = testing::parse_instance(coq["instance"].dump());
    const auto tables = tabulate_all(instance, {0, Level(coq["G"][0].size()) - 1}, Exact{});
    REQUIRE(tables.size() == coq["G"].size());
    for (const auto& table : tables) {
      for (const auto& row : table.rows) {
        CAPTURE(instance.name(), table.period, row.y);
        CHECK(row.G.str() == coq["G"].at(table.period - 1).at(row.y).get<std::string>());
        CHECK(row.C.str() == coq["C"].at(table.period - 1).at(row.y).get<std::string>());
      }
    }
  }
  CHECK(instances >= 20);
}
