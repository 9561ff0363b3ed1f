#include "passes.hpp"

#include "exact_method.hpp"
#include "mpfr/method.hpp"

namespace headcount::detail {

Work work_of(const Instance& instance, const Steps& steps, Wanted wanted, Exact /*arithmetic*/) {
  return exact_work(instance, steps, wanted);
}

Work work_of(const Instance& instance, const Steps& steps, Wanted wanted,
             SecondOpinion arithmetic) {
  return work_in_mpfr(instance, steps, wanted, arithmetic.digits);
}

Sweep<Rational> run(const Instance& instance, const Steps& steps, Wanted wanted,
                    Exact /*arithmetic*/, const Control& control) {
  return drive(instance, tight_steps(instance, steps, wanted, control), wanted,
               ExactMethod{instance, wanted, control}, control);
}

Sweep<Real> run(const Instance& instance, const Steps& steps, Wanted wanted, Mpfr arithmetic,
                const Control& control) {
  return run_to_digits(instance, tight_steps(instance, steps, wanted, control), wanted,
                       arithmetic.digits, control);
}

Sweep<Real> run(const Instance& instance, const Steps& steps, Wanted wanted,
                SecondOpinion arithmetic, const Control& control) {
  return run_in_mpfr(instance, tight_steps(instance, steps, wanted, control), wanted,
                     arithmetic.digits, control);
}

}  // namespace headcount::detail
