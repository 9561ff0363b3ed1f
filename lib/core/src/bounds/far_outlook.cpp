#include <algorithm>

#include "bounds/bounds.hpp"

namespace headcount::detail {
namespace {

// Without salaries, a firm with one more employee can copy the other's offers, so no function
// rises. Then J(y + 1) - J(y) is at most q E Δf(Bin(y, q)), also under workload, where q rises with
// y. That is below 0 if q > 0, and either f falls everywhere, or it falls at 0 and everyone may
// leave.
bool falls_everywhere(const Stage& stage, bool later_falls) {
  const bool own_falls = to_wide(stage.own.penalty) > 0 && stage.own.charged.at(0) > 0;
  return std::ranges::any_of(stage.leaving, [&](const Scenario& scenario) {
    return scenario.turnover_at(0) < 1 &&
           (later_falls || (own_falls && to_wide(scenario.turnover) > 0));
  });
}

/// A FarOutlook as a Recursion of bellman.hpp.
struct FarRecursion {
  explicit FarRecursion(const Model& /*model*/) {}

  void blend(Blend<FarRecursion> terms, Level /*top*/) {
    C = {};
    for (const auto& [weight, other] : terms) {
      C.slope += to_wide(weight) * other.C.slope;
      C.safe_staff = C.safe_staff && other.C.safe_staff ? std::max(C.safe_staff, other.C.safe_staff)
                                                        : std::nullopt;
      C.is_unpaid = C.is_unpaid && other.C.is_unpaid;
      C.always_helps = C.is_unpaid && (C.always_helps || other.C.always_helps);
    }
  }

  Decision step(const Task& task, const Reporter& /*report*/) {
    const auto& [own, leaving, choices] = task.stage;
    const auto [stay, leave, error] = leaving.chance_at(max_level);
    const Level enough =
        std::max(to_wide(own.penalty) == 0 ? 0 : own.charged.end(), C.safe_staff.value_or(0));
    // Cover or a low need may end the penalty at a level where workload still drives people away.
    const Level safe = enough == 0 ? 0 : std::max(enough, leaving.calm());
    const bool at_risk = !C.safe_staff || (safe > 0 && leave > 0);
    const bool is_unpaid = C.is_unpaid && to_wide(own.salary) == 0;
    J = stay == 0 ? FarOutlook{}
                  : FarOutlook{stay * (to_wide(own.salary) + to_wide(task.discount) * C.slope),
                               at_risk ? std::nullopt : std::optional(safe), is_unpaid,
                               is_unpaid && falls_everywhere(task.stage, C.always_helps)};
    C = J;
    if (choices.dismissal_cost) {
      C.slope = std::min(C.slope, to_wide(*choices.dismissal_cost));
    }
    if (C.safe_staff) {
      C.safe_staff = std::max(*C.safe_staff, choices.floor.staff);
    }
    return {};
  }

  FarOutlook J;
  FarOutlook C;
};

}  // namespace

bool staff_are_free(const Choices& choices, const FarOutlook& after_hiring) {
  const std::optional<Level>& safe_staff = after_hiring.safe_staff;
  const bool never_enough =
      !safe_staff || (*safe_staff > 0 && choices.acceptance && !choices.limit);
  return after_hiring.slope == 0 && to_wide(choices.hire_cost) == 0 && choices.limit != 0 &&
         never_enough;
}

// In a cycle, the safe staff and whether a slope is zero settle after finitely many rounds, and the
// proof rests on those alone. The slopes themselves only guide it. They rise to their limit, and
// must come near it only to be weighed against the cost of a dismissal.
std::vector<FarStage> far_outlook(const Model& model) {
  const Control control;
  const Reporter report(control, "bounds");
  Bellman<FarRecursion> bellman(model);
  std::vector<FarStage> stages(model.stages.size());
  bool settled = false;
  bool converged = false;
  const auto go_back = [&](std::size_t from, std::size_t to) {
    settled = converged = true;
    for (std::size_t t = from; t >= to; --t) {
      bellman.look_ahead(t, 0, report);
      for (std::size_t i = 0; i < model.regimes(); ++i) {
        FarStage& stage = stages[(t - 1) * model.regimes() + i];
        const FarOutlook before = stage.C;
        stage = {bellman[i].C, 0, {}, {}};
        bellman.for_each_due(i, [&](const Number& weight, const FarRecursion& cost) {
          stage.due += to_wide(weight) * cost.C.slope;
        });
        bellman.step(i, 0, nullptr, report);
        stage.J = bellman[i].J;
        stage.C = bellman[i].C;
        settled = settled && stage.C.safe_staff == before.safe_staff &&
                  (stage.C.slope == 0) == (before.slope == 0);
        converged = converged && stage.C.slope - before.slope <= 0x1p-84 * before.slope;
      }
    }
  };

  const std::size_t first = model.repeat_from.value_or(1);
  go_back(model.horizon(), first);
  if (model.repeat_from) {
    const bool dismisses = std::ranges::any_of(
        model.stages, [](const Stage& stage) { return stage.choices.dismissal_cost.has_value(); });
    constexpr std::size_t most_steps = 200'000;
    for (std::size_t steps = 0; !settled || (dismisses && !converged && steps < most_steps);
         steps += model.cycle() * model.regimes() * (model.lead_time + 1)) {
      go_back(model.horizon(), first);
    }
    go_back(first - 1, 1);
  }
  return stages;
}

}  // namespace headcount::detail
