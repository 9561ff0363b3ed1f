#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_real_distribution.hpp>

#include "numbers/number_value.hpp"
#include "property.hpp"
#include "solver_support.hpp"
#include "thinning/thinning.hpp"

using namespace headcount;
using namespace headcount::testing;
using detail::Chance;

namespace {

Level between(Level least, Level most) {
  return *rc::gen::resize(100, rc::gen::inRange(least, most + 1));
}

Number some_survival() {
  return *rc::gen::element("1/2", "1/3", "0.9", "0.1", "0.95", "0.999", "0.001", "1e-18",
                           "0.999999999999999999", "1e-400", "0", "1");
}

enum class Shape { rough, alternating, spike, step, huge_range, offset, wave, hinges };

/// Functions that are hard on one method or another. `centre` is where the mass will be.
std::vector<double> hard_function(Level size, Level centre) {
  const auto shape = static_cast<Shape>(between(0, 7));
  const Level place = centre + between(-20, 20);
  const double wavelength = static_cast<double>(between(1, 60));
  boost::random::mt19937 engine(between(0, 1'000'000));
  boost::random::uniform_real_distribution<double> noise(-1, 1);
  const auto value = [&](Level x) -> double {
    switch (shape) {
      case Shape::rough:
        return noise(engine);
      case Shape::alternating:
        return x % 2 == 0 ? 1 : -1;
      case Shape::spike:
        return x == place ? 1 : 0;
      case Shape::step:
        return x < place ? 1 : 0;
      case Shape::huge_range:
        return std::ldexp(noise(engine), int(100 * noise(engine)) - 100);
      case Shape::offset:
        return 0.9 + 1e-9 * noise(engine);
      case Shape::hinges:  // Straight stretches, with noise just below and above the limit.
        return double(std::abs(x - place) + std::abs(x - 2 * place)) / double(3 * size + 60) +
               1e-17 * wavelength * noise(engine);
      case Shape::wave:
        return std::sin(double(x) / wavelength) > 0 ? 1 : -1;
    }
    return 0;
  };
  std::vector<double> f(size);
  for (Level x = 0; x < size; ++x) {
    f[x] = value(x);
  }
  return f;
}

double largest(const std::vector<double>& f) {
  const auto [low, high] = std::minmax_element(f.begin(), f.end());
  return std::max(-*low, *high);
}

/// The paper's sum at one level, in 160-bit MPFR. It leaves out only terms past 14 deviations and
/// 100 levels from the mean, which weigh less than 1e-40.
Real binomial_sum(const std::vector<double>& f, Level y, const Number& survival) {
  constexpr long bits = 160;
  const Rational q = to_rational(survival);
  if (denominator(q) == 1) {
    return {exactly(f[q == 0 ? 0 : y]), bits};
  }
  const double mean = survival.to_double() * double(y);
  const double reach = 100 + 14 * std::sqrt(mean * to_double(1 - q));
  const Real odds(q / (1 - q), bits);
  Real weight(1, bits);
  Real term(0, bits);
  Real sum(0, bits);
  Real total(0, bits);
  for (Level k = std::max<Level>(0, Level(mean - reach)); k <= std::min(y, Level(mean + reach));
       ++k) {
    mpfr_mul_d(term.get(), weight.get(), f[k], MPFR_RNDN);
    mpfr_add(sum.get(), sum.get(), term.get(), MPFR_RNDN);
    mpfr_add(total.get(), total.get(), weight.get(), MPFR_RNDN);
    mpfr_mul(weight.get(), weight.get(), odds.get(), MPFR_RNDN);
    mpfr_mul_si(weight.get(), weight.get(), y - k, MPFR_RNDN);
    mpfr_div_si(weight.get(), weight.get(), k + 1, MPFR_RNDN);
  }
  return sum / total;
}

/// Checks both ends of `levels` and some between.
void assert_within(const double* values, double error, const std::vector<double>& f,
                   LevelRange levels, const Number& survival) {
  for (Level i = 0; i < 8; ++i) {
    const Level y = i < 2 ? (i == 0 ? levels.from : levels.to) : between(levels.from, levels.to);
    RC_ASSERT(covers(values[y - levels.from], error, exactly(binomial_sum(f, y, survival))));
  }
}

Level centre_of(Level y, const Number& survival) { return Level(survival.to_double() * double(y)); }

}  // namespace

