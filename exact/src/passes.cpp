#include "passes.hpp"

#include "exact_recursion.hpp"
#include "mpfr/recursion.hpp"
#include "mpfr/work.hpp"

namespace headcount::detail {

Work work_of(const Instance& instance, const Steps& steps, Wanted wanted, Exact /*arithmetic*/) {
  return exact_work(instance, steps, wanted);
}

Work work_of(const Instance& instance, const Steps& steps, Wanted wanted, Mpfr arithmetic) {
  return mpfr_work(instance, steps, wanted, precision_for(instance, steps, arithmetic.digits));
}

Sweep<Rational> run(const Instance& instance, const Steps& steps, Wanted wanted, Exact arithmetic,
                    const Control& control) {
  require_affordable(work_of(instance, steps, wanted, arithmetic), ExactRecursion::name, control);
  return sweep(ExactRecursion(instance), steps, wanted, control);
}

Sweep<Real> run(const Instance& instance, const Steps& steps, Wanted wanted, Mpfr arithmetic,
                const Control& control) {
  require_affordable(work_of(instance, steps, wanted, arithmetic), MpfrRecursion::name, control);
  return sweep(MpfrRecursion(instance, precision_for(instance, steps, arithmetic.digits)), steps,
               wanted, control);
}

}  // namespace headcount::detail
