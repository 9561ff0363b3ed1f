#include <fmt/format.h>

#include <utility>

#include <headcount/result_json.hpp>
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

Result result_of(const Job& job, const front::Solved& solved, Format format) {
  const Instance& instance = job.instance;
  const Policy& policy = solved.policy();
  Result result{.warnings = review(instance, job.provenance, {&policy})};
  if (format == as_json) {
    result.add_members(solved.summary(instance));
    result.add("policy", policy_json(instance, policy));
    return result;
  }
  result.rows = policy_rows(instance, policy);
  if (format == as_table) {
    result.notes = solved.in_words(instance);
    note_assumptions(job, result);
    for (std::string& note : policy_notes(instance, policy)) {
      result.notes.push_back(std::move(note));
    }
    return result;
  }
  const Json summary = solved.summary(instance);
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
    const front::Arithmetic arithmetic = arithmetic_.chosen();
    return answer_each(plans_, run_, console, [&](const Job& job) {
      return result_of(job, solve_in(arithmetic, job.instance, job.control), run_.format);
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
