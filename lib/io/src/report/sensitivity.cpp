#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include <headcount/advice.hpp>
#include <headcount/detail/preview.hpp>
#include <headcount/double.hpp>
#include <headcount/error.hpp>
#include <headcount/rational.hpp>

#include "field/value.hpp"
#include "report/markup.hpp"
#include "report/tables.hpp"

namespace headcount::detail {
namespace {

struct Guess {
  const char* field;
  const char* title;
  const char* in_words;
};

constexpr std::array guesses{Guess{"turnover", "Turnover", "the turnover"},
                             Guess{"fixed_cost", "Fixed cost", "the fixed cost"},
                             Guess{"hire_cost", "Hire cost", "the hire cost"},
                             Guess{"salary", "Salary", "the salary"},
                             Guess{"penalty", "Penalty", "the penalty"},
                             Guess{"dismissal_cost", "Dismissal cost", "the dismissal cost"}};

// The plan with a field times `factor`, or nothing when that changes no value.
std::optional<InstanceData> scaled(const Instance& plan, const PlanField& field,
                                   const Rational& factor) {
  InstanceData data = plan.data();
  FieldValues values = load_field(field, data);
  const FieldValues before = values;
  for (FieldValue& value : values) {
    if (Number* const number = std::get_if<Number>(&value.content)) {
      const Rational product = to_rational(*number) * factor;
      *number = field.kind == FieldKind::rate && product > 1 ? Number(1) : to_number(product);
    }
  }
  store_field(field, values, data);
  return values == before ? std::nullopt : std::optional(std::move(data));
}

// What follows if one guess is wrong. The last two are relative.
struct Trial {
  Level change = 0;
  double cost_change = 0;
  std::optional<double> loss{};  // Of the plan's own policy, unless that misses the service level.
};

std::optional<Trial> trial_of(InstanceData data, const Outlook& outlook, double optimal_cost,
                              bool raises_floors, const Control& control) {
  try {
    const Instance plan(std::move(data));
    const Solution<double> best = solve(plan, Double{}, control);
    const double kept = policy_cost(plan, outlook.policy, Double{}, control).value;
    const auto relative = [](double cost, double base) { return base > 0 ? cost / base - 1 : 0; };
    return Trial{first_change(plan, best.policy), relative(best.expected_cost, optimal_cost),
                 raises_floors && best.policy != outlook.policy
                     ? std::nullopt
                     : std::optional(std::max(relative(kept, best.expected_cost), 0.0))};
  } catch (const Cancelled&) {
    throw;
  } catch (const Error&) {
    return std::nullopt;  // Such as a penalty below the price of cover.
  }
}

// The guess with the greatest figure so far.
struct Leader {
  const char* guess = nullptr;
  double figure = 0;

  void consider(const Guess& other, double value) {
    *this = value > figure ? Leader{other.in_words, value} : *this;
  }
};

std::string findings_in_words(const Leader& decision, const Leader& loss, const Leader& cost) {
  std::string words = decision.guess == nullptr
                          ? "Today's decision is the same in all these cases."
                          : fmt::format("For today's decision, {} matters most.", decision.guess);
  if (loss.guess != nullptr && loss.figure >= 0.0005) {
    words += fmt::format(" Keeping this policy would lose most, {:.1f}%, if {} were wrong.",
                         100 * loss.figure, loss.guess);
  }
  return cost.guess == nullptr ? words
                               : words + fmt::format(" The cost moves most with {}.", cost.guess);
}

bool is_quick(const Instance& plan, double most_seconds, const Control& control) {
  constexpr double runs = 4 * guesses.size();  // Each is solved and priced twice.
  try {
    return control.force || runs * seconds_in_double(plan, control) <= most_seconds;
  } catch (const LimitError&) {
    return false;
  }
}

}  // namespace

std::string sensitivity_table(const Outlook& outlook, double optimal_cost, double most_seconds,
                              const Control& control) {
  const Instance& plan = outlook.instance;
  if (std::isnan(optimal_cost)) {
    return paragraph("This was left out, since only a range is known for the plan's own cost.",
                     "plain");
  }
  if (!is_quick(plan, most_seconds, control)) {
    return paragraph(
        "This was left out, since it would take long. Use --force to include it, or solve --vary "
        "for one guess.",
        "plain");
  }
  const Level today = first_change(plan, outlook.policy);
  HtmlTable table({"Guess", "If it is", "Best today", "Best cost", "Loss from keeping this policy"},
                  3);
  Leader decision;
  Leader loss;
  Leader cost;
  for (const Guess& guess : guesses) {
    for (const int quarters : {3, 5}) {
      const PlanField& field = *find_field(guess.field);
      std::optional<InstanceData> data = scaled(plan, field, Rational(quarters) / 4);
      if (!data) {
        continue;
      }
      const char* const side = quarters < 4 ? "25% lower" : "25% higher";
      const bool raises_floors =
          outlook.has("service_level") && field.name == "turnover" && quarters > 4;
      const std::optional<Trial> trial =
          trial_of(std::move(*data), outlook, optimal_cost, raises_floors, control);
      if (!trial) {
        table.add({guess.title, side, "such a plan is refused", "", ""});
        continue;
      }
      table.add({guess.title, side, change_in_words(plan, trial->change, count_of),
                 fmt::format("{:+.1f}%", 100 * trial->cost_change),
                 trial->loss ? fmt::format("{:.1f}%", 100 * *trial->loss)
                             : "may miss the service level"});
      decision.consider(guess, static_cast<double>(std::abs(trial->change - today)));
      loss.consider(guess, trial->loss.value_or(0));
      cost.consider(guess, std::abs(trial->cost_change));
    }
  }
  return paragraph(findings_in_words(decision, loss, cost), "plain") + table.html() +
         paragraph("Each row changes one guess. These figures are in double, with no certificate.");
}

}  // namespace headcount::detail
