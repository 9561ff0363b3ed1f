#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/steps.hpp>
#include <headcount/detail/validation.hpp>

#include "bounds/bounds.hpp"
#include "service/floors.hpp"
#include "solve/level_search.hpp"

// Staff only leave, so a period needs the next one on no more than its own range.

namespace headcount::detail {
namespace {

/// The steps of a plan that repeats in the paper's model, if bound A gives no more than `most`.
std::optional<Steps> myopic_cycle(const Model& model, Level most, Level highest) {
  BinomialRow scratch;
  Steps steps;
  for (std::size_t t = model.horizon(); t >= 1; --t) {
    const std::optional<Level> bound = myopic_bound(model, t, scratch);
    if (!bound || *bound > most) {
      return std::nullopt;
    }
    highest = std::max(highest, *bound);
    steps.push_back({t, 0, *bound});
  }
  for (Step& step : steps) {
    step.top = highest;
  }
  return steps;
}

/// The steps of a plan that ends in the paper's model, unless a measured bound is likely to do
/// better.
std::optional<Steps> paper_steps(const Model& model, std::size_t first, Level highest,
                                 const Control& control, BoundSearch search) {
  const std::vector<Level> bounds = level_bounds_from(model, first, control, search);
  if (bounds.empty()) {
    if (rough_bound(model) == max_level) {
      refuse_past_max_level("the plan");
    }
    return std::nullopt;
  }
  Steps steps(bounds.size());
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    highest = std::max(highest, bounds[i]);
    steps[bounds.size() - 1 - i] = {first + i, highest, bounds[i]};
  }
  return steps;
}

/// The most that any regime of period t makes, however many staff it has.
Level offers_at_every_level(const Model& model, std::size_t t) {
  Level most = 0;
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    const Choices& choices = model.stage(t, i).choices;
    most = std::max(most, choices.makes_all_offers() ? choices.most_offers() : 0);
  }
  return most;
}

/// Drops the hires at levels past `most_staff`, and gives the most staff that the rest can lead to.
Level confine(PeriodPolicy& decision, const Choices& choices, Level most_staff) {
  std::vector<Rule> rules = choices.limit == 0 ? std::vector<Rule>{} : decision.as_rules();
  std::erase_if(rules, [most_staff](const Rule& rule) { return rule.from > most_staff; });
  if (choices.limit && !rules.empty()) {
    rules.back().to = std::min(rules.back().to, most_staff);
  }
  Level highest = 0;
  for (const Rule& rule : rules) {
    highest = std::max(highest, std::min(rule.hire_up_to, rule.to + choices.most_offers()));
  }
  std::vector<Dismissal> dismissals = std::move(decision.dismissals);
  decision = PeriodPolicy::from_rules(rules);
  decision.dismissals = std::move(dismissals);
  return highest;
}

}  // namespace

Model narrow_choices(Model model, const Control& control) {
  set_service_floors(model, control);
  for (std::size_t k = 0; k < model.stages.size(); ++k) {
    if (!model.after(k / model.regimes() + 1, model.lead_time)) {
      model.stages[k].choices.limit = 0;  // Nobody could start before the end.
    }
  }
  if (std::ranges::any_of(model.stages, [](const Stage& stage) {
        return stage.choices.dismissal_cost.has_value();
      })) {
    const std::vector<bool> never = dismissing_never_pays(model);
    for (std::size_t k = 0; k < model.stages.size(); ++k) {
      if (never[k]) {
        model.stages[k].choices.dismissal_cost.reset();
      }
    }
  }
  const auto is_limited_and_free = [](const Stage& stage) {
    return stage.choices.limit > 0 && to_wide(stage.choices.hire_cost) == 0;
  };
  if (std::ranges::any_of(model.stages, is_limited_and_free)) {
    const std::vector<FarStage> far = far_outlook(model);
    for (std::size_t k = 0; k < model.stages.size(); ++k) {
      // Without a fixed cost, the staff of a plan that repeats would have no highest level.
      Choices& choices = model.stages[k].choices;
      choices.is_bottomless =
          is_limited_and_free(model.stages[k]) && staff_are_free(choices, far[k].J) &&
          (to_wide(choices.fixed_cost) > 0 || (far[k].J.always_helps && !model.repeat_from));
    }
  }
  return model;
}

Level raised(Level bound, Level parts) {
  if (bound >= max_level) {
    refuse_past_max_level("the plan");
  }
  return std::min(bound + bound / parts + 1, max_level);
}

Steps measured_steps(const Model& model, std::size_t first, Level bound, Level highest) {
  Steps steps;
  Level top = std::max(bound, highest);
  for (std::size_t t = model.repeat_from ? 1 : first; t <= model.horizon(); ++t) {
    top += offers_at_every_level(model, t);
    if (top > max_level) {
      refuse_past_max_level("the plan");
    }
    steps.push_back({t, top, bound, {}, true});
  }
  std::ranges::reverse(steps);
  return steps;
}

Steps optimal_steps(const Model& model, std::size_t first, Level highest, const Control& control,
                    BoundSearch search) {
  if (std::ranges::any_of(model.stages,
                          [](const Stage& stage) { return stage.choices.risk.has_value(); })) {
    throw Error("a service level has no floor yet, which is a fault in headcount");
  }
  const bool plain = model.takes_shortcuts && model.is_plain();
  if (plain && !model.repeat_from) {
    if (auto steps = paper_steps(model, first, highest, control, search)) {
      return std::move(*steps);
    }
  }
  require_one_long_run(model);
  const SlopeBound has_optimum(model);
  if (std::ranges::all_of(model.stages, [](const Stage& stage) {
        return stage.choices.limit == 0 && !stage.choices.dismissal_cost;
      })) {
    Steps frozen = measured_steps(model, first, model.peak_need(), highest);
    for (Step& step : frozen) {
      step.measured = false;  // There is no choice for a bound to rule out.
    }
    return frozen;
  }
  const auto known =
      plain && model.repeat_from ? myopic_cycle(model, rough_bound(model), highest) : std::nullopt;
  return known ? *known
               : measured_steps(model, first, std::max(likely_bound(model), model.peak_need()),
                                highest);
}

Steps table_steps(const Model& model, std::size_t first, LevelRange levels,
                  const Control& control) {
  check_level({"from"}, levels.from);
  check_level({"to"}, levels.to);
  if (levels.to < levels.from) {
    throw InputError("to", std::to_string(levels.to),
                     fmt::format("at least from, which is {}", levels.from));
  }
  return optimal_steps(model, first, levels.to, control);
}

Steps policy_steps(const Model& model, const Policy& policy) {
  require_one_long_run(model);
  Steps steps(model.horizon());
  Level highest = model.priced_staff();
  for (std::size_t t = 1; t <= model.horizon(); ++t) {
    // A later cycle may start with more staff than the first, so there every rule is kept.
    const Level most_staff = model.repeat_from ? max_level : highest;
    Policy given = model.decisions(policy, t);
    for (std::size_t i = 0; i < given.size(); ++i) {
      highest = std::max(highest, confine(given[i], model.stage(t, i).choices, most_staff));
    }
    steps[model.horizon() - t] = {t, highest, highest, std::move(given)};
  }
  if (model.repeat_from) {
    for (Step& step : steps) {
      step.top = step.bound = highest;
    }
  }
  return steps;
}

}  // namespace headcount::detail
