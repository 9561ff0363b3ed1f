#include <algorithm>
#include <cmath>
#include <limits>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/validation.hpp>
#include <headcount/double.hpp>

#include "thinning/thinning.hpp"

namespace headcount {

BoundedValues<double> thin(const std::vector<double>& f, const Number& survival,
                           Double /*arithmetic*/, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  using detail::Wide;
  detail::check_probability({"survival"}, survival);
  if (f.empty()) {
    return {};
  }
  const Level top = std::ssize(f) - 1;
  detail::check_level({"the last level of f"}, top);
  detail::check_finite(f);

  const Interval range = detail::kernels::extremes(f.data(), f.size());
  int exponent = 0;
  detail::Curve scaled{.values = f};
  scaled.magnitude = std::frexp(std::max(-range.low, range.high), &exponent);
  for (double& value : scaled.values) {
    value = std::ldexp(value, -exponent);
    value = std::abs(value) < detail::negligible ? 0 : value;
  }

  const detail::Reporter report(control, "double");
  report(0);
  detail::Thinning thinning;
  thinning.use(detail::Chance::of_survival(survival));
  detail::Curve result;
  const double error = thinning.apply(scaled, {0, top}, result, report);
  report(1);

  // A mean lies between the extremes. Scaling back is exact unless the result is subnormal.
  for (double& value : result.values) {
    value = std::clamp(std::ldexp(value, exponent), range.low, range.high);
  }
  return {std::move(result.values), detail::round_up(ldexp(Wide(error), exponent) +
                                                     std::numeric_limits<double>::denorm_min())};
}

}  // namespace headcount
