#include "solve/level_search.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/detail/drive.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/level_bounds.hpp>

#include "bounds/bounds.hpp"
#include "solve/double_method.hpp"

namespace headcount {
namespace detail {
namespace {

/// Whether a search could pay. On a chain that may split, each try could take long and fail. Bounds
/// A and B are kept unless they are far above every need.
bool is_worth_a_search(const Model& model, const Steps& steps, Level bound) {
  constexpr Level small = 1024;
  if (!steps.front().optimises()) {
    return false;
  }
  return steps.front().measured || model.repeat_from
             ? !(model.repeat_from && may_split(model)) && double_work(model, steps).within(0.5)
             : bound > std::max(small, 4 * model.peak_need());
}

}  // namespace

Level rough_bound(const Model& model) {
  std::vector<bool> never_pays;
  double most = 0;
  for (std::size_t k = 0; k < model.stages.size(); ++k) {
    const std::size_t t = k / model.regimes() + 1;
    const Stage& stage = model.stages[k];
    const Wide stay = stage.leaving.chance_at(max_level).stay;
    const Wide upkeep =
        to_wide(stage.choices.hire_cost) * (1 - stay) + to_wide(stage.own.salary) * stay;
    // The newsvendor's level, where the penalties saved no longer pay for one more employee.
    const auto fractile = static_cast<double>(upkeep / (upkeep + to_wide(stage.own.penalty)));
    const double need =
        real(stage.own.charged.level_at_rate(upkeep > 0 ? std::min(fractile, 0.5) : 0));
    const bool last = t == model.horizon() && !model.repeat_from;
    const Wide ahead =
        last || upkeep <= 0 ? 0 : std::min<Wide>(to_wide(stage.choices.fixed_cost) / upkeep, need);
    // Hires must last through the lead time, and a dismissal pays only for so many spare periods.
    const Wide spare = stage.choices.dismissal_cost && to_wide(stage.own.salary) > 0
                           ? to_wide(*stage.choices.dismissal_cost) / to_wide(stage.own.salary)
                           : 0;
    const double lasts =
        std::pow(static_cast<double>(stay),
                 static_cast<double>(model.lead_time + 1) + static_cast<double>(spare));
    const double target = std::max((need + 3 * std::sqrt(need) + 4) / std::max(lasts, 0.25),
                                   real(stage.choices.floor.staff)) +
                          std::max(static_cast<double>(ahead), need / 8);
    // Offers cost nothing, so however few are accepted, enough are made if hiring pays at all.
    const double acceptance = stage.choices.acceptance.value_or(1).to_double();
    if (acceptance < 0.25 && never_pays.empty()) {
      never_pays = hiring_never_pays(model);
    }
    const double hires = acceptance < 0.25 && never_pays[t - 1] ? 0 : target;
    const double declined = std::min(hires * (1 / std::max(acceptance, 1e-30) - 1),
                                     (1 - acceptance) * real(stage.choices.most_offers()) * 2);
    most = std::max(most, (target + declined) * (model.repeat_from ? 1.125 : 1));
  }
  return static_cast<Level>(std::min(most, real(max_level)));
}

Level likely_bound(const Model& model) {
  constexpr Level coarse_need = 500;
  const Level unit = model.peak_need() / coarse_need;
  if (unit < 64) {
    return rough_bound(model);
  }
  const Model coarse = model.coarsened(unit);
  const Level bound =
      tight_steps(coarse,
                  measured_steps(coarse, 1, std::max(rough_bound(coarse), coarse.peak_need()), 0),
                  {}, {})
          .front()
          .bound;
  return std::min((bound + bound / 32) * unit, max_level);
}

Steps tight_steps(const Model& model, const Steps& steps, Wanted wanted, const Control& control) {
  Level known = 0;
  for (const Step& step : steps) {
    known = std::max(known, step.bound);
  }
  if (!is_worth_a_search(model, steps, known)) {
    return steps;
  }
  const Control quiet{[&](const Progress&) { return Reporter(control, "bounds")(0), true; }};
  DoubleMethod method{model, quiet};
  const std::size_t first = steps.back().period;
  const Level most = steps.front().measured ? max_level : model.repeat_from ? known - 1 : known / 2;
  try {
    for (Level bound = model.peak_need(); bound <= most; bound = raised(bound, 16)) {
      const Steps trial = measured_steps(model, first, bound, 0);
      const Reach reach = attempt(model, trial, {}, method, quiet).reach;
      if (reach == Reach::proved) {
        return measured_steps(model, first, bound, wanted.highest());
      }
      if (reach == Reach::blurred || !double_work(model, trial).within(0.5)) {
        break;
      }
    }
  } catch (const LimitError&) {
    // The costs are past the range of double, which the slower arithmetic may not mind.
  } catch (const NoOptimumError&) {
    // That is of a period before the first, since `steps` exist.
  }
  return steps;
}

std::vector<double> rough_relative_values(const Model& model, const Steps& steps,
                                          const Control& control) {
  DoubleMethod method{model, control};
  try {
    return CycleSearch(model, steps, method, control).best_round().V;
  } catch (const LimitError&) {
    return method.first_guess(steps);
  }
}

}  // namespace detail

std::vector<Level> level_bounds(const Instance& instance) { return level_bounds(instance, {}); }

std::vector<Level> level_bounds(const Instance& instance, const Control& control) {
  using namespace detail;
  const DefaultFloatingPoint floating_point;
  const Model model = model_to_optimise(instance, control);
  for (std::size_t k = 0; k < model.stages.size(); ++k) {
    if (model.stages[k].choices.makes_all_offers()) {
      throw NoOptimumError(
          fmt::format("period {} has no level bound: staff are free, so it is best to make all "
                      "offers up to hire_limit at every level",
                      k / model.regimes() + 1));
    }
  }
  const Steps guessed = optimal_steps(model, 1, 0, control);
  const Steps steps = tight_steps(model, guessed, {}, control);
  std::vector<Level> bounds;
  if (guessed.front().measured) {
    bounds.assign(instance.horizon(), run(model, steps, {}, Double{}, control).bound);
    return bounds;
  }
  for (std::size_t i = steps.size(); i-- > 0;) {
    bounds.push_back(std::min(guessed[i].bound, steps[i].bound));
  }
  return bounds;
}

}  // namespace headcount
