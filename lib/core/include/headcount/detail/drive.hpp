#pragma once

#include <headcount/detail/cycle.hpp>
#include <headcount/detail/steps.hpp>

// A whole pass in one arithmetic. A Method has a Value, and
//
//   void prepare(const Steps&), which refuses long work and chooses a precision;
//   sweeper(), a new Sweeper;
//   Value rounded(const Rational&), and rounded_up, which is never below its argument.
//
// For plans that repeat it also has
//
//   std::vector<Value> first_guess(const Steps&), of the relative values;
//   Rational roundoff(), which bounds the relative error of a sum or difference of two Values;
//   to_double and from_double, or else, if exact, relative_values(const Steps&, const Control&).

namespace headcount::detail {

/// The errors of an arithmetic hide the slopes that would prove a level bound.
class BlurredBound : public LimitError {
 public:
  BlurredBound()
      : LimitError(
            "the costs differ too much in size to prove a level bound in this arithmetic; use mpfr "
            "or exact arithmetic") {}
};

/// The pass with the level bounds of `steps`, whether or not they hold.
template <class Method>
Sweep<typename Method::Value> attempt(const Model& model, const Steps& steps, Wanted wanted,
                                      Method& method, const Control& control) {
  method.prepare(steps);
  if (model.repeat_from) {
    wanted.staff = model.is_per_cycle() ? 0 : wanted.staff;
    return Cycle<Method>(model, steps, method, control).solve(wanted);
  }
  return sweep(method.sweeper(), steps, wanted, control);
}

/// `cost`, and that of the first periods, which no decision reaches under a lead time.
template <class Method>
Bounded<typename Method::Value> with_opening(const Model& model,
                                             const Bounded<typename Method::Value>& cost,
                                             Method& method, const Control& control) {
  auto sweeper = method.sweeper();
  Bounded<Rational> sum{rational_of(cost.value), rational_of(cost.error)};
  for (std::size_t t = 1; t <= model.opening_staff.size(); ++t) {
    const auto [value, error] = sweeper.opening_cost(t, Reporter(control, sweeper.name).end());
    const Rational discount = model.discount_over(t - 1);
    sum = {sum.value + discount * rational_of(value), sum.error + discount * rational_of(error)};
  }
  return bounded(method, sum.value, sum.error);
}

/// The pass, started again with a higher bound until that is proved. From the initial staff in
/// period 1, its cost is that of the whole plan.
template <class Method>
Sweep<typename Method::Value> drive(const Model& model, const Steps& steps, Wanted wanted,
                                    Method method, const Control& control) {
  auto pass = attempt(model, steps, wanted, method, control);
  for (Level bound = steps.front().bound; pass.reach != Reach::proved;) {
    if (pass.reach == Reach::blurred) {
      throw BlurredBound();
    }
    bound = raised(bound, 2);
    pass = attempt(model, measured_steps(model, steps.back().period, bound, wanted.highest()),
                   wanted, method, control);
  }
  if (model.lead_time > 0 && !model.is_per_cycle() && steps.back().period == 1 &&
      wanted.staff == model.initial_staff) {
    pass.cost = with_opening(model, pass.cost, method, control);
  }
  return pass;
}

/// `steps` with nearly the least bound that a quick search in double can prove. That saves slower
/// arithmetics far more than it takes. Throws only Cancelled.
Steps tight_steps(const Model& model, const Steps& steps, Wanted wanted, const Control& control);

/// Nearly the relative values of a plan that repeats, from double, or zeros if that fails.
std::vector<double> rough_relative_values(const Model& model, const Steps& steps,
                                          const Control& control);

}  // namespace headcount::detail
