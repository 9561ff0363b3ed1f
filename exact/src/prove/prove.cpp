#include <headcount/prove.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <functional>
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

using detail::Survey;

/// Half the widest cost interval, less what `outward` adds.
constexpr double widest_drift = 4.9e-10;

/// A short decimal just below `value` for a `direction` of -1, and just above it for 1.
Number outward(const Rational& value, int direction) {
  return Number::parse(to_decimal(value + direction * abs(value) / 1'000'000'000'000, 13));
}

Level highest_target(const PeriodPolicy& decision) {
  Level highest = 0;
  for (const Rule& rule : decision.as_rules()) {
    highest = std::max(highest, rule.hire_up_to);
  }
  return highest;
}

Survey survey_up_to(Level top, const Instance& instance, const Control& control) {
  detail::require_checkable(instance, {.top = top}, control);
  return {instance, top, control};
}

/// One level past the bounds gives them room to spare, unless costs are flat there.
Survey survey_past_bounds(const Instance& instance, const Control& control) {
  require_paper_model(instance, "prove");
  const std::vector<Level> bounds = level_bounds(instance, control);
  const Level bound = *std::max_element(bounds.begin(), bounds.end());
  return survey_up_to(std::max(bound + 1, instance.initial_staff()), instance, control);
}

/// Finds a mistake in a policy, or else the hints with which Coq can prove it optimal.
class Examination {
 public:
  Examination(const Instance& instance, Survey survey, Policy policy, const Control& control)
      : instance_(instance),
        control_(control),
        survey_(std::move(survey)),
        policy_(std::move(policy)) {
    cover_tied_targets();
    hints_ = {.top = survey_.top(), .use_bound_B = survey_.needs_bound_B()};
    for (std::size_t t = 1; t <= instance.horizon() && !mistake_; ++t) {
      compare_rounded(t);
    }
    if (!mistake_ && !doubts_.empty()) {
      detail::require_checkable(instance_, hints_, control_);
      compare_exactly();
    }
  }

  const std::optional<Mistake>& mistake() const { return mistake_; }

  /// Requires that there is no mistake. The interval also holds `claimed_cost`.
  Proof proof(const std::optional<Number>& claimed_cost) {
    const Rational& cost = survey_.cost();
    double drift = survey_.drift(reach(1, instance_.initial_staff()));
    if (drift > widest_drift || !survey_.in_range(to_double(cost))) {
      need_fractions(1, instance_.initial_staff());
      drift = 0;
    }
    detail::require_checkable(instance_, hints_, control_);
    const Rational error = cost * Rational(drift);
    const Rational claimed = claimed_cost ? to_rational(*claimed_cost) : cost;
    return {instance_, policy_, outward(std::min(cost - error, claimed), -1),
            outward(std::max(cost + error, claimed), 1), hints_};
  }

 private:
  /// Where costs are flat, a target past the level bound may be as good as any.
  void cover_tied_targets() {
    for (std::size_t t = 1; t <= instance_.horizon(); ++t) {
      const Level target = highest_target(policy_[t - 1]);
      while (target > survey_.top() && !survey_.bound_clears(t)) {
        survey_ = survey_up_to(std::min(target, 2 * survey_.top()), instance_, control_);
      }
    }
  }

  /// The highest level on which G or C of period t at `level` rests.
  Level reach(std::size_t t, Level level) const {
    for (; t <= instance_.horizon(); ++t) {
      level = std::max(level, std::min(highest_target(policy_[t - 1]), survey_.top()));
    }
    return level;
  }

  void need_fractions(std::size_t t, Level level) {
    hints_.exact_periods = std::max(hints_.exact_periods, instance_.horizon() + 1 - t);
    hints_.exact_levels = std::max(hints_.exact_levels, reach(t, level) + 1);
  }

  void compare_rounded(std::size_t t) {
    const detail::ChoiceReview choices = survey_.choices(t, policy_[t - 1]);
    mistake_ = choices.mistake;
    for (const Rule& rule : policy_[t - 1].as_rules()) {
      if (rule.hire_up_to > survey_.top() && (!mistake_ || rule.from < mistake_->staff)) {
        mistake_ = {t, rule.from, rule.hire_up_to, survey_.best_from(t, rule.from)};
      }
    }
    if (choices.last_doubt) {
      doubts_.push_back(t);
      need_fractions(t, *choices.last_doubt);
    }
    if (!survey_.bound_clears(t)) {
      need_fractions(t, survey_.top());
    }
  }

  void compare_exactly() {
    for (const std::size_t t : doubts_) {
      const auto table = tabulate(instance_, t, {0, hints_.exact_levels - 1}, Exact{}, control_);
      std::vector<Rational> G;
      G.reserve(table.rows.size());
      for (const Row<Rational>& row : table.rows) {
        G.push_back(row.G);
      }
      const Rational fixed_cost = to_rational(instance_.period(t).fixed_cost);
      mistake_ = detail::compare_choices(t, policy_[t - 1], G, fixed_cost, std::less()).mistake;
      if (mistake_) {
        return;
      }
    }
  }

  const Instance& instance_;
  const Control& control_;
  Survey survey_;
  Policy policy_;
  ProofHints hints_;
  std::vector<std::size_t> doubts_;  ///< The periods with a comparison that intervals leave open.
  std::optional<Mistake> mistake_;
};

std::string mistake_in_words(const Mistake& mistake) {
  const auto hiring = [&](Level target) {
    return target == mistake.staff ? std::string("nobody") : fmt::format("up to {}", target);
  };
  return fmt::format("in period {} with {} staff the policy hires {}, but hiring {} costs less",
                     mistake.period, mistake.staff, hiring(mistake.chosen), hiring(mistake.better));
}

Proof own_proof(const Instance& instance, Survey survey, const std::optional<Number>& claimed_cost,
                const Control& control) {
  Examination examination(instance, std::move(survey), solve(instance, control).policy, control);
  if (const auto& mistake = examination.mistake()) {
    throw LimitError(
        fmt::format("the solver left a near-tie open, and {}; pass --force (Control::force)",
                    mistake_in_words(*mistake)));
  }
  return examination.proof(claimed_cost);
}

ProofAttempt judge(const Instance& instance, const ClaimedResult& result, const Control& control) {
  Survey survey = survey_past_bounds(instance, control);
  std::optional<Examination> examination;
  if (const std::optional<Policy> policy = result.policy_for(instance)) {
    try {
      validate(*policy, instance);
    } catch (const Error& misfit) {
      return {.reason = misfit.what()};
    }
    if (const auto& mistake = examination.emplace(instance, survey, *policy, control).mistake()) {
      return {.reason = mistake_in_words(*mistake), .mistake = mistake};
    }
  }
  if (const AuditEntry entry = audit(instance, result, {}, control); !entry.passed) {
    return {.reason =
                fmt::format("{}; the optimal cost is {:.12g}", entry.reason, entry.optimal_cost)};
  }
  return {.proof = examination
                       ? examination->proof(result.expected_cost)
                       : own_proof(instance, std::move(survey), result.expected_cost, control)};
}

}  // namespace

Proof prove(const Instance& instance, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  return own_proof(instance, survey_past_bounds(instance, control), std::nullopt, control);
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
