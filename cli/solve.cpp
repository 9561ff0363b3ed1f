#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>
#include <utility>

#include <front/vary.hpp>
#include <headcount/advice.hpp>
#include <headcount/words.hpp>

#include "commands.hpp"
#include "frame/arithmetic.hpp"
#include "solution.hpp"

namespace headcount::cli {
namespace {

// What --vary asks for.
struct Varied {
  const PlanField* field = nullptr;
  std::vector<std::string> values{};

  // Commas part the values, except within brackets.
  static Varied parse(const std::string& text) {
    const std::size_t sign = text.find('=');
    if (sign == std::string::npos) {
      throw InputError("--vary", text, "FIELD=V1,V2,..., such as turnover=2%,3%");
    }
    Varied varied{&front::field_to_vary(text.substr(0, sign)), {""}};
    int depth = 0;
    for (const char c : text.substr(sign + 1)) {
      depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      if (c == ',' && depth == 0) {
        varied.values.emplace_back();
      } else if (c != ' ' || !varied.values.back().empty()) {
        varied.values.back() += c;
      }
    }
    for (const std::string& value : varied.values) {
      if (value.empty() ||
          (value.size() > 1 && value[0] == '0' && value[1] >= '0' && value[1] <= '9')) {
        throw InputError("--vary", text,
                         "values with a comma between each two, and none within a number");
      }
    }
    return varied;
  }
};

/// The cost, or its range where the digits of a figure are not proved.
Json cost_for_people(const front::Solved& solved, const Json& summary) {
  if (const auto* const proved = std::get_if<CertifiedSolution>(&solved.solution)) {
    const std::string words = show_proved_cost(proved->expected_cost, proved->expected_cost_bounds);
    if (words != show_cost(proved->expected_cost)) {
      return words;
    }
  }
  return member_of(summary, "expected_cost");
}

Result variations_for_people(const Job& job, const Varied& varied,
                             const std::vector<front::Variation>& variations) {
  std::vector<std::vector<Json>> rows;
  bool has_gain = false;
  bool has_gap = false;
  for (const auto& [plan, provenance, solved, loss] : variations) {
    const Json summary = solved.summary(plan);
    rows.push_back({varied.values[rows.size()],
                    change_in_words(plan, first_change(plan, solved.policy())),
                    cost_for_people(solved, summary), member_of(summary, "certified"),
                    loss ? Json(100 * *loss) : Json()});
    has_gain = has_gain || loss.value_or(0) < 0;
    has_gap = has_gap || !loss;
  }
  Result result;
  result.rows = rows_of("",
                        {{std::string(varied.field->name)},
                         {"today"},
                         {"expected_cost", as_table, Style::cost,
                          cost_is_per_cycle(job.instance) ? "cost of a cycle" : ""},
                         {"certified"},
                         {"loss", as_table, Style::percent}},
                        std::move(rows));
  result.notes.push_back(fmt::format(
      "The loss is what following the plan's own policy would add to the cost, if that "
      "value were true.{}{}",
      has_gain ? " Where it is negative, that policy misses the service level." : "",
      has_gap ? " It is left out where that policy cannot be followed or priced." : ""));
  note_assumptions(job, result);
  return result;
}

Result varied_result(const Job& job, const Varied& varied, front::Arithmetic arithmetic,
                     Format format) {
  const std::vector<front::Variation> variations =
      vary(arithmetic, job.instance, job.provenance, *varied.field, varied.values, job.control);
  std::set<std::string_view> fields{varied.field->name};
  for (const char* const field : {"dismissal_cost", "regimes"}) {
    fields.insert(job.shows(field) ? field : "");
  }
  std::vector<Result> results;
  for (const front::Variation& each : variations) {
    const Job own{each.plan,   job.control,     job.index, job.count,
                  job.threads, each.provenance, &fields};
    Result result = format == as_table
                        ? Result{.warnings = warnings_about(own, each.solved)}
                        : solution_result(own, each.solved, format, each.members(*varied.field));
    if (result.warnings) {
      for (std::string& warning : *result.warnings) {
        warning.insert(
            0, fmt::format("with {}={}, ", varied.field->name, varied.values[results.size()]));
      }
    }
    results.push_back(std::move(result));
  }
  if (format != as_table) {
    Result first = std::move(results.front());
    first.sequels.assign(std::make_move_iterator(results.begin() + 1),
                         std::make_move_iterator(results.end()));
    return first;
  }
  Result table = variations_for_people(job, varied, variations);
  std::vector<std::string>& warnings = table.warnings.emplace();
  for (const Result& result : results) {
    std::ranges::copy(result.warnings.value_or(std::vector<std::string>()),
                      std::back_inserter(warnings));
  }
  return table;
}

class Solve : public Command {
 public:
  About about() const override {
    return {"solve",
            "Find the best hiring policy and its expected cost",
            {"headcount solve examples/clinic.json",
             "headcount solve examples/clinic.csv --initial-staff 30 --format csv",
             "headcount solve examples/clinic.json --vary penalty=150,250,400",
             "headcount solve examples/clinic.json --arithmetic exact --format json"}};
  }

  void declare(Options& options) override {
    options.custom("--vary", "FIELD=V1,V2,...",
                   "Solve for each of these values, and price the plan's own policy on it",
                   [this](const std::string& text) { varied_ = Varied::parse(text); });
    arithmetic_.declare(options);
    run_.declare(options);
    plans_.declare(options);
  }

  int run(Console& console) const override {
    const front::Arithmetic arithmetic = arithmetic_.chosen();
    return answer_each(plans_, run_, console, [&](const Job& job) {
      if (varied_.field != nullptr) {
        return varied_result(job, varied_, arithmetic, run_.format);
      }
      return solution_result(job, solve_in(arithmetic, job.instance, job.control), run_.format);
    });
  }

 private:
  Plans plans_;
  RunOptions run_;
  ArithmeticOptions arithmetic_;
  Varied varied_;
};

}  // namespace

std::shared_ptr<Command> solve_command() { return std::make_shared<Solve>(); }

}  // namespace headcount::cli
