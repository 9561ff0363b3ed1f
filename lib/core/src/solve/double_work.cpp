#include <algorithm>
#include <cmath>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/gmres.hpp>

#include "solve/double_method.hpp"

// The constants are seconds, fitted on a current x86-64 core.

namespace headcount::detail {
namespace {

/// One band sum for each of `levels`, where `variance` is typical of theirs.
double band_seconds(double levels, double variance) {
  return levels * (2e-7 + 3e-9 * (27 + 18 * std::sqrt(variance)));
}

/// What a stage takes beyond its passes over the levels.
double extra_seconds(const Stage& stage, const Step& step, bool follows) {
  const auto& [own, leaving, choices] = stage;
  double seconds = 0;
  for (const Scenario& scenario : leaving) {
    const Level strained = std::min(step.top, scenario.calm());
    const auto turnover = static_cast<double>(scenario.chance_at(scenario.calm() / 2).leave);
    seconds += band_seconds(real(strained), real(strained) * std::min(turnover, 0.25) / 2);
  }
  if (choices.acceptance) {
    const double levels = real(step.bound);
    const double rows = std::min(levels, real(choices.most_offers()));
    const double r = choices.acceptance->to_double();
    seconds += follows ? band_seconds(levels / 2, rows * r * (1 - r) / 2)
                       : rows * (levels - rows / 2) * 3e-10;
  }
  return seconds;
}

/// The same for a period, with the passes that regimes and a lead time add.
double extra_seconds(const Model& model, const Step& step, bool follows) {
  double seconds = 0;
  for (const Stage& stage : model.period(step.period)) {
    seconds += extra_seconds(stage, step, follows);
  }
  if (model.is_direct()) {
    return seconds;
  }
  const auto regimes = static_cast<double>(model.regimes());
  const auto delay = static_cast<double>(model.lead_time);
  const auto shocks = static_cast<double>(model.stage(step.period).leaving.size());
  const double spans = 1 + (regimes * shocks > 1 ? delay : std::min(delay, 1 + delay / 256));
  return seconds + 3e-7 * delay +
         spans * regimes * (1e-5 * shocks + real(step.top) * (2e-9 * shocks + 3e-10 * regimes));
}

}  // namespace

Work double_work(const Model& model, const Steps& steps) {
  Work work;
  for (const Step& step : steps) {
    work.seconds += extra_seconds(model, step, !step.optimises());
  }
  const Level top = steps.front().top;
  const double states = static_cast<double>(model.regimes()) * real(top);
  // Each regime has four recursions under a lead time, with two buffers each.
  work.bytes = model.is_direct() ? 0 : (model.lead_time > 0 ? 4 : 2) * 2 * 8 * states;
  if (!model.repeat_from) {
    return work;
  }
  const std::size_t periods = model.shortest_cycle();
  double each_cycle = 1e-8 * states;
  for (std::size_t i = 0; i < periods; ++i) {
    each_cycle += 2e-9 * real(top) + extra_seconds(model, steps[i], true);
  }
  constexpr double rounds = 8;
  const double cycles = cycles_to_forget(model, periods, steps);
  const double vectors =
      std::min(static_cast<double>(krylov_dimension(model.regimes() * index(top + 1))), 4 + cycles);
  return {rounds * work.seconds + (rounds + cycles) * each_cycle,
          work.bytes + (vectors + 12) * 8 * states};
}

}  // namespace headcount::detail
