#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <utility>

#include <headcount/batch.hpp>
#include <headcount/solve.hpp>

#include "approximation.hpp"
#include "commands.hpp"
#include "study_groups.hpp"

namespace headcount::cli {
namespace {

// One method on one instance.
struct Trial {
  double gap = 0;
  double seconds = 0;
};

struct Measurement {
  Trial milp, policy;
};

Measurement measure(const Job& job, const milp::Options& options) {
  const auto timed = [&](milp::Thresholds thresholds, Trial& trial) {
    milp::Options chosen = options;
    chosen.thresholds = thresholds;
    const auto start = std::chrono::steady_clock::now();
    milp::Approximation approximation = milp::approximate(job.instance, chosen, job.control);
    trial.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
    return approximation;
  };
  CertifiedSolution optimum = solve(job.instance, job.control);
  Measurement result;
  milp::Approximation approximation = timed(milp::Thresholds::none, result.milp);
  if (options.thresholds != milp::Thresholds::none) {
    approximation = timed(options.thresholds, result.policy);
  }
  const auto comparison = compare(job.instance, approximation, std::move(optimum), job.control);
  if (!comparison.milp_gap || (comparison.policy_cost && !comparison.policy_gap)) {
    throw InputError("the optimal cost is zero, so a gap in percent has no meaning");
  }
  result.milp.gap = std::abs(*comparison.milp_gap);
  result.policy.gap = comparison.policy_gap.value_or(0);
  return result;
}

Figures summarise(const StudyGroup& group, const std::vector<Measurement>& measurements,
                  Trial Measurement::*method) {
  const double count = static_cast<double>(group.members.size());
  Figures figures;
  for (const std::size_t i : group.members) {
    const auto [gap, seconds] = measurements[i].*method;
    figures.mean_gap += gap / count;
    figures.max_gap = std::max(figures.max_gap, gap);
    figures.seconds += seconds / count;
  }
  return figures;
}

// The three figures of a method: one cell each for people, with the paper's gaps in brackets, and
// six plain numbers for programs.
void add_method_columns(std::vector<Key>& columns, const std::string& name,
                        const std::string& title) {
  columns.push_back({title + " mean", as_table, Style::digits});
  columns.push_back({title + " worst", as_table, Style::digits});
  columns.push_back({"ms", as_table, Style::digits});
  for (const char* source : {"", "paper_"}) {
    for (const char* figure : {"mean_gap_percent", "max_gap_percent", "seconds"}) {
      columns.push_back({fmt::format("{}{}_{}", source, name, figure), for_programs});
    }
  }
}

void add_method_cells(std::vector<Json>& row, const Figures& ours, const Figures* paper) {
  for (const auto gap : {&Figures::mean_gap, &Figures::max_gap}) {
    row.emplace_back(paper != nullptr ? fmt::format("{:.2f} ({:.2f})", ours.*gap, paper->*gap)
                                      : fmt::format("{:.2f}", ours.*gap));
  }
  row.emplace_back(fmt::format("{:.2f}", 1000 * ours.seconds));
  for (const Figures* source : {&ours, paper}) {
    for (const auto figure : {&Figures::mean_gap, &Figures::max_gap, &Figures::seconds}) {
      row.push_back(source != nullptr ? Json(source->*figure) : Json());
    }
  }
}

Rows table_rows(const std::vector<StudyGroup>& groups, const std::vector<Measurement>& measurements,
                bool has_policy) {
  std::vector<Key> columns{{"parameter"}, {"value"}, {"cases"}};
  add_method_columns(columns, "milp", "MILP");
  if (has_policy) {
    add_method_columns(columns, "policy", "policy");
  }
  std::vector<std::vector<Json>> rows;
  for (const StudyGroup& group : groups) {
    std::vector<Json> row{group.parameter, group.value, group.members.size()};
    add_method_cells(row, summarise(group, measurements, &Measurement::milp),
                     group.paper ? &group.paper->milp : nullptr);
    if (has_policy) {
      add_method_cells(row, summarise(group, measurements, &Measurement::policy),
                       group.paper ? &group.paper->policy : nullptr);
    }
    rows.push_back(std::move(row));
  }
  return rows_of("rows", std::move(columns), std::move(rows));
}

class Study : public Command {
 public:
  About about() const override {
    return {"study",
            "Recompute the paper's Table 1, on its test bed or on your instances",
            {"headcount study --formulation direct",
             "headcount study --formulation direct --thresholds published",
             "headcount study --tangents 5 --format csv"}};
  }

  void declare(Options& options) override {
    approximation_.declare(options);
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    if (!plans_.given() && plans_.has_overrides()) {
      throw InputError("the paper's test bed is fixed; give a FILE to change values with flags");
    }
    const auto [instances, warnings] =
        plans_.given() ? plans_.read_all(console) : AllPlans{milp::test_bed()};
    const std::vector<StudyGroup> groups = study_groups(instances);
    const bool has_policy = approximation_.milp.thresholds != milp::Thresholds::none;

    Result result{.rows = table_rows(groups, measure_all(instances, console), has_policy),
                  .warnings = warnings};
    result.add("formulation", approximation_.formulation_name(instances));
    result.add("tangents", approximation_.milp.tangents);
    result.add("thresholds", approximation_.thresholds_name());
    result.notes = {
        "Gaps are in percent of the optimal cost, and the MILP's are taken without sign.",
        "Times are means for one instance."};
    if (groups.back().paper) {
      result.notes.back() += " The paper's gaps, at 15 tangents, are in brackets.";
    }
    return print(result, run_.format, console);
  }

 private:
  // A table that left out the instances that failed would mislead, so one failure ends the study.
  std::vector<Measurement> measure_all(const std::vector<Instance>& instances,
                                       Console& console) const {
    const std::size_t count = instances.size();
    std::vector<Measurement> measurements(count);
    // Progress within an instance is not shown, since that would be counted in its time.
    const Control control{.force = run_.force};
    const auto show = [&](const Progress& now) {
      const auto finished = std::llround(now.fraction * static_cast<double>(count));
      console.progress(fmt::format("{} of {} instances", finished, count), now.fraction);
      return true;
    };
    const auto measure_one = [&](std::size_t i, const Control&) {
      const Job job{instances[i], control, i, count, 1};
      try {
        require_paper_model(job.instance, "study");
        approximation_.write_lp(job);
        measurements[i] = measure(job, approximation_.milp);
      } catch (const Error& error) {
        const std::string& name = instances[i].name();
        throw Error(fmt::format("instance {}{}: {}", i + 1,
                                name.empty() ? "" : fmt::format(" ({:.60})", name), error.what()));
      }
    };
    run_batch(count, approximation_.fit(run_).threads, {show}, "study", measure_one);
    return measurements;
  }

  Plans plans_;
  RunOptions run_;
  ApproximationOptions approximation_;
};

}  // namespace

std::shared_ptr<Command> study_command() { return std::make_shared<Study>(); }

}  // namespace headcount::cli
