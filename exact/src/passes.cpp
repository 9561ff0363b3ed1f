#include "passes.hpp"

#include "exact_method.hpp"
#include "mpfr/method.hpp"

namespace headcount::detail {

Work work_of(const Model& model, const Steps& steps, Wanted wanted, Exact /*arithmetic*/) {
  return exact_work(model, steps, wanted);
}

Work work_of(const Model& model, const Steps& steps, Wanted wanted, SecondOpinion arithmetic) {
  return work_in_mpfr(model, steps, wanted, arithmetic.digits);
}

Sweep<Rational> run(const Model& model, const Steps& steps, Wanted wanted, Exact /*arithmetic*/,
                    const Control& control) {
  return drive(model, tight_steps(model, steps, wanted, control), wanted,
               ExactMethod{model, wanted, control}, control);
}

Sweep<Real> run(const Model& model, const Steps& steps, Wanted wanted, Mpfr arithmetic,
                const Control& control) {
  return run_to_digits(model, tight_steps(model, steps, wanted, control), wanted, arithmetic.digits,
                       control);
}

Sweep<Real> run(const Model& model, const Steps& steps, Wanted wanted, SecondOpinion arithmetic,
                const Control& control) {
  return run_in_mpfr(model, tight_steps(model, steps, wanted, control), wanted, arithmetic.digits,
                     control);
}

}  // namespace headcount::detail
