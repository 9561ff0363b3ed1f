#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/validation.hpp>
#include <headcount/exact.hpp>

#include "integer_thinning.hpp"
#include "mpfr_thinning.hpp"
#include "work.hpp"

namespace headcount {

BoundedValues<Rational> thin(const std::vector<Rational>& f, const Number& survival,
                             Exact /*arithmetic*/, const Control& control) {
  detail::check_probability({"survival"}, survival);
  if (f.empty()) {
    return {};
  }
  detail::Fractions scaled;
  double numerator_bits = 0;
  for (const Rational& value : f) {
    scaled.denominator = lcm(scaled.denominator, denominator(value));
    numerator_bits = std::max(numerator_bits, detail::bit_count(numerator(value)));
  }
  const double bits = numerator_bits + detail::bit_count(scaled.denominator);
  require_affordable(
      detail::exact_thinning_work(static_cast<double>(f.size()), bits, to_rational(survival)),
      "exact", control);
  const Rational& least = *std::min_element(f.begin(), f.end());
  const detail::Integer shift = scaled.in_units(least);  // Thinning keeps a constant.
  for (const Rational& value : f) {
    scaled.numerators.push_back(scaled.in_units(value) - shift);
  }

  const detail::Reporter report(control, "exact");
  report(0);
  thin_in_place(scaled, to_rational(survival), report);
  BoundedValues<Rational> result;
  for (std::size_t y = 0; y < f.size(); ++y) {
    result.values.push_back(scaled[y] + least);
  }
  report(1);
  return result;
}

BoundedValues<Real> thin(const std::vector<Real>& f, const Number& survival, Mpfr arithmetic,
                         const Control& control) {
  detail::check_probability({"survival"}, survival);
  const double levels = static_cast<double>(f.size());
  const detail::Precision precision(arithmetic.digits, 3 * levels + 1);
  require_affordable(detail::mpfr_thinning_work(levels, precision.bits, to_rational(survival)),
                     "mpfr", control);

  const Real zero(0, precision.bits);
  BoundedValues<Real> result{std::vector<Real>(f.size(), zero)};
  Real largest;
  for (std::size_t x = 0; x < f.size(); ++x) {
    if (mpfr_number_p(f[x].get()) == 0) {
      throw InputError(fmt::format("f({})", x), fmt::format("{}", to_double(f[x])), "finite");
    }
    mpfr_set(result.values[x].get(), f[x].get(), MPFR_RNDN);
    largest = std::max({largest, f[x], zero - f[x]});
  }
  const detail::Reporter report(control, "mpfr");
  report(0);
  thin_in_place(result.values, to_rational(survival), precision.bits, report);
  report(1);
  result.error = largest * precision.relative_error;
  return result;
}

}  // namespace headcount
