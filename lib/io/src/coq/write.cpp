#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include <headcount/coq.hpp>
#include <headcount/error.hpp>

#include "text.hpp"

namespace headcount {
namespace {

constexpr std::string_view coq_preamble =
    R"((* Written by headcount prove. The module that is imported last says what [optimal] means, and
   comes with headcount. To check this file against the compiled checker in DIR, run

     coqc -Q DIR Headcount FILE.v *)

From Headcount Require Import CheckerCorrect.
)";

/// What GeneralAnswer.v has beyond the paper's model. Any other field must not vanish from a file.
constexpr auto coq_fields = std::to_array<std::string_view>(
    {"hire_limit", "acceptance", "workload_turnover", "turnover_shocks", "forecast_error",
     "need_scenarios", "cover", "lead_time", "incoming_staff", "service_level", "dismissal_cost",
     "regimes", "initial_regime"});

/// A user's text for a comment. Coq nests comments and reads strings inside them, so each star and
/// quote becomes a question mark, as does all that could hide text from a reader or end the line.
std::string inert(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::string_view character =
        text.substr(0, std::max<std::size_t>(detail::utf8_length(text), 1));
    const auto first = static_cast<unsigned char>(character[0]);
    const bool plain = first >= ' ' && first <= '~' && first != '*' && first != '"';
    // U+0080 to U+009F are controls, and U+2000 to U+207F hold the marks that reorder text.
    const bool letter = character.size() > 1 && character >= "\xC2\xA0" &&
                        (character < "\xE2\x80" || character >= "\xE2\x82");
    result += plain || letter ? character : "?";
    text.remove_prefix(character.size());
  }
  return result;
}

std::string coq_number(const Number& number) {
  const std::string text = number.to_string();
  return number < 0 || text.find('/') != std::string::npos ? fmt::format("({})", text) : text;
}

std::string coq_option(const std::optional<Number>& number) {
  return number ? fmt::format("(Some {})", coq_number(*number)) : "None";
}

/// A list on one line, or `otherwise` in place of an empty one.
std::string coq_row(const auto& items, const auto& text_of, std::string_view otherwise = "") {
  std::vector<std::string> texts(items.size());
  std::transform(items.begin(), items.end(), texts.begin(), text_of);
  return fmt::format("[{}{}]", fmt::join(texts, "; "), items.empty() ? otherwise : "");
}

std::string coq_pairs(const auto& items, std::string_view otherwise) {
  const auto pair = [](const auto& item) {
    const auto& [first, second] = item;
    return fmt::format("({}, {})", first.to_string(), second.to_string());
  };
  return coq_row(items, pair, otherwise);
}

std::string coq_policy(const PeriodPolicy& decision) {
  std::vector<std::string> parts;
  for (const Dismissal& rule : decision.dismissals) {
    parts.push_back(rule.to ? fmt::format("dismiss {} {} {}", rule.from, *rule.to, rule.down_to)
                            : fmt::format("dismiss_from {} {}", rule.from, rule.down_to));
  }
  for (const Rule& rule : decision.rules) {
    parts.push_back(fmt::format("rule {} {} {}", rule.from, rule.to, rule.hire_up_to));
  }
  if (decision.is_s_S() && decision.s > 0) {
    parts.push_back(fmt::format("s_S {} {}", decision.s, decision.S));
  } else if (parts.empty()) {
    return "no_hiring";
  } else {
    parts.back() += " no_hiring";
  }
  return fmt::format("{}{}", fmt::join(parts, " ("), std::string(parts.size() - 1, ')'));
}

/// The items of a list, one on each line, with its note beside it.
std::string coq_list(const std::vector<std::string>& items, const std::vector<std::string>& notes) {
  constexpr std::size_t widest_aligned = 200;
  std::size_t width = 0;
  for (const std::string& item : items) {
    width = std::max(width, item.size() < widest_aligned ? item.size() + 1 : 0);
  }
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    text += fmt::format("    {:{}}  (* {} *)\n", items[i] + (i + 1 < items.size() ? ";" : ""),
                        width, inert(notes[i]));
  }
  return text;
}

/// The number and label of period t.
std::string period_note(const Instance& instance, std::size_t t) {
  const std::vector<std::string>& labels = instance.data().labels;
  return labels.empty() ? std::to_string(t) : fmt::format("{} {}", t, labels[t - 1]);
}

/// The rows of `periods`, under a heading. The paper's model has the first six columns.
std::string coq_periods(const Instance& instance, bool general) {
  using Cells = std::vector<std::string>;
  std::vector<Cells> table{{"need", "turnover", "fixed_cost", "hire_cost", "salary", "penalty",
                            "hire_limit", "acceptance", "workload_turnover", "forecast_error",
                            "service_level", "dismissal_cost"}};
  std::vector<std::string> notes;
  for (const Period& period : instance.periods()) {
    notes.push_back(period_note(instance, table.size()));
    table.push_back({std::to_string(period.required_staff), coq_number(period.turnover),
                     coq_number(period.fixed_cost), coq_number(period.hire_cost),
                     coq_number(period.salary), coq_number(period.penalty),
                     period.hire_limit ? fmt::format("(Some {}%N)", *period.hire_limit) : "None",
                     coq_number(period.acceptance), coq_number(period.workload_turnover),
                     coq_number(period.forecast_error), coq_option(period.service_level),
                     coq_option(period.dismissal_cost)});
  }
  std::vector<std::string> lines(table.size(), "Period");
  lines[0] = "(*    ";
  for (std::size_t column = 0; column < (general ? table[0].size() : 6); ++column) {
    std::size_t width = 0;
    for (const Cells& cells : table) {
      width = std::max(width, cells[column].size());
    }
    for (std::size_t i = 0; i < table.size(); ++i) {
      lines[i] += fmt::format(" {:>{}}", table[i][column], width);
    }
  }
  return fmt::format("    {} *)\n{}", lines[0], coq_list({lines.begin() + 1, lines.end()}, notes));
}