TEST_CASE("the triangle is within its bound of exact thinning") {
  on_every_simd_target([] {
    for_all(40, [] {
      const Number survival = *rc::gen::suchThat(
          rc::gen::exec(some_survival), [](const Number& q) { return q != Number("1e-400"); });
      const Level size = between(1, 140);
      const auto f = hard_function(size, centre_of(size, survival));
      const auto truth = thin(std::vector<Rational>(f.begin(), f.end()), survival, Exact{}).values;
      const auto [values, error] = thin(f, survival, Double{});
      for (Level y = 0; y < size; ++y) {
        RC_ASSERT(covers(values[y], error, truth[y]));
      }
      RC_ASSERT(error <= 3e-14 * largest(f) + 1e-100);
    });
  });
}

TEST_CASE("so is one whose rows stop at their bands") {
  on_every_simd_target([] {
    for_all(60, [] {
      const Number survival = some_survival();
      const Level top = between(60, 1536);
      const auto f = hard_function(top + 1, centre_of(top, survival));
      detail::Thinning thinning({}, detail::Triangle::Rows::banded);
      thinning.use(Chance::of_survival(survival));
      detail::Curve result;
      const Control control;
      const double error =
          thinning.apply({.values = f, .magnitude = largest(f)}, {0, top}, result, {control, ""});
      assert_within(result.values.data(), error, f, {0, top}, survival);
    });
  });
}

TEST_CASE("thinning a short range keeps the digits of a far upper tail") {
  std::vector<double> spike(301);
  spike.back() = 1;
  CHECK(std::abs(std::ldexp(thin(spike, 0.5, Double{}).values.back(), 300) - 1) < 1e-13);
}

