#include <headcount/prove.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <headcount/audit.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/level_bounds.hpp>
#include <headcount/solve.hpp>

#include "prove/checker_work.hpp"
#include "prove/survey.hpp"

namespace headcount {
namespace {

using detail::Bound;
using detail::ChoiceReview;
using detail::Model;
using detail::Survey;

/// Half the widest cost interval, less what `outward` adds.
constexpr double widest_drift = 4.9e-10;

/// A short decimal just below `value` for a `direction` of -1, and just above it for 1.
Number outward(const Rational& value, int direction) {
  return Number::parse(to_decimal(value + direction * abs(value) / 1'000'000'000'000, 13));
}

/// An entry for each stage. Coq counts levels in unary, so a target past `top` is brought down as
/// far as the hire limit makes that the same decision.
Policy spelled_out(const Policy& policy, const Model& model, Level top) {
  Policy entries;
  for (std::size_t t = 1; t <= model.horizon(); ++t) {
    const Level most = model.stage(t).choices.most_offers();
    for (PeriodPolicy& decision : model.decisions(policy, t)) {
      if (decision.is_s_S()) {
        decision.S = std::min(decision.S, std::max(top, decision.s + most));
      }
      for (Rule& rule : decision.rules) {
        rule.hire_up_to = std::min(rule.hire_up_to, std::max(top, rule.to + 1 + most));
      }
      entries.push_back(std::move(decision));
    }
  }
  return entries;
}

/// The highest level to which any offers of the policy lead, from period `first` on.
Level highest_target(const Policy& policy, const Model& model, std::size_t first = 1) {
  Level highest = 0;
  for (std::size_t i = (first - 1) * model.regimes(); i < policy.size(); ++i) {
    for (const Rule& rule : policy[i].as_rules()) {
      highest = std::max(highest, detail::move_of(policy[i], model.stages[i].choices, rule.to));
    }
  }
  return highest;
}

/// The least top that holds all hires of the policy, and from which on its move never changes.
Level top_for(const Policy& policy, const Model& model) {
  Level top = highest_target(policy, model);
  for (const PeriodPolicy& decision : policy) {
    const std::vector<Rule> rules = decision.as_rules();
    top = std::max(top, rules.empty() ? 0 : rules.back().to);
    for (const Dismissal& rule : decision.dismissals) {
      top = std::max(top, rule.to ? *rule.to + 1 : rule.from);
    }
  }
  return top;
}

/// A plan that Coq can afford, as far as its level bounds and its solution tell.
struct Plan {
  Plan(const Instance& given, const Control& run) : instance(given), control(run) {
    if (instance.repeat_from()) {
      throw InputError("repeat_from", std::to_string(*instance.repeat_from()),
                       "left out, since prove covers only plans that end");
    }
    model = detail::translate(instance);
    top = std::max(model.initial_staff, detail::end_of_workload(instance));
    const bool measures_slopes = !extensions(instance).empty();
    if (!measures_slopes) {
      // One level past the bounds gives them room to spare, unless costs are flat there.
      top = std::max(top, std::ranges::max(level_bounds(instance, control)) + 1);
    }
    detail::require_checkable(instance, {.top = top}, control);

    best = solve(instance, control).policy;
    if (std::ranges::any_of(best, [](const PeriodPolicy& each) { return each.s == max_level; })) {
      level_bounds(instance, control);  // The checker needs them, and this says why there are none.
    }
    if (measures_slopes) {
      top = std::max(top, top_for(best, model) + 1);
    }
    const Level reach = std::max(model.initial_staff, highest_target(best, model));
    if (detail::interval_drift(instance, reach) > widest_drift) {
      detail::require_checkable(
          instance, {.top = top, .exact_periods = model.horizon(), .exact_levels = reach + 1},
          control);
    }
  }

  const Instance& instance;
  const Control& control;
  Model model{};
  Policy best{};
  Level top = 0;  ///< The first to try.
};

/// Finds a mistake in a policy, or else the hints with which Coq can prove it optimal.
class Examination {
 public:
  Examination(const Plan& plan, const Policy& policy)
      : plan_(plan),
        policy_(spelled_out(policy, plan.model, plan.top)),
        survey_(survey_up_to(plan.top)) {
    Level top = plan.top;
    const Level needed = top_for(policy_, plan.model);
    const Level highest = 16 * std::max(top, needed) + 1000;
    while (!settle(needed)) {
      top = top < needed ? std::min(needed, 2 * top) : top + top / 8 + 2;
      if (top > highest) {
        throw LimitError(fmt::format(
            "no level up to {} lets Coq rule out all the higher ones, as can happen when one more "
            "employee costs nothing, or just as much as a dismissal",
            highest));
      }
      survey_ = survey_up_to(top);
    }
  }

  const std::optional<Mistake>& mistake() const { return mistake_; }

  /// Requires that there is no mistake. The interval also holds `claimed_cost`.
  Proof proof(const std::optional<Number>& claimed_cost) {
    const Rational& cost = survey_.cost();
    double drift = detail::interval_drift(plan_.instance, reach(1, plan_.model.initial_staff));
    if (drift > widest_drift || !survey_.in_range(to_double(cost))) {
      need_fractions(1, plan_.model.initial_staff);
      drift = 0;
    }
    detail::require_checkable(plan_.instance, hints_, plan_.control);
    const Rational error = cost * Rational(drift);
    const Rational claimed = claimed_cost ? to_rational(*claimed_cost) : cost;
    return {plan_.instance, policy_, outward(std::min(cost - error, claimed), -1),
            outward(std::max(cost + error, claimed), 1), hints_};
  }

