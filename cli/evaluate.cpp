#include <fmt/format.h>

#include <cstdint>
#include <limits>
#include <utility>

#include <headcount/forecast.hpp>
#include <headcount/json.hpp>
#include <headcount/simulate.hpp>
#include <headcount/words.hpp>

#include "commands.hpp"
#include "frame/comparison.hpp"
#include "frame/policy_file.hpp"

namespace headcount::cli {
namespace {

Rows forecast_rows(const Instance& instance, std::vector<PeriodForecast> periods) {
  return {.name = "periods",
          .columns = {{"period"},
                      {"label"},
                      {"required_staff", everywhere, Style::plain, "need"},
                      {"hiring_probability", everywhere, Style::chance, "P(hiring)"},
                      {"shortage_probability", everywhere, Style::chance, "P(shortage)"},
                      {"expected_hires", everywhere, Style::people},
                      {"expected_staff_after_hiring", for_programs},
                      {"expected_staff", everywhere, Style::people},
                      {"expected_shortage", everywhere, Style::people},
                      {"hiring_cost", for_programs},
                      {"salary_cost", for_programs},
                      {"shortage_cost", for_programs}},
          .count = periods.size(),
          .row = [&instance, periods = std::move(periods)](std::size_t i) -> std::vector<Json> {
            const PeriodForecast& period = periods[i];
            return {i + 1,
                    label_json(instance, i),
                    instance.periods()[i].required_staff,
                    period.hiring_probability,
                    period.shortage_probability,
                    period.expected_hires,
                    period.expected_staff_after_hiring,
                    period.expected_staff,
                    period.expected_shortage,
                    period.hiring_cost,
                    period.salary_cost,
                    period.shortage_cost};
          }};
}

void add_simulation(const SimulationOptions& options, const Simulation& sample, Result& result) {
  const auto [low, high] = sample.confidence_interval;
  Json summary = Json::object({{"runs", options.runs},
                               {"seed", options.seed},
                               {"mean", sample.mean},
                               {"standard_deviation", sample.standard_deviation},
                               {"standard_error", sample.standard_error}});
  for (std::size_t i = 0; i < summary.keys().size(); ++i) {
    result.add("simulation_" + summary.keys()[i], summary.items()[i], as_csv);
  }
  result.add("simulation_low", low, as_csv);
  result.add("simulation_high", high, as_csv);

  Json percentiles = Json::object();
  std::string spread;
  for (const std::size_t k : {1U, 5U, 25U, 50U, 75U, 95U, 99U}) {
    percentiles.add(std::to_string(k), sample.percentiles[k]);
    result.add(fmt::format("simulation_p{}", k), sample.percentiles[k], as_csv);
    if (k == 5 || k == 50 || k == 95 || k == 99) {
      spread += fmt::format("{}{}% at most {}", spread.empty() ? "" : ", ", k,
                            show_cost(sample.percentiles[k]));
    }
  }
  summary.add("confidence_interval", Json::array({low, high}));
  summary.add("percentiles", std::move(percentiles));
  result.add("simulation", std::move(summary), as_json);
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
    arithmetic_.validate();
    plans_.check_apart_from("--policy", policy_path_);
    if (seed_ && !runs_) {
      throw InputError("--seed needs --simulate");
    }
    const PolicyFile policies(policy_path_);
    return answer_each(plans_, run_, console, [&](const Job& job) {
      const Policy policy = policies.policy_for(job);
      Result result;
      result.add("arithmetic", arithmetic_.name(), for_programs);
      compare_with_optimum(job, policy, arithmetic_, result);
      result.rows = forecast_rows(job.instance, forecast(job.instance, policy, job.control));
      if (job.instance.repeat_from()) {
        result.notes.push_back(forecast_note(job.instance));
      }
      if (runs_) {
        const SimulationOptions options{*runs_, seed_.value_or(1), job.threads};
        add_simulation(options, simulate(job.instance, policy, options, job.control), result);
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
