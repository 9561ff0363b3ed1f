#include <fmt/format.h>

#include <utility>

#include <headcount/exact.hpp>
#include <headcount/result_json.hpp>
#include <headcount/solve.hpp>
#include <headcount/words.hpp>

#include "commands.hpp"
#include "frame/arithmetic.hpp"
#include "frame/batch.hpp"

namespace headcount::cli {
namespace {

// The rules of one period for a CSV cell, such as "0..0:1 2..2:3".
std::string rules_cell(const PeriodPolicy& decision) {
  std::string text;
  for (const Rule& rule : decision.rules) {
    text +=
        fmt::format("{}{}..{}:{}", text.empty() ? "" : " ", rule.from, rule.to, rule.hire_up_to);
  }
  return text;
}

Rows policy_rows(const Instance& instance, Policy policy) {
  return {.columns = {{"period"},
                      {"label"},
                      {"required_staff", everywhere, Style::plain, "need"},
                      {"s"},
                      {"S"},
                      {"rules", as_csv},
                      {"decision", as_table}},
          .count = instance.horizon(),
          .row = [&instance, policy = std::move(policy)](std::size_t i) -> std::vector<Json> {
            const PeriodPolicy& decision = policy[i];
            return {i + 1,
                    label_json(instance, i),
                    instance.periods()[i].required_staff,
                    decision.is_s_S() ? Json(decision.s) : Json(),
                    decision.is_s_S() ? Json(decision.S) : Json(),
                    rules_cell(decision),
                    in_words(decision, instance.periods()[i])};
          }};
}

// The table format says the summary in words: the `cost`, and then each arithmetic's `remarks`.
Result result_of(const Job& job, const Json& summary, const Policy& policy, const std::string& cost,
                 std::vector<std::string> remarks, Format format) {
  const Instance& instance = job.instance;
  Result result;
  if (format == as_json) {
    result.add_members(summary);
    result.add("policy", policy_json(instance, policy));
    return result;
  }
  result.rows = policy_rows(instance, policy);
  if (format == as_table) {
    result.notes = policy_notes(instance, policy);
    remarks.insert(remarks.begin(), cost_in_words(instance) + ": " + cost);
    result.notes.insert(result.notes.begin(), remarks.begin(), remarks.end());
  }
  for (std::size_t i = 0; i < summary.keys().size(); ++i) {
    const Json& value = summary.items()[i];
    if (value.is(Json::Kind::array)) {
      result.add("expected_cost_low", value.items().front(), as_csv);
      result.add("expected_cost_high", value.items().back(), as_csv);
    } else {
      result.add(summary.keys()[i], value, as_csv);
    }
  }
  return result;
}

Result solve_certified(const Job& job, Format format) {
  const CertifiedSolution solution = solve(job.instance, job.control);
  std::vector<std::string> remarks;
  if (format == as_table) {
    remarks.push_back(certificate_in_words(solution));
  }
  if (!solution.certified) {
    remarks.emplace_back("Use --force to settle the tie, however long it takes.");
  }
  return result_of(job, summary_json(job.instance, solution), solution.policy,
                   format == as_table ? show_cost(solution.expected_cost) : "", std::move(remarks),
                   format);
}

Result solve_double(const Job& job, Format format) {
  const auto [policy, cost] = solve(job.instance, Double{}, job.control);
  return result_of(
      job, summary_json(job.instance, "double", cost), policy, show_cost(cost),
      {"Computed in double with no certificate, so a near-tie may be decided wrongly."}, format);
}

Result solve_mpfr(const Job& job, int digits, Format format) {
  const auto [policy, cost] = solve(job.instance, Mpfr{digits}, job.control);
  const std::string decimal = to_decimal(cost, digits);
  return result_of(job, summary_json(job.instance, "mpfr", to_rational(cost), digits), policy,
                   decimal, {fmt::format("Computed in MPFR to {} digits.", digits)}, format);
}

Result solve_exact(const Job& job, int digits, Format format) {
  const auto [policy, cost] = solve(job.instance, Exact{}, job.control);
  const Json summary = summary_json(job.instance, "exact", cost, digits);
  return result_of(job, summary, policy, member_of(summary, "expected_cost_decimal").text(),
                   {"Exactly: " + member_of(summary, "expected_cost_exact").text()}, format);
}

class Solve : public Command {
 public:
  About about() const override {
    return {"solve",
            "Find the best hiring policy and its expected cost",
            {"headcount solve examples/clinic.json",
             "headcount solve examples/clinic.csv --initial-staff 30 --format csv",
             "headcount solve examples/clinic.json --arithmetic exact --format json"}};
  }

  void declare(Options& options) override {
    arithmetic_.declare(options);
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    arithmetic_.validate();
    return answer_each(plans_, run_, console, [this](const Job& job) {
      switch (arithmetic_.kind) {
        case Arithmetic::double_precision:
          return solve_double(job, run_.format);
        case Arithmetic::mpfr:
          return solve_mpfr(job, arithmetic_.digits(), run_.format);
        case Arithmetic::exact:
          return solve_exact(job, arithmetic_.digits(), run_.format);
        default:
          return solve_certified(job, run_.format);
      }
    });
  }

 private:
  Plans plans_;
  RunOptions run_;
  ArithmeticOptions arithmetic_;
};

}  // namespace

std::shared_ptr<Command> solve_command() { return std::make_shared<Solve>(); }

}  // namespace headcount::cli