 private:
  Survey survey_up_to(Level top) const {
    detail::require_checkable(plan_.instance, {.top = top}, plan_.control);
    return {plan_.instance, plan_.model, top, plan_.control};
  }

  /// Finds a mistake or the hints, unless the top is too low for either.
  bool settle(Level needed) {
    hints_ = {.top = survey_.top(), .use_bound_B = survey_.needs_bound_B()};
    const std::vector<ChoiceReview> rounded = survey_.review(policy_);
    if (finds_mistake(rounded)) {
      return true;
    }
    if (survey_.top() < needed || worst_bound(rounded) == Bound::too_low) {
      return false;
    }
    for (std::size_t i = 0; i < rounded.size(); ++i) {
      if (const auto doubt = rounded[i].bound == Bound::close ? std::optional(survey_.top())
                                                              : rounded[i].last_doubt) {
        need_fractions(i / plan_.model.regimes() + 1, *doubt);
      }
    }
    if (hints_.exact_periods == 0) {
      return true;
    }
    detail::require_checkable(plan_.instance, hints_, plan_.control);
    const std::vector<ChoiceReview> exact = survey_.review_exactly(policy_, hints_);
    return finds_mistake(exact) || worst_bound(exact) == Bound::clears;
  }

  bool finds_mistake(const std::vector<ChoiceReview>& reviews) {
    const auto first = std::ranges::find_if(
        reviews, [](const ChoiceReview& review) { return review.mistake.has_value(); });
    mistake_ = first == reviews.end() ? std::nullopt : first->mistake;
    return mistake_.has_value();
  }

  static Bound worst_bound(const std::vector<ChoiceReview>& reviews) {
    return std::ranges::max(reviews, {}, &ChoiceReview::bound).bound;
  }

  /// The highest level on which G or C of period t at `level` rests.
  Level reach(std::size_t t, Level level) const {
    return std::max(level, highest_target(policy_, plan_.model, t));
  }

  void need_fractions(std::size_t t, Level level) {
    const std::size_t periods = plan_.model.horizon() + 1 - t;
    hints_.exact_levels = std::max(hints_.exact_levels, level + 1);
    if (periods > hints_.exact_periods) {
      hints_.exact_periods = periods;
      hints_.exact_levels = std::max(hints_.exact_levels, reach(t, level) + 1);
    }
  }

  const Plan& plan_;
  Policy policy_;
  Survey survey_;
  ProofHints hints_;
  std::optional<Mistake> mistake_;
};

std::string mistake_in_words(const Mistake& mistake, const Instance& instance) {
  const bool offers = instance.period(mistake.period).acceptance != 1;
  const auto doing = [&](Level target, std::string_view hire, std::string_view dismiss) {
    const Level change = target - mistake.staff;
    return change < 0    ? fmt::format("{} {}", dismiss, -change)
           : change == 0 ? fmt::format("{} nobody", hire)
           : offers      ? fmt::format("{} by {} offers", hire, change)
                         : fmt::format("{} up to {}", hire, target);
  };
  const std::vector<Regime>& regimes = instance.data().regimes;
  return fmt::format(
      "in period {}{} with {} staff the policy {}, {}", mistake.period,
      regimes.empty() ? "" : fmt::format(" and regime {}", regimes[mistake.regime].name),
      mistake.staff, doing(mistake.chosen, "hires", "dismisses"),
      mistake.forbidden
          ? "which falls short of the service level"
          : fmt::format("but {} costs less", doing(mistake.better, "hiring", "dismissing")));
}

Proof own_proof(const Plan& plan, const std::optional<Number>& claimed_cost) {
  Examination examination(plan, plan.best);
  if (const auto& mistake = examination.mistake()) {
    throw LimitError(
        fmt::format("the solver left a near-tie open, and {}; pass --force (Control::force)",
                    mistake_in_words(*mistake, plan.instance)));
  }
  return examination.proof(claimed_cost);
}

ProofAttempt judge(const Instance& instance, const ClaimedResult& result, const Control& control) {
  const Plan plan(instance, control);
  std::optional<Examination> examination;
  if (const std::optional<Policy> policy = result.policy_for(instance)) {
    try {
      validate(*policy, instance);
    } catch (const Error& misfit) {
      return {.reason = misfit.what()};
    }
    if (const auto& mistake = examination.emplace(plan, *policy).mistake()) {
      return {.reason = mistake_in_words(*mistake, instance), .mistake = mistake};
    }
  }
  if (const AuditEntry entry = audit(instance, result, {}, control); !entry.passed) {
    return {.reason =
                fmt::format("{}; the optimal cost is {:.12g}", entry.reason, entry.optimal_cost)};
  }
  return {.proof = examination ? examination->proof(result.expected_cost)
                               : own_proof(plan, result.expected_cost)};
}

}  // namespace

Proof prove(const Instance& instance, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  return own_proof(Plan(instance, control), std::nullopt);
}

ProofAttempt prove(const Instance& instance, const ClaimedResult& result, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  ProofAttempt attempt = judge(instance, result, control);
  attempt.cost_given = result.expected_cost.has_value();
  attempt.policy_given = result.policy.has_value();
  attempt.unread_keys = result.unread_keys;
  return attempt;
}

}  // namespace headcount
