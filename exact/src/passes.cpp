#include "passes.hpp"

#include "exact_method.hpp"
#include "mpfr/recursion.hpp"
#include "mpfr/work.hpp"

namespace headcount::detail {

Work work_of(const Instance& instance, const Steps& steps, Wanted wanted, Exact /*arithmetic*/) {
  return exact_work(instance, steps, wanted);
}

Work work_of(const Instance& instance, const Steps& steps, Wanted wanted, Mpfr arithmetic) {
  return mpfr_work(instance, steps, wanted, precision_for(instance, steps, arithmetic.digits));
}

Sweep<Rational> run(const Instance& instance, const Steps& steps, Wanted wanted,
                    Exact /*arithmetic*/, const Control& control) {
  return drive(instance, tight_steps(instance, steps, wanted, control), wanted,
               ExactMethod{instance, wanted, control}, control);
}

Sweep<Real> run(const Instance& instance, const Steps& steps, Wanted wanted, Mpfr arithmetic,
                const Control& control) {
  require_paper_model(instance, "mpfr arithmetic");
  require_affordable(work_of(instance, steps, wanted, arithmetic), MpfrRecursion::name, control);
  return sweep(MpfrRecursion(instance, precision_for(instance, steps, arithmetic.digits)), steps,
               wanted, control);
}

}  // namespace headcount::detail
