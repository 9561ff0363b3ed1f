#include "comparisons.hpp"
#include "ties/far_tail.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

Level level_within(Level low, Level high) {
  return *rc::gen::resize(100, rc::gen::inRange(low, high + 1));
}

/// The mean of the function that is at one `side` of all that `f` allows.
Rational extreme_mean(const detail::TailFunction& f, Level trials, const Rational& q, int side) {
  Rational chance = 1;
  for (Level k = 0; k < trials; ++k) {
    chance *= 1 - q;
  }
  Rational mean = 0;
  for (Level x = 0; x <= trials; ++x) {
    if ((x - f.edge) * f.outward >= 0) {
      const auto [value, error] = f.at ? f.at(x) : Bounded<double>{0, 1e99};
      mean += chance * exactly(std::clamp(value + side * error, f.range.low, f.range.high));
    }
    chance *= q / (1 - q) * (trials - x) / (x + 1);
  }
  return mean;
}

}  // namespace

TEST_CASE("the mean of a tail is enclosed at every number of trials, and tightly at one") {
  for_all(600, [] {
    const Number q = *rc::gen::element<Number>("0.5", "0.1", "0.9", "1/3", "0.001", "1e-30");
    const Level fewest = level_within(0, 200);
    const LevelRange trials{fewest, fewest + *rc::gen::element(0, 0, 1, 5)};
    detail::TailFunction f{level_within(-1, fewest + 6), *rc::gen::element(-1, 1)};
    const bool constant = *rc::gen::arbitrary<bool>();
    if (!constant) {
      f.range = *rc::gen::element(Interval{-4, 4}, Interval{0, 1e40}, Interval{-4, -1});
      const auto value = rc::gen::element(f.range.low, f.range.low + 1, f.range.low + 3);
      const auto count = detail::index(level_within(0, 12));
      f.at = [near = *rc::gen::container<std::vector<double>>(count, value), edge = f.edge,
              error = *rc::gen::element(0x1p-30, 0.25)](Level x) {
        const std::size_t i = detail::index(std::abs(x - edge));
        return i < near.size() ? Bounded<double>{near[i], error} : Bounded<double>{0, 1e99};
      };
    }
    const auto [low, high] = tail_mean(f, trials, detail::Chance::of_survival(q));
    for (Level y = trials.from; y <= trials.to; ++y) {
      RC_ASSERT(detail::exact(low) <= extreme_mean(f, y, to_rational(q), -1));
      RC_ASSERT(detail::exact(high) >= extreme_mean(f, y, to_rational(q), +1));
    }
    const bool outside = f.outward * (f.edge - fewest * to_rational(q)) > Rational(101, 100);
    RC_ASSERT(!constant || !outside || trials.from < trials.to || high <= 1.05 * low);
  });
}

TEST_CASE("an edge among the likely values still counts the unlikely ones") {
  const auto far_out = [](Level x) { return Bounded<double>{x > 190 ? 1e60 : 0, 0}; };
  const detail::TailFunction f{100, +1, {0, 1e60}, far_out};
  const detail::Wide high = tail_mean(f, {200, 200}, detail::Chance::of_survival(0.5)).high;
  CHECK(detail::exact(high) >= extreme_mean(f, 200, Rational(1, 2), +1));
  CHECK(high < 1e44);
}
