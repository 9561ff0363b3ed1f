#include <headcount/detail/chain.hpp>

#include <algorithm>
#include <cmath>
#include <tuple>

#include <headcount/detail/fixed_point.hpp>

#include "dp/double_recursion.hpp"

namespace headcount::detail {
namespace {

/// The chance of leaving in each period of the cycle when no one is short, added up.
Wide cycle_turnover(const Instance& instance) {
  Fates fates(instance);
  Wide total = 0;
  for (std::size_t t = instance.repeat_from().value_or(1); t <= instance.horizon(); ++t) {
    for (const Fate& fate : fates.of(t)) {
      total += fate.probability * fate.chance.leave;
    }
  }
  return total;
}

class Transitions {
 public:
  Transitions(const Instance& instance, const Steps& steps, const Control& control)
      : free_(without_costs(instance)), recursion_(free_), steps_(steps), control_(control) {}

  BoundedValues<double> operator()(const std::vector<double>& v) {
    recursion_.start_from({v});
    sweep(recursion_, steps_, {}, control_);
    return recursion_.costs();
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
    return fixed_point(anchored, r, tolerance,
                       effort_for(free_, steps_.size(), steps_.front().top));
  }

 private:
  Instance free_;
  DoubleRecursion recursion_;
  const Steps& steps_;
  const Control& control_;
};

/// A level that the chain often visits: where the mean staff end up under the likeliest shocks.
Level usual_level(const Instance& instance, const Steps& steps) {
  struct Stage {
    const Period* period;
    PeriodPolicy decision;
    Fate fate;
  };
  Fates fates(instance);
  std::vector<Stage> stages;
  for (const Step& step : steps) {
    const std::vector<Fate>& all = fates.of(step.period);
    stages.push_back({&instance.period(step.period),
                      PeriodPolicy::from_rules(step.rules.value_or(std::vector<Rule>{})),
                      *std::max_element(all.begin(), all.end(), [](const Fate& x, const Fate& y) {
                        return x.probability < y.probability;
                      })});
  }
  std::reverse(stages.begin(), stages.end());
  double staff = 0;
  for (std::size_t cycle = 0; cycle < 8 + 1024 / stages.size(); ++cycle) {
    for (const auto& [period, decision, fate] : stages) {
      staff += period->acceptance.to_double() *
               real(decision.offers(std::llround(staff), period->hire_limit));
      staff *= static_cast<double>(fate.chance_at(std::llround(staff)).stay);
    }
  }
  return std::min<Level>(std::llround(staff), steps.front().top);
}

}  // namespace

std::size_t shortest_cycle_start(const Instance& instance) {
  const auto same = [](const Period& x, const Period& y) {
    const auto data = [](const Period& p) {
      return std::tie(p.required_staff, p.turnover, p.fixed_cost, p.hire_cost, p.salary, p.penalty,
                      p.hire_limit, p.acceptance, p.workload_turnover);
    };
    return data(x) == data(y);
  };
  const auto end = instance.periods().end();
  const std::ptrdiff_t whole =
      static_cast<std::ptrdiff_t>(instance.horizon() + 1 - instance.repeat_from().value_or(1));
  std::ptrdiff_t run = 1;
  while (whole % run != 0 || !std::equal(end - whole + run, end, end - whole, same)) {
    ++run;
  }
  return instance.horizon() + 1 - static_cast<std::size_t>(run);
}

std::size_t cycle_length(const Instance& instance, const Steps& steps) {
  const std::size_t whole = instance.horizon() + 1 - instance.repeat_from().value_or(1);
  const std::size_t run = instance.horizon() + 1 - shortest_cycle_start(instance);
  for (std::size_t i = run; i < whole; ++i) {
    if (steps[i].rules != steps[i - run].rules) {
      return whole;
    }
  }
  return run;
}

void require_turnover_in_cycle(const Instance& instance) {
  if (cost_is_per_cycle(instance) && cycle_turnover(instance) == 0) {
    throw InputError(
        "turnover is 0 in every period from repeat_from on, so a full team never shrinks and the "
        "cost of a cycle depends on the staff at its start; give a turnover above 0 or a discount "
        "below 1");
  }
}

double cycles_to_forget(const Instance& instance, std::size_t periods, Level top) {
  const double whole =
      static_cast<double>(instance.horizon() + 1 - instance.repeat_from().value_or(1));
  const double rate =
      static_cast<double>(cycle_turnover(instance)) / whole + 1 - instance.discount().to_double();
  const double cycles = std::log(real(top + 2)) / (rate * static_cast<double>(periods));
  // GMRES is done in as many steps as there are levels, if it can keep them all.
  const bool direct = krylov_dimension(index(top + 1)) > index(top + 1);
  return std::min(cycles, direct ? real(top + 1) : 1e8);
}

std::size_t effort_for(const Instance& instance, std::size_t periods, Level top) {
  return static_cast<std::size_t>(256 + 8 * cycles_to_forget(instance, periods, top));
}

Instance without_costs(const Instance& instance) {
  InstanceData data = instance.data();
  data.fixed_cost = data.hire_cost = data.salary = data.penalty = 0;
  return Instance(std::move(data));
}

std::vector<double> correction(const Instance& instance, const Steps& steps,
                               const std::vector<double>& residual, double damping,
                               const Control& control) {
  return Transitions(instance, steps, control).solve(residual, damping, 0, 1e-13);
}

// Take e(z) = 0. Then e = r - g + P e for a constant g among the values of r, so |e| <= 1 + P |e|
// away from z. Any τ >= 0 with τ >= 1 + P τ there is at least |e|. The expected cycles until z are
// such a τ, and so is a rough solution, once it is scaled by its measured worst case.
std::optional<double> sensitivity(const Instance& instance, const Steps& steps,
                                  const Control& control) {
  const std::size_t size = index(steps.front().top + 1);
  const std::size_t z = index(usual_level(instance, steps));
  Transitions P(instance, steps, control);
  std::vector<double> at_z(size);
  at_z[z] = 1;
  std::vector<double> time = P.solve(at_z, 0, z, 1e-9);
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
