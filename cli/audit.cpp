#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include <headcount/audit.hpp>
#include <headcount/result_json.hpp>

#include "commands.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {
namespace {

Result result_of(const AuditReport& report, double tolerance) {
  const Json json = audit_json(report, tolerance);
  std::vector<Json> rows;
  std::size_t passed = 0;
  std::set<std::string> unread;
  for (const AuditEntry& entry : report.entries) {
    passed += entry.passed ? 1 : 0;
    unread.insert(entry.unread_keys.begin(), entry.unread_keys.end());
    rows.push_back(json.find("instances")->items()[rows.size()]);
    rows.back().set("unread_keys", fmt::to_string(fmt::join(entry.unread_keys, " ")));
  }
  Result result{.failed = !report.passed};
  result.add_members(json);
  result.rows = rows_from({{"instance"},
                           {"name"},
                           {"passed"},
                           {"optimal_cost", everywhere, Style::cost},
                           {"claimed_cost", as_csv},
                           {"cost_error", everywhere, Style::rough},
                           {"policy_cost", as_csv},
                           {"policy_loss", everywhere, Style::rough},
                           {"checked", as_table},
                           {"reason"},
                           {"checked", as_csv},
                           {"unread_keys", as_csv}},
                          std::move(rows));
  result.notes = {fmt::format("The audit {}: {} of {} within the relative tolerance of {}.",
                              report.passed ? "passed" : "failed", passed, report.entries.size(),
                              tolerance)};
  if (!unread.empty()) {
    result.notes.push_back(fmt::format("Keys that were not read: {}.", fmt::join(unread, ", ")));
  }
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
    options.choice("--require", required_,
                   {{"cost", {true, false}}, {"policy", {false, true}}, {"both", {true, true}}},
                   "A result that lacks this part fails");
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    plans_.check_apart_from("--results", results_path_);
    const double tolerance = tolerance_.to_double();
    if (tolerance_ < 0 || !std::isfinite(tolerance)) {
      throw InputError("--tolerance", tolerance_.to_string(), "from 0 to 1e308");
    }
    std::vector<ClaimedResult> claims = read_with(read_results, results_path_);
    plans_.keep_selected(claims);
    const auto [instances, warnings] = plans_.read_all(console);
    const AuditReport report =
        audit(instances, claims, {tolerance, run_.threads, required_.first, required_.second},
              console.control(run_.force));
    Result result = result_of(report, tolerance);
    result.warnings = warnings;
    return print(result, run_.format, console);
  }

 private:
  Plans plans_;
  RunOptions run_;
  std::string results_path_;
  std::pair<bool, bool> required_{};  // The cost, and the policy.
  Number tolerance_ = AuditOptions{}.tolerance;
};

}  // namespace

std::shared_ptr<Command> audit_command() { return std::make_shared<Audit>(); }

}  // namespace headcount::cli