/// The fields that only the plan of GeneralAnswer.v has.
std::string coq_general_fields(const Instance& instance) {
  const InstanceData& data = instance.data();
  std::vector<Regime> at_least_one = data.regimes;
  if (at_least_one.empty()) {
    at_least_one.emplace_back().next = {1};
  }
  std::vector<std::string> regimes;
  std::vector<std::string> names;
  for (const Regime& regime : at_least_one) {
    names.push_back(
        fmt::format("{}{}{}", regimes.size(), regime.name.empty() ? "" : " ", regime.name));
    regimes.push_back(fmt::format("Regime {} {} {}", coq_number(regime.need_factor),
                                  coq_number(regime.turnover_factor),
                                  coq_row(regime.next, coq_number)));
  }
  std::vector<Level> incoming = data.incoming_staff;
  incoming.resize(std::min(incoming.size(), data.lead_time));  // The rest are 0.
  return fmt::format(R"(;
  turnover_shocks := {}%Q;  (* factor, probability *)
  need_scenarios := {}%Q;  (* factor, probability *)
  cover := {}%Q;  (* share, factor *)
  lead_time_of := {};
  incoming_staff := [{}]%nat;
  regimes_of := [  (* need_factor turnover_factor next *)
{}  ]%Q;
  initial_regime := {})",
                     coq_pairs(data.turnover_shocks, "(1, 1)"),
                     coq_pairs(data.need_scenarios, "(1, 1)"), coq_pairs(data.cover, ""),
                     data.lead_time, fmt::join(incoming, "; "), coq_list(regimes, names),
                     instance.initial_regime());
}

/// How to read the policy, as far as this plan needs it.
std::string policy_legend(const Instance& instance) {
  const auto anywhere = [&](auto has) { return std::ranges::any_of(instance.periods(), has); };
  std::string text =
      "s_S s S: with fewer than s staff, hire up to S. rule a b S: with a to b staff, hire up to "
      "S.";
  if (anywhere([](const Period& period) { return period.hire_limit || period.acceptance != 1; })) {
    text +=
        "\n   To hire up to S from x staff is to make S - x offers, or as many as the limit "
        "allows.";
  }
  if (anywhere([](const Period& period) { return period.dismissal_cost.has_value(); })) {
    text +=
        "\n   dismiss a b U: with a to b staff, go down to U. dismiss_from a U: the same from a "
        "on.";
  }
  if (instance.lead_time() > 0) {
    text +=
        "\n   Under the lead time, each level is the committed staff: at work or still to start.";
  }
  return text;
}

std::string coq_decisions(const Instance& instance, const Policy& policy) {
  const std::vector<Regime>& regimes = instance.data().regimes;
  std::vector<std::string> decisions;
  std::vector<std::string> notes;
  for (std::size_t t = 1; t <= instance.horizon(); ++t) {
    for (std::size_t i = 0; i < instance.regime_count(); ++i) {
      decisions.push_back(coq_policy(decision_in(policy, instance, t, i)));
      notes.push_back(period_note(instance, t) + (regimes.empty() ? "" : ", " + regimes[i].name));
    }
  }
  return coq_list(decisions, notes);
}

std::string coq_theorem(const Proof& proof) {
  const auto& [instance, policy, low, high, hints] = proof;
  for (const std::string_view field : extensions(instance)) {
    if (std::ranges::find(coq_fields, field) == coq_fields.end()) {
      throw InputError(std::string(field), "given", "left out, since Coq's model does not have it");
    }
  }
  validate(policy, instance);
  const bool general = !extensions(instance).empty();
  return fmt::format(
      R"(Import Headcount.{}.

{}Definition plan := {{|
  periods := [
{}  ]{};
  discount_of := {};
  initial_staff := {}{}
|}}.

(* {} *)
Definition policy := [
{}  ].

(* In every period and at every level, no decision costs less than the policy's. The optimal cost
   is between these two numbers. *)
Theorem answer : optimal plan policy {} {}.
Proof.
  run_checker {{| top := {}; use_bound_B := {}; exact_periods := {}; exact_levels := {} |}}.
Qed.
)",
      general ? "GeneralAnswer" : "Answer",
      instance.name().empty() ? "" : fmt::format("(* {} *)\n", inert(instance.name())),
      coq_periods(instance, general), general ? "%Q" : "", coq_number(instance.discount()),
      instance.initial_staff(), general ? coq_general_fields(instance) : "",
      policy_legend(instance), coq_decisions(instance, policy), coq_number(low), coq_number(high),
      hints.top, hints.use_bound_B, hints.exact_periods, hints.exact_levels);
}

}  // namespace

std::string to_coq(const std::vector<Proof>& proofs) {
  if (proofs.empty()) {
    throw InputError("the list of proofs", "empty", "at least one proof long");
  }
  std::string text(coq_preamble);
  if (proofs.size() == 1) {
    return text + coq_theorem(proofs[0]);
  }
  for (std::size_t i = 0; i < proofs.size(); ++i) {
    text += fmt::format("\nModule Plan{0}.\n\n{1}\nEnd Plan{0}.\n", i + 1, coq_theorem(proofs[i]));
  }
  return text;
}

}  // namespace headcount
