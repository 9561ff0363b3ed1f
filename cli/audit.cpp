#include <fmt/format.h>

#include <cmath>
#include <utility>

#include <headcount/audit.hpp>

#include "commands.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {
namespace {

Result result_of(const AuditReport& report, double tolerance) {
  std::vector<std::vector<Json>> rows;
  std::size_t passed = 0;
  for (const AuditEntry& entry : report.entries) {
    passed += entry.passed ? 1 : 0;
    rows.push_back({rows.size() + 1, entry.name, entry.passed, entry.optimal_cost,
                    entry.claimed_cost, entry.cost_error, entry.policy_cost, entry.policy_loss,
                    entry.passed ? Json() : Json(entry.reason)});
  }
  Result result{.failed = !report.passed};
  result.add("passed", report.passed, as_json);
  result.add("tolerance", tolerance, as_json);
  result.rows = rows_of("instances",
                        {{"instance"},
                         {"name"},
                         {"passed"},
                         {"optimal_cost", everywhere, Style::cost},
                         {"claimed_cost", for_programs},
                         {"cost_error", everywhere, Style::rough},
                         {"policy_cost", for_programs},
                         {"policy_loss", everywhere, Style::rough},
                         {"reason"}},
                        std::move(rows));
  result.notes = {fmt::format("The audit {}: {} of {} within the relative tolerance of {}.",
                              report.passed ? "passed" : "failed", passed, report.entries.size(),
                              tolerance)};
  return result;
}

class Audit : public Command {
 public:
  About about() const override {
    return {"audit",
            "Check another solver's costs and policies against the certified optimum",
            {"headcount audit examples/clinic.json --results examples/clinic-policy.json "
             "--tolerance 5%",
             "my-solver plans.jsonl | headcount audit plans.jsonl --results -"}};
  }

  void declare(Options& options) override {
    options.text("--results", "PATH", results_path_, "Results, as solve --format json prints them")
        .required = true;
    options.number("--tolerance", tolerance_,
                   "The largest relative cost error and policy loss that pass (default 1e-9)");
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    plans_.check_apart_from("--results", results_path_);
    const double tolerance = tolerance_.to_double();
    if (tolerance_ < 0 || !std::isfinite(tolerance)) {
      throw InputError("--tolerance", tolerance_.to_string(), "from 0 to 1e308");
    }
    const std::vector<ClaimedResult> claims = read_with(read_results, results_path_);
    const AuditReport report = audit(plans_.read_all(console), claims, {tolerance, run_.threads},
                                     console.control(run_.force));
    return print(result_of(report, tolerance), run_.format, console);
  }

 private:
  Plans plans_;
  RunOptions run_;
  std::string results_path_;
  Number tolerance_ = AuditOptions{}.tolerance;
};

}  // namespace

std::shared_ptr<Command> audit_command() { return std::make_shared<Audit>(); }

}  // namespace headcount::cli
