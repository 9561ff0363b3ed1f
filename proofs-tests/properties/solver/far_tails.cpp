#include "comparisons.hpp"
#include "dp/even_slopes.hpp"
#include "numbers/number_value.hpp"
#include "thinning/far_tail.hpp"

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
    if (const Level i = (x - f.edge) * f.outward; i >= 0) {
      const double value =
          i < std::ssize(f.near) ? f.near[detail::index(i)] + side * f.error : side * 1e99;
      mean += chance * exactly(std::clamp(value, f.range.low, f.range.high));
    }
    chance *= q / (1 - q) * (trials - x) / (x + 1);
  }
  return mean;
}

}  // namespace

TEST_CASE("the mean of a tail is enclosed at every number of trials, and tightly at one") {
  for_all(400, [] {
    const Number q = *rc::gen::element<Number>("0.5", "0.1", "0.9", "1/3", "0.001", "1e-30");
    const Level fewest = level_within(0, 200);
    const LevelRange trials{fewest, fewest + *rc::gen::element(0, 0, 1, 5)};
    detail::TailFunction f{level_within(-1, fewest + 6), *rc::gen::element(-1, 1)};
    const bool constant = *rc::gen::arbitrary<bool>();
    if (!constant) {
      f.range = *rc::gen::element(Interval{-4, 4}, Interval{0, 1e40}, Interval{-4, -1});
      const auto value = rc::gen::element(f.range.low, f.range.low + 1, f.range.low + 3);
      f.near = *rc::gen::container<std::vector<double>>(detail::index(level_within(0, 12)), value);
      f.error = *rc::gen::element(0x1p-30, 0.25);
    }
    const auto mean = tail_mean(f, trials, detail::Chance::of_survival(q));
    RC_PRE(mean.has_value());
    const auto [low, high] = mean.value_or(detail::Enclosure{});
    for (Level y = trials.from; y <= trials.to; ++y) {
      RC_ASSERT(detail::exact(low) <= extreme_mean(f, y, to_rational(q), -1));
      RC_ASSERT(detail::exact(high) >= extreme_mean(f, y, to_rational(q), +1));
    }
    RC_ASSERT(!constant || trials.from < trials.to || high <= 1.05 * low);
  });
}

// Small plans have no far tails, so every term of the expansion is large enough to matter.
TEST_CASE("the expansion of a slope encloses it") {
  int runs = 0;
  int enclosed = 0;
  for_all(200, [&] {
    const Instance instance = *gen::instances({.max_need = 9});
    RC_PRE(highest_bound(instance) <= 60);
    constexpr Level top = 60;
    constexpr double unit = 4;
    const double error = *rc::gen::element(1e-6, 0.25);
    const Policy policy = solve(instance, Exact{}).policy;
    const auto tables = tabulate_all(instance, {0, top}, Exact{});
    detail::EvenSlopes slopes(instance, unit);
    for (std::size_t t = instance.horizon(); t >= 1; --t) {
      const auto& rows = tables[t - 1].rows;
      for (Level y = 0; y + 3 < top; ++y) {
        const LevelRange steps{y, y + (y % 4 == 0 ? 2 : 0)};
        const auto slope = slopes.enclose(t, steps);
        ++runs;
        enclosed += slope ? 1 : 0;
        for (std::size_t x = detail::index(y); slope && x <= detail::index(steps.to); ++x) {
          RC_ASSERT(detail::exact(slope->low) <= rows[x + 1].G - rows[x].G);
          RC_ASSERT(detail::exact(slope->high) >= rows[x + 1].G - rows[x].G);
        }
      }
      const Period& period = instance.period(t);
      detail::Curve C;
      detail::Curve J;
      for (const auto& row : rows) {
        const double noise = row.y % 2 == 0 ? 0.99 * error : -0.99 * error;
        const Rational without_hires = row.G - to_rational(period.hire_cost) * row.y;
        C.values.push_back(to_double(row.C) / unit + noise);
        J.values.push_back(to_double(without_hires) / unit - noise);
        C.magnitude = J.magnitude = std::max(J.magnitude, J.values.back() + 3 * error);
      }
      slopes.remember({C, J, top, error, period.hire_cost.to_double() / unit,
                       period.fixed_cost == 0, policy[t - 1].s});
    }
  });
  CHECK(enclosed > runs / 3);
}
