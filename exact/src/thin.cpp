#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/validation.hpp>
#include <headcount/exact.hpp>

#include "integer_thinning.hpp"
#include "mpfr/thinning.hpp"
#include "mpfr/work.hpp"
#include "work.hpp"

namespace headcount {

BoundedValues<Rational> thin(const std::vector<Rational>& f, const Number& survival,
                             Exact /*arithmetic*/, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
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
  const detail::DefaultFloatingPoint floating_point;
  detail::check_probability({"survival"}, survival);
  const double levels = static_cast<double>(f.size());
  // See below for the 8 stages.
  const detail::mp::Precision precision(arithmetic.digits, 8, levels);
  require_affordable(detail::mpfr_thinning_work(levels, survival, precision), "mpfr", control);
  if (f.empty()) {
    return {};
  }

  std::vector<Real> magnitudes(f.size(), precision.zero());
  bool has_negatives = false;
  for (std::size_t x = 0; x < f.size(); ++x) {
    if (mpfr_number_p(f[x].get()) == 0) {
      throw InputError(fmt::format("f({})", x), fmt::format("{}", to_double(f[x])), "finite");
    }
    mpfr_abs(magnitudes[x].get(), f[x].get(), MPFR_RNDN);
    has_negatives = has_negatives || mpfr_sgn(f[x].get()) < 0;
  }
  const Real error =
      *std::max_element(magnitudes.begin(), magnitudes.end()) * precision.relative_error;
  const auto thinned = [&](const std::vector<Real>& values, const detail::Reporter& report) {
    std::vector<Real> result(values.size(), precision.zero());
    detail::mp::Operand operand(values, precision);
    thin(operand, to_rational(survival), {0, std::ssize(values) - 1}, result, report);
    return result;
  };

  const detail::Reporter report(control, "mpfr");
  report(0);
  std::vector<Real> result = thinned(magnitudes, report.part(0, has_negatives ? 2 : 1));
  if (has_negatives) {
    // f is 2 |f| + f less 2 |f|. Neither is negative, and their errors are 5 times that of |f|.
    for (std::size_t x = 0; x < f.size(); ++x) {
      mpfr_add(magnitudes[x].get(), (magnitudes[x] + magnitudes[x]).get(), f[x].get(), MPFR_RNDN);
    }
    const std::vector<Real> raised = thinned(magnitudes, report.part(1, 2));
    for (std::size_t y = 0; y < f.size(); ++y) {
      result[y] = raised[y] - (result[y] + result[y]);
    }
  }
  for (Real& value : result) {
    value = precision.deliver(std::move(value));
  }
  report(1);
  return {std::move(result), error};
}

}  // namespace headcount
