#include <headcount/solve.hpp>

#include <algorithm>
#include <limits>

#include <headcount/detail/exactly.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/rounding.hpp>

#include "passes.hpp"

namespace headcount {
namespace {

using detail::Wide;

constexpr detail::SecondOpinion second_opinion;

/// A policy, some of whose periods are not yet proved.
struct Draft {
  Policy policy;
  std::vector<std::size_t> doubtful;  ///< Falling.
  std::optional<Level> measured_bound;
};

/// Takes whatever decisions `arithmetic` can prove. A period depends only on later ones, so the
/// pass stops at the earliest doubt. Says whether it ran.
template <class Arithmetic>
bool settle(Draft& draft, const detail::Model& model, Arithmetic arithmetic, const Control& control,
            double seconds = detail::prompt_seconds) {
  if (draft.doubtful.empty()) {
    return false;
  }
  const detail::Steps steps =
      draft.measured_bound ? measured_steps(model, draft.doubtful.back(), *draft.measured_bound, 0)
                           : optimal_steps(model, draft.doubtful.back(), 0, control);
  const std::size_t first = steps.back().period;
  const auto pass = run_if_prompt(model, steps, {}, arithmetic, control, seconds);
  if (!pass) {
    return false;
  }
  std::vector<std::size_t> left;
  for (const std::size_t t : draft.doubtful) {
    if (std::binary_search(pass->doubtful.rbegin(), pass->doubtful.rend(), t)) {
      left.push_back(t);
    } else {
      for (std::size_t i = 0; i < model.regimes(); ++i) {
        draft.policy[(t - 1) * model.regimes() + i] =
            pass->policy[(t - first) * model.regimes() + i];
      }
    }
  }
  draft.doubtful = std::move(left);
  return true;
}

/// Errors in double scale with the largest cost at any level. That can dwarf the optimum, as when
/// the penalty is vast. MPFR's errors scale with each value.
void tighten_cost(CertifiedSolution& solution, const detail::Model& model,
                  const detail::Steps& steps, const Control& control) {
  constexpr double widest = 1e-10;
  const auto [low, high] = solution.expected_cost_bounds;
  if (high - low <= widest * low) {
    return;
  }
  // No certificate is at stake, so `force` does not apply. The many cycles of a plan that repeats
  // often leave it a digit short, which is worth only a moment.
  const bool is_near = model.repeat_from && high - low <= 10 * widest * low;
  const auto pass = run_if_prompt(model, steps, {model.priced_staff()}, second_opinion,
                                  {control.progress}, detail::prompt_seconds / (is_near ? 10 : 1));
  if (pass) {
    const auto& [cost, error] = pass->cost;
    solution.expected_cost = std::max(0.0, to_double(cost));
    Real lowest = cost;
    Real highest = cost;
    mpfr_sub(lowest.get(), cost.get(), error.get(), MPFR_RNDD);
    mpfr_add(highest.get(), cost.get(), error.get(), MPFR_RNDU);
    solution.expected_cost_bounds = {std::max(0.0, mpfr_get_d(lowest.get(), MPFR_RNDD)),
                                     mpfr_get_d(highest.get(), MPFR_RNDU)};
    solution.stage = std::max(solution.stage, Stage::mpfr);
  }
}

detail::Sweep<double> in_double(detail::Sweep<Real> pass) {
  const Rational value = detail::exactly(pass.cost.value);
  const double cost = detail::finite(detail::to_wide(to_number(value)));
  const Rational error = detail::exactly(pass.cost.error) + abs(value - detail::exactly(cost));
  return {.policy = std::move(pass.policy),
          .doubtful = std::move(pass.doubtful),
          .cost = {cost, detail::round_up(detail::to_wide(to_number(error)))},
          .bound = pass.bound};
}

/// Whether MPFR may do better than `pass` on a plan that repeats. A chain that splits needs about a
/// dozen eliminations, which are cubic in its levels.
bool deserves_mpfr(const detail::Model& model, const detail::Sweep<double>& pass,
                   const Control& control) {
  if (!is_vague(model, pass.cost)) {
    return model.repeat_from && !pass.doubtful.empty();
  }
  return control.force || !may_split(model) ||
         detail::Elimination::affordable_rounds(model, model.shortest_cycle(), pass.bound) >= 12;
}

/// A later pass need not guess again at the level bound that an earlier one proved.
detail::Steps with_bound(Level bound, const detail::Model& model, const detail::Steps& steps) {
  return steps.front().measured ? measured_steps(model, 1, bound, model.priced_staff()) : steps;
}

/// The pass in double. It is in MPFR when errors in double hide the level bound, and when they
/// leave doubt in a plan that repeats, whose periods and cost all rest on one another.
std::pair<detail::Sweep<double>, Stage> first_pass(const detail::Model& model,
                                                   const detail::Steps& steps,
                                                   const Control& control) {
  const detail::Wanted wanted{model.priced_staff()};
  try {
    detail::Sweep<double> pass = run(model, steps, wanted, Double{}, control);
    if (deserves_mpfr(model, pass, control)) {
      if (auto better = run_if_prompt(model, with_bound(pass.bound, model, steps), wanted,
                                      second_opinion, control, detail::patient_seconds);
          better && to_double(better->cost.error) < pass.cost.error) {
        return {in_double(std::move(*better)), Stage::mpfr};
      }
    }
    return {std::move(pass), Stage::double_precision};
  } catch (const detail::BlurredBound&) {
    return {in_double(run(model, steps, wanted, second_opinion, control)), Stage::mpfr};
  }
}

/// Settles the doubts of `draft` in ever slower arithmetics. `stage` is the slowest that has run.
void settle_all(Draft& draft, Stage& stage, const detail::Model& model, const Control& control) {
  if (stage != Stage::mpfr && !model.repeat_from &&
      settle(draft, model, second_opinion, control, detail::patient_seconds)) {
    stage = Stage::mpfr;
  }
  if (settle(draft, model, Exact{}, {control.progress})) {
    stage = Stage::exact;
  }
  // Choices that differ only in a far tail, as two orders of the same hiring cycles do, part at
  // some number of digits long before the fractions would end.
  for (const int digits : {200, max_digits}) {
    if (settle(draft, model, detail::SecondOpinion{digits}, control)) {
      stage = std::max(stage, Stage::mpfr);
    }
  }
  if (control.force && settle(draft, model, Exact{}, control)) {
    stage = Stage::exact;
  }
}

}  // namespace

CertifiedSolution detail::certify(const detail::Model& model, const Control& control) {
  const detail::Steps steps = detail::optimal_steps(model, 1, model.priced_staff(), control,
                                                    detail::BoundSearch::closed_form);
  auto [pass, stage] = first_pass(model, steps, control);
  const auto [cost, error] = pass.cost;

  CertifiedSolution solution{{std::move(pass.policy), cost}, pass.doubtful.empty()};
  solution.expected_cost_bounds = {std::max(detail::round_down(Wide(cost) - error), 0.0),
                                   detail::round_up(Wide(cost) + error)};
  solution.stage = stage;
  // If the cost is still vague, MPFR has failed too, or would take too long.
  if (control.force || !is_vague(model, pass.cost)) {
    if (!solution.certified) {
      Draft draft{solution.policy, std::move(pass.doubtful),
                  steps.front().measured ? std::optional(pass.bound) : std::nullopt};
      settle_all(draft, solution.stage, model, control);
      solution.certified = draft.doubtful.empty();
      if (solution.certified) {
        solution.policy = std::move(draft.policy);
      }
    }
    tighten_cost(solution, model, with_bound(pass.bound, model, steps), control);
  }
  // The optimum and the cost of the first pass's policy are both within the error.
  solution.max_loss = solution.certified ? 0 : 2 * error;
  const auto [low, high] = solution.expected_cost_bounds;
  if (is_vague(model, {solution.expected_cost, (high - low) / 2})) {
    solution.expected_cost = std::numeric_limits<double>::quiet_NaN();
  }
  return solution;
}

CertifiedSolution solve(const Instance& instance, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  return detail::certify(detail::model_to_optimise(instance, control), control);
}

}  // namespace headcount
