#include <fmt/format.h>

#include <utility>

#include <headcount/json.hpp>
#include <headcount/solve.hpp>

#include "approximation.hpp"
#include "commands.hpp"

namespace headcount::cli {
namespace {

// The plan and the policy side by side. JSON has the policy apart, in the shape that solve gives.
Rows period_rows(const Instance& instance, const milp::Approximation& approximation) {
  std::vector<std::vector<Json>> rows;
  for (std::size_t i = 0; i < instance.horizon(); ++i) {
    const auto& [hires, level, staff, shortage] = approximation.plan[i];
    const bool has_policy = !approximation.policy.empty();
    rows.push_back({i + 1, label_json(instance, i), instance.periods()[i].required_staff, hires,
                    level, staff, shortage, has_policy ? Json(approximation.policy[i].s) : Json(),
                    has_policy ? Json(approximation.policy[i].S) : Json()});
  }
  return rows_of("plan",
                 {{"period"},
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
      const Instance instance = plans_.read_one(console, "--write-lp -");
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
    approximation_.write_lp(job, plans_);
    CertifiedSolution optimum = solve(job.instance, job.control);
    const auto approximation = milp::approximate(job.instance, approximation_.milp, job.control);
    const Comparison comparison = compare(job, approximation, std::move(optimum));

    Result result{.rows = period_rows(job.instance, approximation)};
    result.add("formulation", approximation_.formulation_name({&job.instance, 1}));
    result.add("tangents", approximation_.milp.tangents);
    result.add("thresholds", approximation_.thresholds_name());
    result.add("optimal_cost", comparison.optimum.expected_cost, everywhere, Style::cost);
    result.add("certified", comparison.optimum.certified, for_programs);
    result.add("milp_objective", approximation.objective, everywhere, Style::cost,
               "MILP objective");
    result.add("milp_gap_percent", comparison.milp_gap, everywhere, Style::percent, "MILP gap");
    result.add("policy_cost", comparison.policy_cost, everywhere, Style::cost);
    result.add("gap_percent", comparison.policy_gap, everywhere, Style::percent, "policy gap");
    result.notes = {"The plan is the MILP's: it fixes each hire in advance, on expected staff."};
    if (approximation.policy.empty()) {
      result.add("policy", nullptr, as_json);
    } else {
      result.add("policy", policy_json(job.instance, approximation.policy), as_json);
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
