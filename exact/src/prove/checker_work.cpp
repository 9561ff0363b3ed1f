#include "prove/checker_work.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include <headcount/detail/rounding.hpp>

#include "work.hpp"

// The rates are those of Coq 8.16's virtual machine on an AMD EPYC.

namespace headcount::detail {
namespace {

/// The bits of the checker's `common_denominator`.
double base_bits(const Instance& instance) {
  Integer base = denominator(to_rational(instance.discount()));
  for (const Period& period : instance.periods()) {
    for (const Number& datum :
         {period.turnover, period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
      base = lcm(base, denominator(to_rational(datum)));
    }
  }
  return bit_count(base);
}

/// Two triangles in each period, a third for bound B, and every pair of levels compared.
Work interval_work(const Instance& instance, const ProofHints& hints) {
  const double levels = real(hints.top + 1);
  const double cells = levels * static_cast<double>(instance.horizon());
  return {cells * (3e-4 + levels * (hints.use_bound_B ? 6e-7 : 4.5e-7)), 7e8 + 300 * cells};
}

/// A fraction's exponent grows by one with each row of a triangle. Coq's integers are lists of
/// bits, so a sum costs their number, and so does each step that brings a term to that exponent.
Work fraction_work(const Instance& instance, const ProofHints& hints) {
  if (hints.exact_periods == 0) {
    return {};
  }
  const double levels = real(hints.exact_levels);
  const double step_bits = base_bits(instance);
  double exponent = 0;
  double price_bits = 0;
  Work work;
  for (std::size_t back = 0; back < hints.exact_periods; ++back) {
    const Period& period = instance.period(instance.horizon() - back);
    for (const Number& price :
         {period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
      price_bits = std::max(price_bits, bit_count(numerator(to_rational(price))));
    }
    exponent += 2 + (period.turnover == 0 || period.survival == 0 ? 0 : levels);
    const double bits = exponent * step_bits + price_bits + 32;
    work.seconds += 3e-8 * levels * (levels + exponent) * bits * (1 + step_bits / 4);
    work.bytes = 300 * levels * bits;
  }
  return work;
}

}  // namespace

void require_checkable(const Instance& instance, const ProofHints& hints, const Control& control) {
  const Work intervals = interval_work(instance, hints);
  const Work fractions = fraction_work(instance, hints);
  std::string task = fmt::format("a proof in Coq on the levels 0 to {}", hints.top);
  if (hints.exact_periods > 0) {
    task += fmt::format(", with exact fractions from period {} on,",
                        instance.horizon() + 1 - hints.exact_periods);
  }
  Work{intervals.seconds + fractions.seconds, intervals.bytes + fractions.bytes}.require(
      task, "use fewer periods or count staff in larger units", control);
}

}  // namespace headcount::detail
