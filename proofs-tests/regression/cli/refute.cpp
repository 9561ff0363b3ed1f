#include <fmt/ranges.h>

#include <map>
#include <sstream>

#include <headcount/read.hpp>
#include <headcount/refute.hpp>

#include "workspace.hpp"

namespace headcount::testing {
namespace {

/// The plans of docs/extensions.md by name, and the cells of its table of claims by field.
struct ClaimsTable {
  std::map<std::string, Instance> plans;
  std::map<std::string, std::vector<std::string>> rows;
};

ClaimsTable documented_claims() {
  ClaimsTable table;
  std::istringstream page(read_file(HEADCOUNT_SOURCE_DIR "/docs/extensions.md"));
  bool inside = false;
  for (std::string line; std::getline(page, line);) {
    inside = line.starts_with("| With |") || (inside && line.starts_with('|'));
    if (line.starts_with(R"({"name": )")) {
      const Instance plan = read_instance(line);
      table.plans.emplace(plan.name(), plan);
    } else if (inside && line.starts_with("| `")) {
      std::vector<std::string> cells;
      std::istringstream row(line.substr(1));
      for (std::string cell; std::getline(row, cell, '|');) {
        cells.push_back(cell.substr(1, cell.size() - 2));
      }
      table.rows[cells[0].substr(1, cells[0].size() - 2)].assign(cells.begin() + 1, cells.end());
    }
  }
  return table;
}

std::string as_cell(const std::string& plan, const Breach& breach) {
  const std::string place =
      fmt::format("{}: period {}, levels {}", plan, breach.period, fmt::join(breach.levels, ", "));
  return breach.claim == Structure::k_convex
             ? fmt::format("{}, short by {}", place, breach.amount.str())
             : fmt::format("{}, offers {}", place, fmt::join(breach.offers, ", "));
}

}  // namespace

TEST_CASE("Each counterexample in the manual breaks its claim where the table says") {
  const ClaimsTable table = documented_claims();
  REQUIRE(table.rows.size() == 13);
  for (const auto& [field, cells] : table.rows) {
    REQUIRE(cells.size() == all_structures.size());
    for (std::size_t i = 0; i < cells.size(); ++i) {
      INFO(field << ": " << cells[i]);
      if (cells[i] == "theorem" || cells[i] == "trivial") {
        RefuteOptions options{.cases = 20};
        gen::allow(options.instances, field);
        CHECK_FALSE(refute(all_structures.at(i), options).refuted());
        continue;
      }
      const std::string name = cells[i].substr(0, cells[i].find(':'));
      const Instance& plan = table.plans.at(name);
      CHECK(as_cell(name, find_breach(plan, all_structures.at(i)).value_or(Breach{})) == cells[i]);

      // The field alone is to blame.
      InstanceData without = plan.data();
      without.hire_limit = {};
      without.acceptance = 1;
      without.workload_turnover = 0;
      const bool rises = field == "rising_fixed_cost";
      CHECK(guarantees_s_S(Instance(without)) == !rises);
      CHECK(fmt::format("{}", fmt::join(extensions(plan), " ")) == (rises ? "" : field));
    }
  }
}

TEST_CASE("refute prints a plan that check finds the same fault in") {
  const Workspace here;
  const std::string search = "headcount refute --claim threshold --with hire_limit --cases 4000";
  const Ran found = here.run(search + " --threads 3");
  REQUIRE(found.status == 1);
  CHECK(here.run(search + " --threads 1").out == found.out);
  CHECK(found.out.starts_with(R"({"refuted": true, "cases": )"));

  const std::size_t start = found.out.find(R"({"required_staff")");
  const std::string plan = found.out.substr(start, found.out.find('}', start) + 1 - start);
  here.write("found.json", plan);
  const Breach breach = find_breach(read_instance(plan), Structure::threshold).value_or(Breach{});
  CHECK(found.out.find(fmt::format(R"("period": {}, "levels": [{}], "offers": [0, )", breach.period,
                                   fmt::join(breach.levels, ", "))) != std::string::npos);
  const Ran checked = here.run("headcount check found.json");
  CHECK(checked.status == 1);
  CHECK(checked.out.find("where the levels below lead to 0 *") != std::string::npos);
  CHECK(checked.out.find("no failure here contradicts a theorem") != std::string::npos);
}

TEST_CASE("refute says what it tried when it finds nothing") {
  const Workspace here;
  for (const std::string format : {"json", "table", "csv"}) {
    const std::string out = here.output(
        "headcount refute --claim s_S --with turnover_shocks --with repeat_from --cases 12 "
        "--max-need 2 --format " +
        format);
    INFO(out);
    for (const char* const part : {"in 12 cases", "shock_factor", "repeat_from"}) {
      CHECK(out.find(part) != std::string::npos);
    }
    CHECK(out.find("prove") == std::string::npos);
  }
}

TEST_CASE("refute names a bad option") {
  const Workspace here;
  for (const auto& [flags, cause] :
       {std::pair{"", "--claim"}, std::pair{"--claim convex", "k_convex"},
        std::pair{"--claim s_S --with salary", "rising_fixed_cost"},
        std::pair{"--claim s_S --cases 0", "--cases"}}) {
    CHECK(here.refusal(std::string("headcount refute ") + flags).find(cause) != std::string::npos);
  }
}

}  // namespace headcount::testing
