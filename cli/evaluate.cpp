#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <limits>
#include <utility>

#include <headcount/advice.hpp>
#include <headcount/forecast.hpp>
#include <headcount/result_json.hpp>
#include <headcount/simulate.hpp>
#include <headcount/words.hpp>

#include "commands.hpp"
#include "frame/comparison.hpp"
#include "frame/policy_file.hpp"

namespace headcount::cli {
namespace {

// A person sees a column for each of the first tiers of cover, and CSV has all in one cell.
Rows forecast_rows(const Job& job, const Json& periods) {
  constexpr std::size_t most_tiers = 6;
  const bool waits = job.shows("lead_time");
  const bool dismisses = job.shows("dismissal_cost");
  std::vector<Key> columns{
      {"period"},
      {"label"},
      {"required_staff", everywhere, Style::plain, "need"},
      {"hiring_probability", everywhere, Style::chance, "P(hiring)"},
      {"shortage_probability", everywhere, Style::chance, "P(shortage)"},
      {"expected_hires", everywhere, Style::people},
      {"expected_staff_after_hiring", for_programs},
      {"expected_staff", everywhere, Style::people, waits ? "staff at work" : ""},
      {"expected_shortage", everywhere, Style::people},
      {"hiring_cost", for_programs},
      {"salary_cost", for_programs},
      {"shortage_cost", for_programs},
      {"expected_dismissals", where(dismisses, everywhere), Style::people, "dismissals"},
      {"dismissal_cost", where(dismisses, for_programs)},
      {"expected_committed_staff", where(waits, everywhere), Style::people, "committed staff"},
      {"expected_cover", where(job.shows("cover"), as_csv)}};
  for (std::size_t k = 1; k <= std::min(job.instance.data().cover.size(), most_tiers); ++k) {
    columns.push_back({fmt::format("cover_{}", k), as_table, Style::people});
  }
  std::vector<Json> rows = periods.items();
  for (Json& row : rows) {
    const Json tiers = member_of(row, "expected_cover");
    std::string cell;
    for (std::size_t k = 0; k < tiers.items().size(); ++k) {
      cell += (k == 0 ? "" : " ") + tiers.items()[k].text();
      row.add(fmt::format("cover_{}", k + 1), k < most_tiers ? tiers.items()[k] : Json::absent());
    }
    row.set("expected_cover", cell);
  }
  return rows_from(std::move(columns), std::move(rows));
}

// For people, the periods that follow today come first, and the long run of a cycle stands apart.
void put_coming_periods_first(const Job& job, const Policy& policy, const Json& periods,
                              Result& result) {
  const ComingPeriods coming = coming_periods(job.instance, policy, job.control);
  const auto cycle = static_cast<std::ptrdiff_t>(job.instance.repeat_from().value_or(1) - 1);
  result.rows = forecast_rows(job, forecast_json(coming.plan, coming.forecast));
  result.sequels.push_back(
      {.heading = {"In the long run:"},
       .rows = forecast_rows(job,
                             Json::array({periods.items().begin() + cycle, periods.items().end()})),
       .notes =
           std::exchange(result.notes, {"Those are the coming periods, from today's staff."})});
}

void add_simulation(const SimulationOptions& options, const Simulation& sample, Result& result) {
  const auto [low, high] = sample.confidence_interval;
  const Json summary = simulation_json(options, sample);
  result.add("simulation", summary, as_json);
  for (std::size_t i = 0; i < summary.keys().size(); ++i) {
    if (summary.items()[i].items().empty()) {
      result.add("simulation_" + summary.keys()[i], summary.items()[i], as_csv);
    }
  }
  result.add("simulation_low", low, as_csv);
  result.add("simulation_high", high, as_csv);
  const Json percentiles = member_of(summary, "percentiles");
  for (const std::string& k : percentiles.keys()) {
    result.add("simulation_p" + k, member_of(percentiles, k), as_csv);
  }
  std::string spread;
  for (const std::size_t k : {5U, 50U, 95U, 99U}) {
    spread += fmt::format("{}{}% at most {}", spread.empty() ? "" : ", ", k,
                          show_cost(sample.percentiles[k]));
  }
  result.notes.push_back(fmt::format(
      "Simulated {} runs with seed {}: mean {}, 95% confidence interval {} to {}.", options.runs,
      options.seed, show_cost(sample.mean), show_cost(low), show_cost(high)));
  result.notes.push_back("Cost of a run: " + spread + ".");
}

class Evaluate : public Command {
 public:
  About about() const override {
    return {"evaluate",
            "Price a given policy, and forecast its staff and shortages",
            {"headcount evaluate examples/clinic.json --policy examples/clinic-policy.json",
             "headcount evaluate examples/clinic.json --policy 50,70",
             "headcount evaluate examples/clinic.json --policy examples/clinic-policy.json "
             "--simulate 100000 --seed 7"}};
  }

  void declare(Options& options) override {
    options
        .text("--policy", "PATH|s,S", policy_path_,
              "A policy as solve --format json prints it, or one pair for all periods")
        .required = true;
    options.integer("--simulate", runs_, 2, max_runs, "Also sample this many runs");
    options.integer("--seed", seed_, 0, std::numeric_limits<std::uint64_t>::max(),
                    "The seed of the simulation (default 1)");
    arithmetic_.declare(options);
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    const front::Arithmetic arithmetic = arithmetic_.chosen();
    plans_.check_apart_from("--policy", policy_path_);
    if (seed_ && !runs_) {
      throw InputError("--seed needs --simulate");
    }
    const PolicyFile policies(policy_path_);
    return answer_each(plans_, run_, console, [&](const Job& job) {
      const Policy policy = policies.policy_for(job);
      Result result;
      compare_with_optimum(job, policy, arithmetic, result);
      const Json periods = forecast_json(job.instance, forecast(job.instance, policy, job.control));
      result.rows = forecast_rows(job, periods);
      result.warnings =
          review(job.instance, job.provenance, {.given_policy = &policy, .control = job.control});
      if (std::string note = forecast_note(job.instance); !note.empty()) {
        result.notes.push_back(std::move(note));
      }
      note_assumptions(job, result);
      if (runs_) {
        const SimulationOptions options{*runs_, seed_.value_or(1), job.threads};
        add_simulation(options, simulate(job.instance, policy, options, job.control), result);
      }
      result.add("periods", periods, as_json);
      if (run_.format == as_table && job.instance.repeat_from()) {
        put_coming_periods_first(job, policy, periods, result);
      }
      return result;
    });
  }

 private:
  Plans plans_;
  RunOptions run_;
  ArithmeticOptions arithmetic_;
  std::string policy_path_;
  std::optional<std::size_t> runs_;
  std::optional<std::uint64_t> seed_;
};

}  // namespace

std::shared_ptr<Command> evaluate_command() { return std::make_shared<Evaluate>(); }

}  // namespace headcount::cli
