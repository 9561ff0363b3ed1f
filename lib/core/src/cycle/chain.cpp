#include <headcount/detail/chain.hpp>

#include <algorithm>
#include <bitset>
#include <cmath>
#include <set>

#include <headcount/detail/gmres.hpp>

#include "cycle/one_cycle.hpp"
#include "dp/double_recursion.hpp"

namespace headcount::detail {
namespace {

using RegimeSet = std::bitset<max_regimes>;

/// Those that one of `regimes` may be followed by.
RegimeSet successors(const Model& model, RegimeSet regimes) {
  RegimeSet next;
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    for (std::size_t j = 0; regimes[i] && j < model.regimes(); ++j) {
      next[j] = next[j] || to_wide(model.switching[i][j]) > 0;
    }
  }
  return next;
}

/// The regimes that start some later cycle, whichever starts this one. If the starts of cycles have
/// a single closed class, that is it. Otherwise there are none.
RegimeSet lasting_regimes(const Model& model) {
  RegimeSet lasting = RegimeSet().set();
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    RegimeSet reached = RegimeSet().set(i);
    for (RegimeSet before; before != reached; reached |= before) {
      before = reached;
      for (std::size_t k = 0; k < model.cycle(); ++k) {
        reached = successors(model, reached);
      }
    }
    lasting &= reached;
  }
  return lasting;
}

/// The chance of leaving in each period of the cycle when no one is short, added up. Each period
/// counts the mean over the regimes that it may have, after a start in one of `regimes`.
Wide cycle_turnover(const Model& model, RegimeSet regimes) {
  Wide total = 0;
  for (std::size_t t = model.repeat_from.value_or(1); t <= model.horizon(); ++t) {
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      if (regimes[i]) {
        total += model.stage(t, i).leaving.chance_at(max_level).leave /
                 static_cast<double>(regimes.count());
      }
    }
    regimes = successors(model, regimes);
  }
  return total;
}

/// About how many cycles of `periods` it takes for `top` staff to fall to `low`, or to be
/// discounted as much.
double cycles_to_fall(const Model& model, std::size_t periods, Level top, Level low) {
  const Wide turnover = cycle_turnover(model, successors(model, RegimeSet().set()));
  const double rate = static_cast<double>(turnover) / static_cast<double>(model.cycle()) + 1 -
                      model.discount.to_double();
  const double cycles =
      std::log(real(top + 2) / real(low + 1)) / (rate * static_cast<double>(periods));
  // GMRES is done in as many steps as there are states, if it can keep them all.
  const std::size_t states = model.regimes() * index(top + 1);
  return std::min(cycles, krylov_dimension(states) > states ? static_cast<double>(states) : 1e8);
}

class Transitions {
 public:
  Transitions(const Model& model, const Steps& steps, const Control& control)
      : free_(model.without_costs()), sweeper_(free_), steps_(steps), control_(control) {}

  BoundedValues<double> operator()(const std::vector<double>& v) {
    sweeper_.start_from({v});
    sweep(sweeper_, steps_, {}, control_);
    return sweeper_.costs();
  }

  /// Nearly the x with x = (1 - damping) P x + r - x(anchor). The last term takes the place of the
  /// cost of a cycle, and keeps the system regular when P is not discounted.
  std::vector<double> solve(const std::vector<double>& r, double damping, std::size_t anchor,
                            double tolerance) {
    const auto anchored = [&](const std::vector<double>& x) {
      std::vector<double> next = (*this)(x).values;
      for (double& value : next) {
        value = (1 - damping) * value - x[anchor];
      }
      return next;
    };
    return gmres(anchored, r, tolerance, effort_for(free_, steps_.size(), steps_.front().top));
  }

 private:
  Model free_;
  Sweeper<DoubleRecursion> sweeper_;
  const Steps& steps_;
  const Control& control_;
};

/// A state that the chain often visits: the likeliest one, some cycles after a start from nothing.
std::size_t usual_state(const Model& model, const Steps& steps, const Control& control) {
  const RegimeSet lasting = lasting_regimes(model);
  State state;
  while (lasting.any() && !lasting[state.regime]) {
    ++state.regime;
  }
  JointDistribution staff(model, state);
  for (std::set<State> seen; seen.insert(state).second && seen.size() < 8 + 256 / steps.size();
       state = staff.mode()) {
    staff = one_cycle_later(std::move(staff), steps, {control, "cycle"});
  }
  return state.regime * index(steps.front().top + 1) +
         index(std::min(state.staff, steps.front().top));
}

}  // namespace

