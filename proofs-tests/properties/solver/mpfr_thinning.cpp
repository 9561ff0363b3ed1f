#include <cmath>
#include <functional>

#include <headcount/generators.hpp>
#include <headcount/solve.hpp>

#include "mpfr/block_thinning.hpp"
#include "mpfr/thinning.hpp"
#include "property.hpp"
#include "reference.hpp"
#include "solver_support.hpp"

// The guard bits would hide a wrong bound from any test of digits, so these hold each method to the
// bound itself.

using namespace headcount;
using namespace headcount::testing;
namespace mp = headcount::detail::mp;

namespace {

Real power_of_two(Level exponent, long bits) {
  Real result(1, bits);
  mpfr_mul_2si(result.get(), result.get(), static_cast<long>(exponent), MPFR_RNDN);
  return result;
}

/// The definition, term by term, with far more bits.
Real plain_mean(const std::vector<Real>& f, const Rational& survival, Level y) {
  const long bits = f.front().bits() + 200;
  if (survival == 1) {
    return f[y];
  }
  const Real odds(survival / (1 - survival), bits);
  Real weight(1 - survival, bits);
  mpfr_pow_ui(weight.get(), weight.get(), y, MPFR_RNDN);
  Real sum(0, bits);
  for (Level k = 0; k <= y; ++k) {
    sum = sum + weight * f[k];
    mpfr_mul_si(weight.get(), weight.get(), static_cast<long>(y - k), MPFR_RNDN);
    mpfr_div_si(weight.get(), weight.get(), static_cast<long>(k + 1), MPFR_RNDN);
    weight = weight * odds;
  }
  return sum;
}

bool within(const Real& value, const Real& truth, const Real& error) {
  return value - truth <= error && truth - value <= error;
}

/// Thins from level `first` on, and compares every `stride`-th result.
bool is_accurate(const std::vector<Real>& f, const Rational& survival, Level first,
                 const mp::Precision& precision, Level stride) {
  std::vector<Real> out(f.size() - first, precision.zero());
  mp::Operand operand(f, precision);
  const Control control;
  thin(operand, survival, {first, std::ssize(f) - 1}, out, {control, "mpfr"});

  const Real allowed = power_of_two(-precision.accuracy - 1, 2);
  for (Level y = std::ssize(f) - 1; y >= first; y -= stride) {
    const Real truth = plain_mean(f, survival, y);
    if (!within(out[y - first], truth, truth * allowed)) {
      return false;
    }
  }
  return true;
}

/// Pieces that each call on another method, or tempt the wrong one.
std::vector<Real> awkward_function(Level size, const mp::Precision& precision) {
  const auto any = [](Level from, Level to) {
    return *rc::gen::resize(100, rc::gen::inRange<Level>(from, to + 1));
  };
  const auto two_to = [&](Level exponent) { return power_of_two(exponent, precision.bits); };
  const auto number = [&](Level whole) { return precision(Rational(whole, 7)); };
  std::vector<Real> f;
  while (std::ssize(f) < size) {
    const Level length = std::min(any(1, size), size - std::ssize(f));
    const Level spot = any(0, length);
    const Level rate = any(-40, 40);
    const Real scale = two_to(*rc::gen::element(0, 0, 0, 30, -60, 70, 900, -900));
    const Real dent = number(7) + two_to(any(-8, 12) - precision.accuracy);
    const std::vector<std::function<Real(Level)>> shapes{
        [&](Level) { return number(0); },
        [&](Level x) { return number(length - x); },
        [&](Level x) { return number(x + spot); },
        [&](Level x) { return number(x + 1000) * (std::abs(x - spot) < 9 ? dent : number(7)); },
        [&](Level x) { return number(1 + (x * x * 7919 + spot) % 1009); },
        [&](Level x) { return number(x % (spot + 1) == 0 ? 1 : 0); },
        [&](Level x) { return two_to(rate * x / 8); },
        [&](Level x) { return two_to(-(x - spot) * (x - spot) / (50 + rate)); },
    };
    const auto& shape = shapes[any(0, std::ssize(shapes) - 1)];
    for (Level x = 0; x < length; ++x) {
      f.push_back(shape(x) * scale);
    }
  }
  return f;
}

}  // namespace

TEST_CASE("thinning in MPFR has its relative accuracy at every level, whatever the function") {
  for_all(100, [] {
    const Level size = *rc::gen::element(20, 100, 700, 700, 2500);
    const mp::Precision precision(*rc::gen::element(1, 12, 30, 60), 1, static_cast<double>(size));
    const std::vector<Real> f = awkward_function(size, precision);
    const Rational survival = to_rational(
        *rc::gen::oneOf(gen::probabilities(), rc::gen::element<Number>(0.02, 0.5, 0.95, 0.999)));
    const Level first = *rc::gen::element<Level>(0, 0, size / 3, size - 2);

    const Level stride = 1 + size * size / 30'000;
    RC_ASSERT(is_accurate(f, survival, first, precision, stride));
  });
}

