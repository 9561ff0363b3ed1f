#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/convexity.hpp>
#include <headcount/detail/binomial_check_cost.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/detail/rounding.hpp>
#include <headcount/detail/validation.hpp>
#include <headcount/detail/work.hpp>

#include "checks.hpp"

namespace headcount {
namespace {

using detail::Integer;
using detail::Wide;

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
  struct Slope {
    Value rise = 0;
    Level run = 0;
  };
  std::vector<Value> row = f;
  std::vector<Slope> steepest(f.size());
  for (Level m = 1; row.size() > 1; ++m) {
    report(1 - std::pow(static_cast<double>(row.size()) / static_cast<double>(f.size()), 2));
    for (std::size_t x = 0; x + 1 < row.size(); ++x) {
      mix(row[x], row[x + 1]);
      const Value rise = row[x] - f[x];
      Slope& slope = steepest[x];
      const Value reach = slope.rise * m;
      if (const Value excess = reach - (K + rise) * slope.run; excess > 0) {
        return ConvexityWitness{static_cast<Level>(x), m - slope.run, slope.run,
                                Rational(excess) / slope.run};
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

/// The sweep in Wide, on doubles that are within `error` of the true values.
///
/// Let M = max |f| and u = wide_roundoff. An entry of the triangle is a weighted mean, so it passes
/// its inputs' errors on unenlarged and adds 3 u M: for the weights, the products and the sum.
/// All of T is then within e = error + 3 n u M, which calls for a lift of 2e.
///
/// The rest of the sweep rounds fewer than 16 times for one inequality, K and the lift included,
/// each time by at most u (2 M + K + 2e) on the scale of the lift. Rounding is monotone, so the
/// steepest slope is only ever replaced by a steeper one, and that error does not build up.
/// Underflow in Wide is far below u M, as M is zero or a double.
ConvexityCheck rounded_check(const std::vector<double>& values, Wide error, const Rational& K,
                             const Number& p, const Control& control) {
  detail::require_round_to_nearest();
  require_affordable(detail::rounded_sweep_seconds(static_cast<double>(values.size())), 0,
                     values.size(), control);
  const std::vector<Wide> f(values.begin(), values.end());
  Wide largest = 0;
  for (const Wide value : f) {
    largest = std::max(largest, std::abs(value));
  }
  // No inequality needs more than this K, so capping it changes no verdict and avoids overflow.
  const Wide ample = 4 * static_cast<Wide>(f.size() + 1) * (largest + error);
  const Wide fixed_cost = K > Rational(ample) ? ample : detail::to_wide(to_number(K));
  error += 3 * static_cast<Wide>(f.size()) * detail::wide_roundoff * largest;
  error += 16 * detail::wide_roundoff * (largest + fixed_cost + error);

  const Wide success = detail::to_wide(p);
  const Wide failure = detail::to_wide(to_number(1 - to_rational(p)));
  const auto mix = [&](Wide& here, Wide above) { here = failure * here + success * above; };
  return detail::decide(error, [&](Wide lift) {
    return sweep(f, fixed_cost, lift, mix, {control, "double"});
  });
}

/// Whether floating point alone proves that the check holds.
bool holds_with_room(const std::vector<Rational>& f, const Rational& K, const Number& p,
                     const Control& control) {
  std::vector<double> nearest;
  Wide largest = 0;
  for (const Rational& value : f) {
    nearest.push_back(to_double(value));
    largest = std::max<Wide>(largest, std::abs(nearest.back()));
  }
  const Wide error = detail::roundoff * largest + std::numeric_limits<double>::denorm_min();
  return std::isfinite(largest) && rounded_check(nearest, error, K, p, control).holds();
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
  require_parameters(K, p);
  if (holds_with_room(f, K, p, control)) {
    return {Verdict::holds};
  }
  return exact_check(f, K, to_rational(p), control);
}

ConvexityCheck check_binomial_k_convex(const BoundedValues<double>& f, const Number& K,
                                       const Number& p, const Control& control) {
  detail::require_finite(f);
  require_parameters(to_rational(K), p);
  return rounded_check(f.values, f.error, to_rational(K), p, control);
}

}  // namespace headcount
