#include <fmt/format.h>

#include <cstdint>
#include <limits>
#include <string>
#include <utility>
#include <vector>

#include <headcount/findings.hpp>
#include <headcount/refute.hpp>

#include "commands.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {
namespace {

Result for_people(const Json& refutation) {
  Result result;
  if (const Json* const plan = refutation.find("instance")) {
    result.heading.push_back(plan->dump());
  } else if (const Json* const ranges = refutation.find("ranges")) {
    std::vector<std::vector<Json>> rows;
    for (std::size_t i = 0; i < ranges->keys().size(); ++i) {
      const std::vector<Json>& ends = ranges->items()[i].items();
      rows.push_back({ranges->keys()[i], ends.front(), ends.back()});
    }
    result.rows = rows_of("", {{"field"}, {"from"}, {"to"}}, std::move(rows));
  }
  result.notes.push_back(refutation.find("summary")->text());
  return result;
}

Result as_fields(const Json& object) {
  Result result;
  for (std::size_t i = 0; i < object.keys().size(); ++i) {
    result.add(object.keys()[i], object.items()[i]);
  }
  return result;
}

class RefuteCommand : public Command {
 public:
  About about() const override {
    return {"refute",
            "Search for a small plan on which a claim about the best policy is false",
            {"headcount refute --claim threshold --with hire_limit",
             "headcount refute --claim offers_fall --with acceptance --seed 7 --format table",
             "headcount refute --claim s_S --with turnover_shocks --cases 1000"}};
  }

  void declare(Options& options) override {
    constexpr std::uint64_t most_periods = 24;
    constexpr std::uint64_t highest_need = 50;
    std::vector<std::pair<std::string, Structure>> claims;
    claims.reserve(all_structures.size());
    for (const Structure claim : all_structures) {
      claims.emplace_back(name_of(claim), claim);
    }
    options.choice("--claim", claim_, claims, "What to refute").required = true;
    options
        .custom("--with", "FIELD",
                "Draw this too: hire_limit, acceptance, workload_turnover, turnover_shocks, "
                "repeat_from, forecast_error, need_scenarios, cover, lead_time, service_level, "
                "dismissal_cost, regimes or rising_fixed_cost. May be repeated",
                [this](const std::string& name) { gen::allow(search_.instances, name); })
        .repeats = true;
    const auto by_default = [](const char* help, auto value) {
      return fmt::format("{} (default {})", help, value);
    };
    gen::InstanceOptions& family = search_.instances;
    options.integer("--seed", search_.seed, 0, std::numeric_limits<std::uint64_t>::max(),
                    by_default("Fixes the result, on any thread count", search_.seed));
    options.integer("--cases", search_.cases, 1, 1'000'000'000'000,
                    by_default("The most plans to try", search_.cases));
    options.integer("--max-periods", family.max_periods, 1, most_periods,
                    by_default("The longest plan to draw", family.max_periods));
    options.integer("--max-need", family.max_need, 0, highest_need,
                    by_default("The highest need to draw", family.max_need));
    run_.declare(options);
  }

  int run(Console& console) const override {
    RefuteOptions search = search_;
    search.threads = run_.threads;
    const Refutation found = refute(claim_, search, console.control(run_.force));
    const Json answer = refutation_json(found, search);
    Result result = run_.format == as_table ? for_people(answer) : as_fields(answer);
    result.failed = found.refuted();
    return print(result, run_.format, console);
  }

 private:
  Structure claim_ = Structure::s_S;
  RefuteOptions search_;
  RunOptions run_{.format = as_json};
};

}  // namespace

std::shared_ptr<Command> refute_command() { return std::make_shared<RefuteCommand>(); }

}  // namespace headcount::cli
