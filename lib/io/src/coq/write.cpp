#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <string>
#include <vector>

#include <headcount/coq.hpp>
#include <headcount/error.hpp>

#include "text.hpp"

namespace headcount {
namespace {

constexpr std::string_view coq_preamble =
    R"((* Written by headcount prove. Answer.v and Definitions.v, which come with headcount, say what
   [optimal] means. To check this file against the compiled checker in DIR, run

     coqc -Q DIR Headcount FILE.v *)

From Headcount Require Import CheckerCorrect.
)";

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

std::string coq_policy(const PeriodPolicy& decision) {
  if (decision.is_s_S()) {
    return decision.s == 0 ? "no_hiring" : fmt::format("s_S {} {}", decision.s, decision.S);
  }
  std::string text;
  for (const Rule& rule : decision.rules) {
    text += fmt::format("{}rule {} {} {} ", text.empty() ? "" : "(", rule.from, rule.to,
                        rule.hire_up_to);
  }
  return text + "no_hiring" + std::string(decision.rules.size() - 1, ')');
}

/// The items of a list, one for each period, with the period's number and label beside it.
std::string coq_list(const std::vector<std::string>& items, const Instance& instance) {
  std::size_t width = 0;
  for (const std::string& item : items) {
    width = std::max(width, item.size() + 1);
  }
  const std::vector<std::string>& labels = instance.data().labels;
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    text += fmt::format("    {:{}}  (* {}{} *)\n", items[i] + (i + 1 < items.size() ? ";" : ""),
                        width, i + 1, labels.empty() ? "" : fmt::format(" {}", inert(labels[i])));
  }
  return text;
}

std::string coq_plan(const Instance& instance) {
  using Cells = std::array<std::string, 6>;
  std::vector<Cells> table{{"need", "turnover", "fixed_cost", "hire_cost", "salary", "penalty"}};
  for (const Period& period : instance.periods()) {
    table.push_back({std::to_string(period.required_staff), coq_number(period.turnover),
                     coq_number(period.fixed_cost), coq_number(period.hire_cost),
                     coq_number(period.salary), coq_number(period.penalty)});
  }
  std::vector<std::string> lines(table.size(), "Period");
  lines[0] = "(*    ";
  for (std::size_t column = 0; column < table[0].size(); ++column) {
    std::size_t width = 0;
    for (const Cells& cells : table) {
      width = std::max(width, cells[column].size());
    }
    for (std::size_t i = 0; i < table.size(); ++i) {
      lines[i] += fmt::format(" {:>{}}", table[i][column], width);
    }
  }
  return fmt::format(
      "Definition plan := {{|\n  periods := [\n    {} *)\n{}  ];\n"
      "  discount_of := {};\n  initial_staff := {}\n|}}.\n",
      lines[0], coq_list({lines.begin() + 1, lines.end()}, instance),
      coq_number(instance.discount()), instance.initial_staff());
}

std::string coq_theorem(const Proof& proof) {
  const auto& [instance, policy, low, high, hints] = proof;
  require_paper_model(instance, "a Coq file");
  validate(policy, instance);
  std::vector<std::string> decisions(policy.size());
  std::transform(policy.begin(), policy.end(), decisions.begin(), coq_policy);
  return fmt::format(
      R"({}{}
(* s_S s S: with fewer than s staff, hire up to S. rule a b S: with a to b staff, hire up to S. *)
Definition policy := [
{}  ].

(* In every period and at every level, no decision costs less than the policy's. The optimal cost
   is between these two numbers. *)
Theorem answer : optimal plan policy {} {}.
Proof.
  run_checker {{| top := {}; use_bound_B := {}; exact_periods := {}; exact_levels := {} |}}.
Qed.
)",
      instance.name().empty() ? "" : fmt::format("(* {} *)\n", inert(instance.name())),
      coq_plan(instance), coq_list(decisions, instance), coq_number(low), coq_number(high),
      hints.top, hints.use_bound_B, hints.exact_periods, hints.exact_levels);
}

}  // namespace

std::string to_coq(const std::vector<Proof>& proofs) {
  if (proofs.empty()) {
    throw InputError("the list of proofs", "empty", "at least one proof long");
  }
  std::string text(coq_preamble);
  if (proofs.size() == 1) {
    return text + "\n" + coq_theorem(proofs[0]);
  }
  for (std::size_t i = 0; i < proofs.size(); ++i) {
    text += fmt::format("\nModule Plan{0}.\n\n{1}\nEnd Plan{0}.\n", i + 1, coq_theorem(proofs[i]));
  }
  return text;
}

}  // namespace headcount
