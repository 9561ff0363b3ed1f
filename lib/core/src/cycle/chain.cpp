#include <headcount/detail/chain.hpp>

#include <algorithm>
#include <cmath>
#include <set>

#include <headcount/detail/gmres.hpp>

#include "dp/double_recursion.hpp"
#include "forward/distribution.hpp"

namespace headcount::detail {
namespace {

/// The chance of leaving in each period of the cycle when no one is short, added up.
Wide cycle_turnover(const Model& model) {
  Wide total = 0;
  for (std::size_t t = model.repeat_from.value_or(1); t <= model.horizon(); ++t) {
    total += model.stage(t).leaving.chance_at(max_level).leave;
  }
  return total;
}

class Transitions {
 public:
  Transitions(const Model& model, const Steps& steps, const Control& control)
      : free_(model.without_costs()), recursion_(free_), steps_(steps), control_(control) {}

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
    return gmres(anchored, r, tolerance, effort_for(free_, steps_.size(), steps_.front().top));
  }

 private:
  Model free_;
  DoubleRecursion recursion_;
  const Steps& steps_;
  const Control& control_;
};

/// A level that the chain often visits: where the staff end up if each period goes as is likeliest.
Level usual_level(const Model& model, const Steps& steps, const Control& control) {
  Level staff = 0;
  for (std::set<Level> seen; seen.insert(staff).second && seen.size() < 8 + 256 / steps.size();) {
    for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
      const auto decision = PeriodPolicy::from_rules(step->rules.value_or(std::vector<Rule>{}));
      staff =
          Distribution(staff).after(model.stage(step->period), decision, {control, "cycle"}).mode();
    }
  }
  return std::min(staff, steps.front().top);
}

}  // namespace

std::size_t cycle_length(const Model& model, const Steps& steps) {
  const std::size_t whole = model.cycle();
  const std::size_t run = model.shortest_cycle();
  for (std::size_t i = run; i < whole; ++i) {
    if (steps[i].rules != steps[i - run].rules) {
      return whole;
    }
  }
  return run;
}

void require_turnover_in_cycle(const Model& model) {
  if (model.is_per_cycle() && cycle_turnover(model) == 0) {
    throw InputError(
        "turnover is 0 in every period from repeat_from on, so a full team never shrinks and the "
        "cost of a cycle depends on the staff at its start; give a turnover above 0 or a discount "
        "below 1");
  }
}

double cycles_to_forget(const Model& model, std::size_t periods, Level top) {
  const double whole = static_cast<double>(model.cycle());
  const double rate =
      static_cast<double>(cycle_turnover(model)) / whole + 1 - model.discount.to_double();
  const double cycles = std::log(real(top + 2)) / (rate * static_cast<double>(periods));
  // GMRES is done in as many steps as there are levels, if it can keep them all.
  const bool direct = krylov_dimension(index(top + 1)) > index(top + 1);
  return std::min(cycles, direct ? real(top + 1) : 1e8);
}

std::size_t effort_for(const Model& model, std::size_t periods, Level top) {
  return static_cast<std::size_t>(256 + 8 * cycles_to_forget(model, periods, top));
}

std::vector<double> correction(const Model& model, const Steps& steps,
                               const std::vector<double>& residual, double damping,
                               const Control& control) {
  return Transitions(model, steps, control).solve(residual, damping, 0, 1e-13);
}

// Take e(z) = 0. Then e = r - g + P e for a constant g among the values of r, so |e| <= 1 + P |e|
// away from z. Any τ >= 0 with τ >= 1 + P τ there is at least |e|. The expected cycles until z are
// such a τ, and so is a rough solution, once it is scaled by its measured worst case.
std::optional<double> sensitivity(const Model& model, const Steps& steps, const Control& control) {
  const std::size_t size = index(steps.front().top + 1);
  const std::size_t z = index(usual_level(model, steps, control));
  Transitions P(model, steps, control);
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