TEST_CASE("a line is not drawn over a slight dent, nor too near a cliff") {
  const mp::Precision precision(10, 1, 600);
  const auto line_but_for = [&](LevelRange part, Level exponent) {
    std::vector<Real> f;
    for (Level x = 0; x < 600; ++x) {
      const bool inside = part.from <= x && x <= part.to;
      f.push_back(precision(Rational(1000 + x, 1000)));
      f.back() = inside ? f.back() + power_of_two(exponent, precision.bits) : f.back();
    }
    return f;
  };
  for (const Level depth : {0, 2, 4}) {
    CHECK(is_accurate(line_but_for({330, 350}, depth - precision.accuracy), Rational(99, 100), 330,
                      precision, 7));
  }
  CHECK(is_accurate(line_but_for({0, 100}, 300), Rational(9, 10), 100, precision, 7));
}

TEST_CASE("a block in fixed point is within its bound on every instruction set") {
  constexpr long bits = 400;  // So that only the fixed point errs.
  constexpr Level top = 3000;
  std::vector<Real> f;
  for (Level x = 0; x <= top; ++x) {
    // Nearly all digits are as large as can be, which tries the carries.
    f.push_back(Real(1, bits) - power_of_two(x % 97 == 0 ? -1 : -150 - x % 50, bits));
  }
  for (const Rational& survival : {Rational(1, 10), Rational(1, 2), Rational(99, 100)}) {
    const mp::Law law(Real(survival / (1 - survival), bits));
    std::vector<Real> truths;
    for (Level y = 1900; y <= top; y += 100) {
      truths.push_back(plain_mean(f, survival, y));
    }
    on_every_simd_target([&] {
      for (const mp::Exponent wanted : {41, 56, 124, 140, 208}) {
        std::vector<Real> out(top + 1 - 1900, Real(0, bits));
        mp::BlockThinning(law, wanted, top).thin(f, 0, 0, {1900, top}, out);
        for (std::size_t i = 0; i < truths.size(); ++i) {
          CHECK(within(out[100 * i], truths[i], power_of_two(-wanted, 2)));
        }
      }
    });
  }
}

TEST_CASE("MPFR has every digit of g far past the need of a large staff") {
  constexpr Level need = 20'000;
  const Instance instance({.required_staff = {need},
                           .turnover = 0.05,
                           .fixed_cost = 0,
                           .hire_cost = 20,
                           .salary = 0,
                           .penalty = 250});
  std::vector<Real> shortage;
  for (Level x = 0; x <= 2 * need; ++x) {
    shortage.emplace_back(std::max<Level>(need - x, 0), 64);
  }
  const auto rows = tabulate(instance, 1, {0, 2 * need}, Mpfr{}).rows;
  for (const Level y : {19'000, 21'000, 21'500, 23'456, 40'000}) {
    const Real truth = plain_mean(shortage, Rational(19, 20), y);
    const Real error = truth * power_of_two(-120, 2);
    CHECK(within(rows[y].g, truth, error));
    CHECK(within(rows[y].L, truth * Real(250, 8), error * Real(250, 8)));
  }
  CHECK(mp::exponent(rows.back().C) < -40'000);
  CHECK(within(rows.back().C, rows.back().L, rows.back().L * power_of_two(-120, 2)));
}

TEST_CASE("a value that is short in binary comes out of MPFR exactly") {
  const Instance instance({.required_staff = {30, 20},
                           .turnover = 0.5,
                           .fixed_cost = 100,
                           .hire_cost = 2,
                           .salary = 3,
                           .penalty = 25});
  const auto truths = tabulate(instance, 2, {0, 100}, Exact{}).rows;
  for (const auto& row : tabulate(instance, 2, {0, 100}, Mpfr{}).rows) {
    CHECK(exactly(row.g) == truths[row.y].g);
    CHECK(exactly(row.C) == truths[row.y].C);
  }
}

TEST_CASE("MPFR is within the bounds of double for a large staff") {
  const Instance instance = reference("large", "monthly-100k").instance;
  const CertifiedSolution certified = solve(instance);
  const auto precise = solve(instance, Mpfr{20});
  CHECK(precise.policy == certified.policy);
  CHECK(contains(certified.expected_cost_bounds, exactly(precise.expected_cost)));
}
