#include <headcount/generators.hpp>
#include <headcount/headcount.hpp>

#include "comparisons.hpp"
#include "dp/double_recursion.hpp"
#include "property.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// No cost at a level up to `top` is larger than this.
double scale(const Instance& instance, Level top) {
  double sum = 1;
  for (const Period& period : instance.periods()) {
    sum += period.fixed_cost.to_double() +
           (period.penalty.to_double() + 1) * double(period.required_staff) +
           (period.hire_cost.to_double() + period.salary.to_double()) * double(top);
  }
  return sum;
}

}  // namespace

TEST_CASE("tables in double lie within their bound, which is not absurdly loose") {
  on_every_simd_target([] {
    for_all(60, [] {
      const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
      const LevelRange levels{*rc::gen::element(0, 3), *rc::gen::element(3, 20, 70)};
      const auto tables = tabulate_all(instance, levels, Double{});
      assert_tables_agree(tables, tabulate_all(instance, levels, Exact{}));
      RC_ASSERT(tables[0].error <=
                1e-12 * scale(instance, std::max(levels.to, highest_bound(instance))));
      RC_ASSERT(evaluate_at(instance, 1, 3, Exact{}).C ==
                tabulate(instance, 1, {0, 9}, Exact{}).rows[3].C);
    });
  });
}

TEST_CASE("the certified policy is the exact one, and the bounds hold its cost") {
  on_every_simd_target([] {
    for_all(400, [] {
      const Instance instance = *gen::instances({.max_need = 12, .fixed_cost_may_rise = true});
      const auto truth = solve(instance, Exact{});
      const CertifiedSolution solution = solve(instance);
      const auto [low, high] = solution.expected_cost_bounds;
      RC_ASSERT(solution.certified);
      RC_ASSERT(solution.policy == truth.policy);
      RC_ASSERT(contains({low, high}, truth.expected_cost));
      RC_ASSERT(high - low <= (truth.expected_cost == 0 ? 1e-40 : 1e-10 * low));
    });
  });
}

TEST_CASE("with lines, bands and panels forced on, every proved decision is the exact one") {
  int runs = 0;
  int proved = 0;
  for_all(300, [&] {
    const Instance small = *gen::instances({.max_periods = 3, .fixed_cost_may_rise = true});
    const Instance instance = enlarged(small, *rc::gen::element(1, 20, 45));
    RC_PRE(highest_bound(instance) <= 700);
    const detail::Crossovers crossovers{0, *rc::gen::element<Level>(64, max_level)};
    const Level staff = instance.initial_staff();
    const LevelRange levels{std::max<Level>(staff - 5, 0), staff + 5};
    const auto pass = detail::sweep(
        detail::Sweeper<detail::DoubleRecursion>(detail::translate(instance), crossovers),
        detail::optimal_steps(detail::translate(instance), 1, levels.to),
        {staff, instance.horizon(), levels}, {});
    assert_pass_is_sound(instance, pass, solve(instance, Exact{}));
    assert_tables_agree(pass.tables, tabulate_all(instance, levels, Exact{}));
    RC_ASSERT(pass.cost.error <=
              1e-11 * scale(instance, std::max(levels.to, highest_bound(instance))));
    ++runs;
    proved += pass.doubtful.empty() ? 1 : 0;
  });
  CHECK(proved > runs / 3);
  CHECK(proved < runs);
}

TEST_CASE("a tie nudged by any amount is never decided wrongly") {
  for_all(600, [] {
    InstanceData data = (*gen::instances({.fixed_cost_may_rise = true})).data();
    const int exponent = *rc::gen::resize(100, rc::gen::inRange(11, 20));
    const Rational nudge = *rc::gen::element(-1, 1) * exactly("1e-" + std::to_string(exponent));
    PerPeriod& prices = *rc::gen::arbitrary<bool>() ? data.fixed_cost : data.penalty;
    for (Number& price : prices.values) {
      price = to_number(to_rational(price) * (1 + nudge));
    }
    const Instance instance(data);
    const Level staff = instance.initial_staff();
    const auto pass = optimal_pass(instance, Double{});
    assert_pass_is_sound(instance, pass, solve(instance, Exact{}));
  });
}

TEST_CASE("at thousands of staff, double agrees with MPFR", "[slow]") {
  for_all(6, [] {
    const Instance instance = enlarged(*gen::instances({3, 6, 6, true}), 300);
    const Level top = highest_bound(instance);
    RC_PRE(top > detail::Crossovers().triangle_top && top <= 2600);
    assert_tables_agree(tabulate_all(instance, {0, top}, Double{}),
                        tabulate_all(instance, {0, top}, Mpfr{22}));
  });
}