TEST_CASE("a band is within its bound") {
  on_every_simd_target([] {
    for_all(60, [] {
      const Number survival = some_survival();
      const Level first = between(0, *rc::gen::element(40, 20'000));
      const LevelRange levels{first, first + between(0, detail::Band::block - 1)};
      const auto f = hard_function(levels.to + 1, centre_of(first, survival));
      const Chance chance = Chance::of_survival(survival);
      std::vector<double> values(levels.to - first + 1);
      const double error = detail::Band().thin({.values = f, .magnitude = largest(f)}, levels,
                                               chance, detail::Triangle(chance), values.data()) +
                           detail::underflow_error;
      assert_within(values.data(), error, f, levels, survival);
      RC_ASSERT(error <= 1e-12 * largest(f) + 1e-100);
    });
  });
}

TEST_CASE("a panel is within its bound, also when it is too wide to be accurate") {
  on_every_simd_target([] {
    for_all(60, [] {
      const Number survival = some_survival();
      const Chance chance = Chance::of_survival(survival);
      const Level first = between(0, *rc::gen::element(1000, 40'000));
      const Level fitting = detail::Interpolation::width(first, 3000, chance);
      RC_PRE(fitting >= 64);
      const Level excess = *rc::gen::element(1, 1, 2, 3);  // The remainder then dwarfs rounding.
      const LevelRange levels{first, first + excess * fitting - 1};
      const auto f = hard_function(levels.to + 1, centre_of(first + fitting / 2, survival));
      std::vector<double> values(excess * fitting);
      const double error = detail::Interpolation().thin({.values = f, .magnitude = largest(f)},
                                                        levels, chance, values.data()) +
                           detail::underflow_error;
      assert_within(values.data(), error, f, levels, survival);
      RC_ASSERT(excess > 1 || error <= 1e-12 * largest(f) + 1e-100);
    });
  });
}

TEST_CASE("a straight stretch is within its bound, and a spike anywhere in reach ends it") {
  on_every_simd_target([] {
    for_all(60, [] {
      const Number survival = some_survival();
      const Chance chance = Chance::of_survival(survival);
      const Level first = between(0, 5000);
      const LevelRange levels{first, first + between(64, 3000)};
      const double slope = double(between(-999, 999)) / 7001;
      detail::Curve f{.magnitude = 2000};
      for (Level x = 0; x <= levels.to; ++x) {
        f.values.push_back(1.0 / 3 + slope * double(x));
      }
      std::vector<double> values(levels.to - first + 1);
      const auto thin_stretch = [&] {
        return detail::thin_straight_stretch(f, levels, 64, chance, values.data());
      };
      const auto whole = thin_stretch();
      RC_ASSERT(whole.has_value());
      RC_ASSERT(2 * (whole->levels.to - first + 1) > levels.to - first);
      assert_within(values.data(), whole->error, f.values, whole->levels, survival);

      const Level y = between(first, whole->levels.to);
      f.values[centre_of(y, survival)] += *rc::gen::element(1.0, 1e-9, 8e-13);
      if (const auto part = thin_stretch(); part && part->levels.to >= y) {
        RC_ASSERT(
            covers(values[y - first], part->error, exactly(binomial_sum(f.values, y, survival))));
      }
    });
  });
}

TEST_CASE("a line in front of a function is thinned within the bound") {
  for_all(150, [] {
    const Number survival = some_survival();
    const Level top = between(100, 6000);
    detail::Curve f{double(between(-999, 999)) / 7, double(between(-999, 999)) / 7001,
                    between(0, top + 1)};
    f.values = hard_function(top + 2 - f.start, 0);
    std::vector<double> stored;
    for (Level x = 0; x <= top; ++x) {
      stored.push_back(f(x));
    }
    f.magnitude = std::max(f.line_size(), largest(stored));

    detail::Thinning thinning({0, 64});
    thinning.use(Chance::of_survival(survival));
    const LevelRange levels{between(0, 1) * between(0, top), top};
    const Control quiet;
    detail::Curve result;
    const double error = thinning.apply(f, levels, result, {quiet, "test"});
    std::vector<double> values;
    for (Level y = levels.from; y <= top; ++y) {
      values.push_back(result(y));
    }
    assert_within(values.data(), error, stored, levels, survival);
    const Level seam = std::clamp(result.start - 1, levels.from, top);
    RC_ASSERT(covers(result(seam), error, exactly(binomial_sum(stored, seam, survival))));
  });
}

TEST_CASE("a caller's function of any size and scale is thinned within the bound", "[slow]") {
  for_all(40, [] {
    const Number survival = some_survival();
    const Level size = between(1, *rc::gen::element(3000, 1'000'000));
    auto f = hard_function(size, centre_of(size, survival));
    const int exponent = *rc::gen::element(0, 1023, -1060);
    for (double& value : f) {
      value = std::ldexp(value, exponent);
    }
    const auto [values, error] = thin(f, survival, Double{});
    assert_within(values.data(), error, f, {0, size - 1}, survival);
    RC_ASSERT(error <= 1e-11 * largest(f) + 1e-100);
  });
}

TEST_CASE("the shortfall of a binomial is within its bounds, in the band and out of it") {
  for_all(400, [] {
    const Number first = some_survival();
    const Number second = *rc::gen::element("1", "0.7");
    const Number survival = to_number(to_rational(first) * to_rational(second));
    const Level y = between(0, *rc::gen::element(30, 3000));
    const Level need =
        std::max<Level>(0, centre_of(y, survival) + between(-3, 3) * between(0, 100));
    std::vector<double> short_of(y + 1);
    std::vector<double> short_by(y + 1);
    for (Level x = 0; x < std::min(need, y + 1); ++x) {
      short_of[x] = 1;
      short_by[x] = double(need - x);
    }
    detail::BinomialRow scratch;
    const auto [probability, mean] = detail::shortfall(
        y, need, Chance::of_survival(first).then(Chance::of_survival(second)), scratch);
    for (const auto& [claim, f] : {std::tie(probability, short_of), std::tie(mean, short_by)}) {
      const Rational error = detail::exact(claim.error) + exactly(1e-40);  // The reference's own.
      RC_ASSERT(abs(detail::exact(claim.value) - exactly(binomial_sum(f, y, survival))) <= error);
      RC_ASSERT(double(claim.error) <= 1e-12 * double(need + 1));
    }
  });
}
