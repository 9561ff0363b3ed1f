#include <algorithm>

#include <headcount/detail/drive.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/level_bounds.hpp>

#include "dp/double_method.hpp"

namespace headcount {
namespace detail {
namespace {

/// Whether a search could pay. Bounds A and B are kept unless they are far above every need.
bool is_worth_a_search(const Instance& instance, const Steps& steps, Level bound) {
  constexpr Level small = 1024;
  if (steps.front().rules) {
    return false;
  }
  return steps.front().measured ? double_work(instance, steps).within(0.5)
                                : bound > std::max(small, 4 * peak_need(instance));
}

}  // namespace

Steps tight_steps(const Instance& instance, const Steps& steps, Wanted wanted,
                  const Control& control) {
  Level known = 0;
  for (const Step& step : steps) {
    known = std::max(known, step.bound);
  }
  if (!is_worth_a_search(instance, steps, known)) {
    return steps;
  }
  const Control quiet{[&](const Progress&) { return Reporter(control, "bounds")(0), true; }};
  DoubleMethod method{instance, quiet};
  const std::size_t first = steps.back().period;
  const Level most = steps.front().measured ? max_level : known / 2;
  try {
    for (Level bound = peak_need(instance); bound <= most; bound = raised(bound, 16)) {
      const Steps trial = measured_steps(instance, first, bound, 0);
      const Reach reach = attempt(instance, trial, {}, method, quiet).reach;
      if (reach == Reach::proved) {
        return measured_steps(instance, first, bound, wanted.highest());
      }
      if (reach == Reach::blurred || !double_work(instance, trial).within(0.5)) {
        break;
      }
    }
  } catch (const LimitError&) {
    // The costs are past the range of double, which the slower arithmetic may not mind.
  }
  return steps;
}

std::vector<double> rough_relative_values(const Instance& instance, const Steps& steps,
                                          const Control& control) {
  DoubleMethod method{instance, control};
  try {
    return Cycle<DoubleMethod>(instance, steps, method, control).relative_values();
  } catch (const LimitError&) {
    return DoubleMethod::first_guess(steps);
  }
}

}  // namespace detail

std::vector<Level> level_bounds(const Instance& instance) {
  using namespace detail;
  const DefaultFloatingPoint floating_point;
  const Steps guessed = optimal_steps(instance, 1, 0);
  const Steps steps = tight_steps(instance, guessed, {}, {});
  std::vector<Level> bounds;
  if (guessed.front().measured) {
    bounds.assign(instance.horizon(), run(instance, steps, {}, Double{}, {}).bound);
    return bounds;
  }
  for (std::size_t i = steps.size(); i-- > 0;) {
    bounds.push_back(std::min(guessed[i].bound, steps[i].bound));
  }
  return bounds;
}

}  // namespace headcount
