#include <fmt/format.h>

#include <utility>

#include <headcount/result_json.hpp>
#include <headcount/solve.hpp>

#include "approximation.hpp"
#include "commands.hpp"

namespace headcount::cli {
namespace {

// The plan and the policy side by side. JSON has the policy apart, in the shape that solve gives.
Rows period_rows(const Instance& instance, const Policy& policy, std::vector<Json> rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].add("required_staff", instance.periods()[i].required_staff);
    rows[i].add("s", policy.empty() ? Json() : Json(policy[i].s));
    rows[i].add("S", policy.empty() ? Json() : Json(policy[i].S));
  }
  return rows_from({{"period"},
                    {"label"},
                    {"required_staff", as_table | as_csv, Style::plain, "need"},
                    {"hires", everywhere, Style::plain, "plan hires"},
                    {"staff_after_hiring", everywhere, Style::people, "after hiring"},
                    {"expected_staff", everywhere, Style::people, "stay"},
                    {"expected_shortage", everywhere, Style::people, "short"},
                    {"s", as_table | as_csv},
                    {"S", as_table | as_csv}},
                   std::move(rows));
}

class Approximate : public Command {
 public:
  About about() const override {
    return {"approximate",
            "Approximate the policy by the paper's MILP, and show what it loses",
            {"headcount approximate examples/clinic.json",
             "headcount approximate examples/clinic.json --formulation direct --tangents 50",
             "headcount approximate examples/clinic.json --thresholds none --write-lp clinic.lp"}};
  }

  void declare(Options& options) override {
    approximation_.declare(options);
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    if (approximation_.lp_path == "-") {
      const auto [instance, provenance] = plans_.read_one(console, "--write-lp -");
      plans_.warn(review(instance, provenance), console);
      console.print(approximation_.lp_text(instance, console.control(run_.force)));
      return status_success;
    }
    return answer_each(plans_, approximation_.fit(run_), console,
                       [this](const Job& job) { return answer(job); });
  }

 private:
  Result answer(const Job& job) const {
    require_paper_model(job.instance, "approximate");
    // The file comes first, since another solver may manage what CBC does not.
    approximation_.write_lp(job);
    CertifiedSolution optimum = solve(job.instance, job.control);
    const auto approximation = milp::approximate(job.instance, approximation_.milp, job.control);
    const auto comparison = compare(job.instance, approximation, std::move(optimum), job.control);

    const Json json = approximation_json(job.instance, approximation, comparison);
    Result result{
        .rows = period_rows(job.instance, approximation.policy, member_of(json, "plan").items())};
    result.add("formulation", approximation_.formulation_name({&job.instance, 1}));
    result.add("tangents", approximation_.milp.tangents);
    result.add("thresholds", approximation_.thresholds_name());
    result.add_members(json);
    const auto show = [&](const char* key, Style style, const char* title) {
      result.add(key, member_of(json, key), as_table | as_csv, style, title);
    };
    show("optimal_cost", Style::cost, "optimal cost");
    result.add("certified", comparison.optimum.certified, as_csv);
    show("milp_objective", Style::cost, "MILP objective");
    show("milp_gap_percent", Style::percent, "MILP gap");
    show("policy_cost", Style::cost, "policy cost");
    show("gap_percent", Style::percent, "policy gap");
    result.notes = {"The plan is the MILP's: it fixes each hire in advance, on expected staff."};
    note_assumptions(job, result);
    if (!approximation.policy.empty()) {
      result.notes.emplace_back("The policy reacts: with fewer than s staff, hire up to S.");
    }
    return result;
  }

  Plans plans_;
  RunOptions run_;
  ApproximationOptions approximation_;
};

}  // namespace

std::shared_ptr<Command> approximate_command() { return std::make_shared<Approximate>(); }

}  // namespace headcount::cli