std::size_t cycle_length(const Model& model, const Steps& steps) {
  const std::size_t whole = model.cycle();
  const std::size_t run = model.shortest_cycle();
  for (std::size_t i = run; i < whole; ++i) {
    if (steps[i].given != steps[i - run].given) {
      return whole;
    }
  }
  return run;
}

bool has_one_long_run(const Model& model) {
  return cycle_turnover(model, lasting_regimes(model)) > 0;
}

bool may_split(const Model& model) {
  return std::ranges::any_of(model.stages, [](const Stage& stage) {
    // A limit far above the need holds no team down.
    const Wide hires =
        to_wide(stage.choices.acceptance.value_or(1)) * real(stage.choices.most_offers());
    return stage.choices.limit && hires < real(4 * stage.leaving.calm());
  });
}

void require_one_long_run(const Model& model) {
  if (!model.is_per_cycle()) {
    return;
  }
  const RegimeSet lasting = lasting_regimes(model);
  if (lasting.none()) {
    throw InputError(
        "the regimes at the start of each cycle fall into classes that never lead to one another, "
        "so the cost of a cycle depends on the first; give them a single closed class, or a "
        "discount below 1");
  }
  if (cycle_turnover(model, lasting) == 0) {
    throw InputError(
        "turnover is 0 in every period from repeat_from on, so a full team never shrinks and the "
        "cost of a cycle depends on the staff at its start; give a turnover above 0 or a discount "
        "below 1");
  }
}

double cycles_to_forget(const Model& model, std::size_t periods, const Steps& steps) {
  // Below some level, one period with free hiring brings all staff to one target.
  Level merged = 0;
  for (const Step& step : std::span(steps).first(model.is_direct() ? periods : 0)) {
    const auto& [own, leaving, choices] = model.stage(step.period);
    const Wide stay = leaving.chance_at(max_level).stay;
    const Wide upkeep = to_wide(choices.hire_cost) * (1 - stay) + to_wide(own.salary) * stay;
    const Wide saving = to_wide(own.penalty) * stay * to_wide(own.charged.rate_at(0)) - upkeep;
    if (!choices.limit && !step.optimises()) {
      merged = std::max(merged, step.given.front().s);
    } else if (!choices.limit && saving > 0) {
      const double affordable = static_cast<double>(
          std::min<Wide>(to_wide(choices.fixed_cost) / saving, real(max_level)));
      merged = std::max(merged, own.charged.level_at_rate(0.999) - static_cast<Level>(affordable));
    }
  }
  const Level top = steps.front().top;
  return cycles_to_fall(model, periods, top, std::min(merged, top));
}

// That allows for any policy, but stops near ten minutes.
std::size_t effort_for(const Model& model, std::size_t periods, Level top) {
  const double cells = static_cast<double>(periods * model.regimes()) * real(top + 1);
  return static_cast<std::size_t>(
      256 + std::min(8 * cycles_to_fall(model, periods, top, 0), 1e11 / cells));
}

std::vector<double> correction(const Model& model, const Steps& steps,
                               const std::vector<double>& residual, std::optional<double> tolerance,
                               const Control& control) {
  return Transitions(model, steps, control)
      .solve(residual, tolerance ? 0 : 0x1p-24, 0, tolerance.value_or(1e-3));
}

// Take e(z) = 0. Then e = r - g + P e for a constant g among the values of r, so r - g is from -a
// to 1 - a for some a from 0 to 1. For any τ >= 0 with τ >= 1 + P τ away from z, e is then from -a
// τ to (1 - a) τ. The expected cycles until z are such a τ, and so is a rough solution, once it is
// scaled by its measured worst case.
std::optional<double> sensitivity(const Model& model, const Steps& steps, const Control& control) {
  const std::size_t size = model.regimes() * index(steps.front().top + 1);
  const std::size_t z = usual_state(model, steps, control);
  Transitions P(model, steps, control);
  std::vector<double> at_z(size);
  at_z[z] = 1;
  std::vector<double> time = P.solve(at_z, 0, z, 1e-7);
  const double base = time[z];
  for (double& value : time) {
    value = std::max(base - value, 0.0);
  }
  const double longest = *std::max_element(time.begin(), time.end());
  if (!(longest < 1e100)) {
    return std::nullopt;
  }
  const auto [later, error] = P(time);
  double least_step = 1;
  for (std::size_t x = 0; x < size; ++x) {
    least_step = x == z ? least_step : std::min(least_step, time[x] - later[x]);
  }
  least_step = least_step * (1 - 2 * roundoff) - error * (1 + 2 * roundoff);
  if (!(least_step > negligible)) {
    return std::nullopt;
  }
  return longest / least_step * (1 + 4 * roundoff);
}

}  // namespace headcount::detail
