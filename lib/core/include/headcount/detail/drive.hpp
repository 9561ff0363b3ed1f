#pragma once

#include <headcount/detail/cycle.hpp>
#include <headcount/detail/steps.hpp>

// A whole pass in one arithmetic. A Method has a Value, and
//
//   void prepare(const Steps&), which refuses long work and chooses a precision;
//   recursion(), a new Recursion as in sweep.hpp.
//
// For plans that repeat it also has
//
//   std::vector<Value> first_guess(const Steps&), of the relative values;
//   Rational roundoff(), which bounds the relative error of a sum or difference of two Values;
//   Value rounded(const Rational&), and rounded_up, which is never below its argument;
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
  return sweep(method.recursion(), steps, wanted, control);
}

/// The pass, started again with a higher bound until that is proved.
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
  return pass;
}

/// `steps` with nearly the least bound that a quick search in double can prove. That saves slower
/// arithmetics far more than it takes. Throws only Cancelled.
Steps tight_steps(const Model& model, const Steps& steps, Wanted wanted, const Control& control);

/// Nearly the relative values of a plan that repeats, from double, or zeros if that fails.
std::vector<double> rough_relative_values(const Model& model, const Steps& steps,
                                          const Control& control);

}  // namespace headcount::detail
