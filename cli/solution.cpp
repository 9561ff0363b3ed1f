#include "solution.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include <headcount/advice.hpp>

namespace headcount::cli {
namespace {

// The rules of one period for a CSV cell, such as "0..0:1 2..2:3" or "8..:7".
std::string rules_cell(const Json& rules) {
  std::string text;
  for (const Json& rule : rules.items()) {
    const std::vector<Json>& parts = rule.items();
    text += fmt::format("{}{}..{}:{}", text.empty() ? "" : " ", parts[0].text(), parts[1].text(),
                        parts[2].text());
  }
  return text;
}

Rows policy_rows(const Job& job, const Policy& policy) {
  std::vector<Json> entries = policy_json(job.instance, policy).items();
  for (std::size_t i = 0; i < entries.size(); ++i) {
    entries[i].add("required_staff",
                   job.instance.periods()[i / job.instance.regime_count()].required_staff);
    for (const char* const key : {"rules", "dismissals"}) {
      entries[i].set(key, rules_cell(member_of(entries[i], key)));
    }
  }
  return rows_from({{"period"},
                    {"label"},
                    {"required_staff"},
                    {"s"},
                    {"S"},
                    {"rules"},
                    {"dismissals", where(job.shows("dismissal_cost"), as_csv)},
                    {"regime", where(job.shows("regimes"), as_csv)}},
                   std::move(entries));
}

Result table_of(const Job& job, const front::Solved& solved) {
  const Instance& instance = job.instance;
  const Policy& policy = solved.policy();
  const Advice advice = advise(instance, policy, job.provenance, job.control);
  const bool shows_risk = job.shows("service_level") && !advice.forecast.empty();
  const std::size_t regimes = instance.regime_count();
  std::vector<std::vector<Json>> rows;
  for (std::size_t i = 0; i < policy.size(); ++i) {
    const std::size_t index = i / regimes;
    const Level need = instance.periods()[index].required_staff;
    const double factor =
        job.shows("regimes") ? instance.data().regimes[i % regimes].need_factor.to_double() : 1;
    const bool is_marked = shows_risk && index < instance.lead_time();
    rows.push_back({index + 1, label_json(instance, index), regime_json(instance, i % regimes),
                    factor == 1 ? Json(need) : Json(factor * static_cast<double>(need)),
                    shows_risk && i % regimes == 0
                        ? Json((is_marked ? "* " : "") +
                               show_chance(advice.forecast[index].shortage_probability))
                        : Json(),
                    policy[i].is_s_S() ? Json(policy[i].s) : Json(),
                    policy[i].is_s_S() ? Json(policy[i].S) : Json(), advice.rules[i]});
  }
  Result result{.heading = {advice.today}, .notes = solved.in_words(instance)};
  result.rows = rows_of("",
                        {{"period"},
                         {"label"},
                         {"regime"},
                         {"need"},
                         {"P(shortage)", as_table, Style::digits},
                         {"s"},
                         {"S"},
                         {"decision"}},
                        std::move(rows));
  if (shows_risk && (regimes > 1 || instance.repeat_from())) {
    result.notes.push_back(fmt::format("The chance of a shortage is from today's staff{}.",
                                       regimes > 1 ? ", over all regimes" : ""));
  }
  if (shows_risk && instance.lead_time() > 0) {
    result.notes.emplace_back(
        "* No new hire can start by then, so the service level is not promised.");
  }
  std::ranges::move(policy_notes(instance, policy), std::back_inserter(result.notes));
  return result;
}

}  // namespace

std::vector<std::string> warnings_about(const Job& job, const front::Solved& solved) {
  return review(job.instance, job.provenance,
                {.optimal_policy = &solved.policy(), .control = job.control});
}

Result solution_result(const Job& job, const front::Solved& solved, Format format,
                       const Json& more) {
  Result result = format == as_table ? table_of(job, solved) : Result();
  result.warnings = warnings_about(job, solved);
  if (format == as_table) {
    return result;
  }
  const Json summary = solved.summary(job.instance);
  if (format == as_json) {
    result.add_members(summary);
    result.add_members(more);
    result.add("policy", policy_json(job.instance, solved.policy()));
    return result;
  }
  result.rows = policy_rows(job, solved.policy());
  for (const Json* const object : {&summary, &more}) {
    for (std::size_t i = 0; i < object->keys().size(); ++i) {
      const Json& value = object->items()[i];
      if (value.is(Json::Kind::array)) {
        result.add("expected_cost_low", value.items().front(), as_csv);
        result.add("expected_cost_high", value.items().back(), as_csv);
      } else if (value.is(Json::Kind::object)) {
        result.add("varied_field", member_of(value, "field"), as_csv);
        result.add("varied_value", member_of(value, "value"), as_csv);
      } else {
        result.add(object->keys()[i], value, as_csv);
      }
    }
  }
  return result;
}

}  // namespace headcount::cli
