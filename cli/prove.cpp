#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <headcount/coq.hpp>
#include <headcount/prove.hpp>
#include <headcount/result_json.hpp>

#include "commands.hpp"
#include "frame/batch.hpp"
#include "frame/posix.hpp"

namespace headcount::cli {
namespace {

Rows rows_of_attempts(const std::vector<ProofAttempt>& attempts, std::vector<Json> rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    Json& row = rows[i];
    const std::vector<std::string>& unread = attempts[i].unread_keys;
    row.set("unread_keys", unread.empty() ? Json() : Json(fmt::to_string(fmt::join(unread, " "))));
    if (const Json* const low = row.find("cost_low")) {
      row.add("optimal_cost", low->text() + " to " + member_of(row, "cost_high").text());
    }
  }
  return rows_from({{"instance"},
                    {"name"},
                    {"given"},
                    {"right"},
                    {"cost_low", for_programs},
                    {"cost_high", for_programs},
                    {"optimal_cost", as_table},
                    {"period", for_programs},
                    {"staff", for_programs},
                    {"reason"},
                    {"unread_keys"}},
                   std::move(rows));
}

/// Coq makes a module's name of a file's.
bool is_coq_file_name(const std::filesystem::path& path) {
  const std::string stem = path.stem();
  const auto letter = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_';
  };
  return path.extension() == ".v" && letter(stem[0]) &&
         std::all_of(stem.begin(), stem.end(),
                     [&](char c) { return letter(c) || (c >= '0' && c <= '9'); });
}

class Prove : public Command {
 public:
  About about() const override {
    return {
        "prove",
        "Write a Coq file that proves a policy optimal and bounds its cost",
        {"headcount prove examples/clinic.json --output clinic.v",
         "my-solver plan.json | headcount prove plan.json --results - --output plan.v --check"}};
  }

  void declare(Options& options) override {
    options.text("--output", "PATH", output_, "The Coq file to write, such as plan.v").required =
        true;
    options.text("--results", "PATH", results_path_,
                 "Prove another solver's results, given as solve --format json prints them");
    options.flag("--check", check_, "Also run Coq on the file");
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    plans_.check_apart_from("--results", results_path_);
    if (output_ == "-") {
      throw InputError("--output", output_, "a file, since the verdict goes to standard output");
    }
    const auto [instances, warnings] = plans_.read_all(console);
    std::optional<std::vector<ClaimedResult>> claims;
    if (!results_path_.empty()) {
      claims = read_with(read_results, results_path_);
      plans_.keep_selected(*claims);
    }
    check_output("--output", output_);
    const Control control = console.control(run_.force);
    const std::vector<ProofAttempt> attempts =
        claims ? prove_all(instances, *claims, run_.threads, control)
               : prove_all(instances, run_.threads, control);
    std::vector<Proof> proofs;
    for (const ProofAttempt& attempt : attempts) {
      if (attempt.proof) {
        proofs.push_back(*attempt.proof);
      }
    }

    const Json entries = attempts_json(instances, attempts);
    Result result{.rows = rows_of_attempts(attempts, entries.items()),
                  .failed = proofs.size() < attempts.size(),
                  .warnings = warnings};
    std::optional<CoqVerdict> verdict;
    if (result.failed) {
      result.notes = {"An answer is wrong, so no file was written."};
    } else {
      const std::string source = to_coq(proofs);
      write_output("--output", output_, source);
      verdict = check_ ? std::optional(checked(source, control)) : std::nullopt;
      result.notes = notes_on(verdict);
    }
    result.add("right", !result.failed, as_json);
    result.add("checked", verdict.has_value(), for_programs);
    result.add("checker", verdict && !verdict->checker.empty() ? Json(verdict->checker) : Json(),
               as_json);
    result.add("instances", entries, as_json);
    return print(result, run_.format, console);
  }

 private:
  CoqVerdict checked(const std::string& source, const Control& control) const {
    CoqVerdict verdict;
    try {
      // Coq is ended and its folders are removed before a signal ends the command.
      const DeferredSignals signals;
      const auto goes_on = [&](const Progress& now) {
        return !DeferredSignals::any_came() && control.progress(now);
      };
      verdict = run_coq(source, {goes_on, control.force});
    } catch (const Error& error) {
      throw Error(fmt::format("{} is written but not checked: {}", output_, error.what()));
    }
    if (!verdict.accepted) {
      throw Error(fmt::format("Coq did not accept {}: {}", output_, verdict.message));
    }
    return verdict;
  }

  std::vector<std::string> notes_on(const std::optional<CoqVerdict>& verdict) const {
    std::vector<std::string> notes{
        verdict ? fmt::format("Coq accepts {}: the policy is optimal at every level.", output_)
                : fmt::format("Wrote {}. Add --check to run Coq on it.", output_)};
    if (!is_coq_file_name(output_)) {
      notes.emplace_back("To run coqc on it yourself, give it a name such as my_plan.v.");
    } else if (verdict && !verdict->checker.empty()) {
      notes.push_back(fmt::format("To check it again: {} -Q {} Headcount {}", verdict->command,
                                  verdict->checker, output_));
    }
    return notes;
  }

  Plans plans_;
  RunOptions run_;
  std::string output_;
  std::string results_path_;
  bool check_ = false;
};

}  // namespace

std::shared_ptr<Command> prove_command() { return std::make_shared<Prove>(); }

}  // namespace headcount::cli
