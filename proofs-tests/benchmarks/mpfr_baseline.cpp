#include "mpfr_baseline.hpp"

#include <algorithm>
#include <vector>

#include <headcount/detail/rounding.hpp>

namespace headcount::benchmarks {

Real triangle_mpfr_cost(const Instance& instance, const detail::Steps& steps) {
  constexpr long bits = 159;
  const auto rounded = [](const Number& value) { return Real(to_rational(value), bits); };
  std::vector<Real> f;
  for (const detail::Step& step : steps) {
    const Period& period = instance.period(step.period);
    const Real salary = rounded(period.salary);
    const Real penalty = rounded(period.penalty);
    const Real discount = rounded(instance.discount());
    f.resize(detail::index(step.top + 1));
    for (Level x = 0; x <= step.top; ++x) {
      const Real shortage(std::max<Level>(period.required_staff - x, 0), bits);
      Real& value = f[detail::index(x)];
      value = salary * Real(x, bits) + penalty * shortage + discount * value;
    }

    const Real stay = rounded(period.survival);
    const Real leave = rounded(period.turnover);
    Real product(0, bits);
    for (std::size_t row = 1; row < f.size(); ++row) {
      for (std::size_t k = f.size() - 1; k >= row; --k) {
        mpfr_mul(product.get(), leave.get(), f[k - 1].get(), MPFR_RNDN);
        mpfr_mul(f[k].get(), stay.get(), f[k].get(), MPFR_RNDN);
        mpfr_add(f[k].get(), f[k].get(), product.get(), MPFR_RNDN);
      }
    }

    const Real fixed_cost = rounded(period.fixed_cost);
    const Real hire_cost = rounded(period.hire_cost);
    Real onward = f.back();
    for (std::size_t x = f.size() - 1; x-- > 0;) {
      onward = std::min(f[x], onward + hire_cost);
      f[x] = std::min(f[x], onward + fixed_cost);
    }
  }
  return f[detail::index(instance.initial_staff())];
}

}  // namespace headcount::benchmarks
