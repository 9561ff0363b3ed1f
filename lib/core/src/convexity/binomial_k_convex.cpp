#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

#include <headcount/convexity.hpp>
#include <headcount/detail/binomial_check_cost.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/detail/rounding.hpp>
#include <headcount/detail/validation.hpp>
#include <headcount/detail/work.hpp>

#include "convexity/checks.hpp"
#include "numbers/number_value.hpp"

namespace headcount {
namespace {

using detail::Integer;
using detail::Wide;

template <class Value>
Rational as_rational(const Value& value) {
  if constexpr (std::is_same_v<Value, Wide>) {
    return detail::exact(value);
  } else {
    return Rational(value);
  }
}

/// The violation with the smallest a + b, then the smallest x.
///
/// Let T(m) = E f(x + Binomial(m, p)) and m = a + b. The inequality says that
///     (K + T(m) - T(0)) / m  >=  (T(b) - T(0)) / b,
/// so each x needs only its steepest slope so far. Row m of de Casteljau's triangle holds T(m) for
/// every x, and `mix(here, above)` makes one entry of the next row. That is O(n^2) in all.
template <class Value, class Mix>
std::optional<ConvexityWitness> sweep(const std::vector<Value>& f, const Value& K,
                                      const Value& lift, const Mix& mix,
                                      const detail::Reporter& report) {
  using Count = std::conditional_t<std::is_same_v<Value, Integer>, Level, double>;
  struct Slope {
    Value rise = 0;
    Count run = 0;
  };
  std::vector<Value> row = f;
  std::vector<Slope> steepest(f.size());
  for (Count m = 1; row.size() > 1; ++m) {
    report(1 - std::pow(static_cast<double>(row.size()) / static_cast<double>(f.size()), 2));
    for (std::size_t x = 0; x + 1 < row.size(); ++x) {
      mix(row[x], row[x + 1]);
      const Value rise = row[x] - f[x];
      Slope& slope = steepest[x];
      const Value reach = slope.rise * m;
      if (const Value excess = reach - (K + rise) * slope.run; excess > 0) {
        const auto b = static_cast<Level>(slope.run);
        return ConvexityWitness{static_cast<Level>(x), static_cast<Level>(m) - b, b,
                                as_rational(excess) / b};
      }
      if (Value lifted = rise + lift; m == 1 || lifted * slope.run > reach) {
        slope = {std::move(lifted), m};
      }
    }
    row.pop_back();
  }
  return std::nullopt;
}

void require_affordable(double seconds, double bytes, std::size_t size, const Control& control) {
  detail::Work{seconds, bytes}.require(
      fmt::format("checking {} values for Binomial-K-convexity", size), "check fewer values",
      control);
}

/// The sweep in double or Wide, on doubles that are within `error` of the true values.
///
/// Let M = max |f| and u be the roundoff of Value. An entry of the triangle is a weighted mean, so
/// it passes its inputs' errors on unenlarged and adds 3 u M: for the weights, the products and the
/// sum. All of T is then within e = error + 3 n u M, which calls for a lift of 2e.
///
/// The rest of the sweep rounds fewer than 16 times for one inequality, K and the lift included,
/// each time by at most u (2 M + K + 2e) on the scale of the lift. Rounding is monotone, so the
/// steepest slope is only ever replaced by a steeper one, and that error does not build up.
/// All is scaled to bring M + error near 1, so underflow loses far less than u (M + error).
template <class Value>
ConvexityCheck rounded_sweep(const std::vector<double>& values, double largest, Wide error,
                             const Rational& K, const Number& p, const Control& control) {
  constexpr double u = std::is_same_v<Value, Wide> ? detail::wide_roundoff : detail::roundoff;
  const auto size = static_cast<double>(values.size());
  const Wide unit = largest + error == 0 ? 1 : ldexp(Wide(1), ilogb(largest + error));
  const auto scaled = [&](const Wide& value) { return static_cast<Value>(value / unit); };

  // No inequality needs more than this K, so capping it changes no verdict and avoids overflow.
  const Wide ample = 4 * (size + 1) * (largest + error);
  const Wide fixed_cost = K > detail::exact(ample) ? ample : detail::to_wide(to_number(K));
  error += 3 * size * u * Wide(largest);
  error += 16 * u * (largest + fixed_cost + error);

  std::vector<Value> f(values.size());
  std::transform(values.begin(), values.end(), f.begin(), scaled);
  const auto success = static_cast<Value>(detail::to_wide(p));
  const auto failure = static_cast<Value>(detail::to_wide(to_number(1 - to_rational(p))));
  const auto mix = [&](Value& here, const Value& above) {
    here = failure * here + success * above;
  };
  ConvexityCheck result = detail::decide(scaled(error), [&](const Value& lift) {
    return sweep(f, scaled(fixed_cost), lift, mix, {control, "double"});
  });
  if (result.witness) {
    result.witness->amount *= detail::exact(unit);
  }
  return result;
}

/// Tries double, and then Wide if that is affordable and double's roundings may be the obstacle.
ConvexityCheck rounded_check(const std::vector<double>& f, const Wide& error, const Rational& K,
                             const Number& p, const Control& control) {
  const auto size = static_cast<double>(f.size());
  const double seconds = detail::rounded_sweep_seconds(size);
  require_affordable(seconds, 0, f.size(), control);
  double largest = 0;
  for (const double value : f) {
    largest = std::max(largest, std::abs(value));
  }
  ConvexityCheck result = rounded_sweep<double>(f, largest, error, K, p, control);

  constexpr double wide_slowdown = 20;
  constexpr double most_seconds = 5;
  const bool retry = result.verdict == Verdict::undecided &&
                     error < (3 * size + 16) * detail::roundoff * Wide(largest) &&
                     (control.force || wide_slowdown * seconds < most_seconds);
  return retry ? rounded_sweep<Wide>(f, largest, error, K, p, control) : result;
}

/// Whether floating point alone proves that the check holds. The unit of cost does not matter, so
/// it is a power of two that brings values of any size into the range of double.
bool holds_with_room(const std::vector<Rational>& f, const Rational& K, const Number& p,
                     const Control& control) {
  std::vector<Wide> wide;
  Wide largest = 0;
  for (const Rational& value : f) {
    largest = std::max(largest, abs(wide.emplace_back(detail::to_wide(to_number(value)))));
  }
  const Wide unit = largest == 0 ? 1 : ldexp(Wide(1), ilogb(largest));
  std::vector<double> nearest(f.size());
  std::transform(wide.begin(), wide.end(), nearest.begin(),
                 [&](const Wide& value) { return static_cast<double>(value / unit); });
  return rounded_check(nearest, detail::roundoff * (largest / unit), K / detail::exact(unit), p,
                       control)
      .holds();
}

/// The sweep on integers. With p = s / d, scaling f by d^n keeps every row of the triangle whole.
ConvexityCheck exact_check(const std::vector<Rational>& f, const Rational& K, const Rational& p,
                           const Control& control) {
  const Integer success = numerator(p);
  const Integer total = denominator(p);
  const Integer failure = total - success;
  const auto size = static_cast<double>(f.size());
  const auto bits_of = [](const Integer& value) { return static_cast<double>(msb(value)); };

  Integer scale = *detail::common_denominator(f, denominator(K), SIZE_MAX);
  const double weight_bits = bits_of(2 * total - 1);
  const double bits = bits_of(scale) + size * weight_bits;
  require_affordable(detail::exact_sweep_seconds(size, bits, weight_bits), 3 * size * bits / 8,
                     f.size(), control);
  scale *= pow(total, static_cast<unsigned>(f.size()));

  const auto mix = [&](Integer& here, const Integer& above) {
    mpz_ptr sum = here.backend().data();
    mpz_mul(sum, sum, failure.backend().data());
    mpz_addmul(sum, above.backend().data(), success.backend().data());
    mpz_divexact(sum, sum, total.backend().data());
  };
  auto witness = sweep(detail::scaled(f, scale), detail::scaled(K, scale), Integer(0), mix,
                       {control, "exact"});
  if (!witness) {
    return {Verdict::holds};
  }
  witness->amount /= Rational(scale);
  return {Verdict::fails, std::move(witness)};
}

void require_parameters(const Rational& K, const Number& p) {
  detail::require_fixed_cost(K);
  detail::check_probability({"p"}, p);
}

}  // namespace

ConvexityCheck check_binomial_k_convex(const std::vector<Rational>& f, const Rational& K,
                                       const Number& p, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  require_parameters(K, p);
  if (holds_with_room(f, K, p, control)) {
    return {Verdict::holds};
  }
  return exact_check(f, K, to_rational(p), control);
}

ConvexityCheck check_binomial_k_convex(const BoundedValues<double>& f, const Number& K,
                                       const Number& p, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  detail::require_finite(f);
  require_parameters(to_rational(K), p);
  return rounded_check(f.values, f.error, to_rational(K), p, control);
}

}  // namespace headcount
