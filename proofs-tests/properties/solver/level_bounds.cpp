#include <headcount/generators.hpp>
#include <headcount/level_bounds.hpp>

#include "bounds/bounds.hpp"
#include "property.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// The exact solver minimises over its whole range, so this is a solve with a far larger bound.
std::vector<Table<Rational>> far_past(const Instance& instance, Level bound) {
  return tabulate_all(instance, {0, 3 * bound + 20}, Exact{});
}

/// No level needs a target past `bound`, and nobody is hired from there on.
void assert_confines_hiring(const Instance& instance, const Table<Rational>& table, Level bound) {
  const Period& period = instance.period(table.period);
  const auto& rows = table.rows;
  Rational least_within = rows[bound].G;
  for (Level x = std::ssize(rows) - 1; x >= 0; --x) {
    Rational confined = rows[x].G;
    if (x < bound) {
      least_within = std::min(least_within, rows[x].G);
      confined = std::min(confined, least_within + to_rational(period.fixed_cost));
    }
    RC_ASSERT(rows[x].C + to_rational(period.hire_cost) * x == confined);
  }
  for (const auto& row : rows) {
    RC_ASSERT(row.G >= least_within);  // So S is within the bound too.
  }
}

std::size_t some_period(const Instance& instance) {
  return *rc::gen::resize(100, rc::gen::inRange<std::size_t>(1, instance.horizon() + 1));
}

}  // namespace

TEST_CASE("no optimal hire goes past bound A, which is the stated one up to ties") {
  for_all(300, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const std::size_t t = some_period(instance);
    detail::BinomialRow scratch;
    const auto bound = detail::myopic_bound(detail::translate(instance), t, scratch);
    RC_PRE(bound.value_or(max_level) <= 60);
    const auto table = far_past(instance, *bound)[t - 1];
    assert_confines_hiring(instance, table, *bound);

    const bool last = t == instance.horizon();
    const Rational weight = last ? 0 : to_rational(instance.discount());
    const Period& now = instance.period(t);
    const Period& next = instance.period(last ? t : t + 1);
    std::vector<Rational> M;
    for (const auto& row : table.rows) {
      const Rational carried = weight * to_rational(next.hire_cost) * to_rational(now.survival);
      M.push_back((to_rational(now.hire_cost) - carried) * row.y + row.L);
    }
    const auto minimum = std::min_element(M.begin(), M.end());
    const Rational threshold = *minimum + weight * to_rational(next.fixed_cost);
    RC_ASSERT(*bound >= minimum - M.begin());
    RC_ASSERT(M[*bound] >= threshold);
    if (*bound > minimum - M.begin()) {
      RC_ASSERT(M[*bound - 1] <= threshold);
    }
  });
}

TEST_CASE("the quick form of bound A is never below the least one") {
  int higher = 0;
  for_all(3000, [&] {
    InstanceData data = (*gen::instances()).data();
    for (Level& need : data.required_staff) {
      need *= *rc::gen::element(1, 1, 10, 40);
    }
    const Instance instance(data);
    const std::size_t t = some_period(instance);
    detail::BinomialRow scratch;
    const auto least = detail::myopic_bound(detail::translate(instance), t, scratch);
    const auto quick = detail::myopic_bound(detail::translate(instance), t, scratch,
                                            detail::BoundSearch::closed_form);
    RC_ASSERT(quick.value_or(max_level) >= least.value_or(max_level));
    higher += quick > least ? 1 : 0;
  });
  CHECK(higher > scaled(1000));
}

TEST_CASE("bound A does not overshoot a level that clears it by less than a rounding") {
  // M(17) is above M(2) + K by 3e-16.
  const Instance instance({.required_staff = {1, 0},
                           .turnover = {0.1, 0},
                           .fixed_cost = {20, 19.2},
                           .hire_cost = 4,
                           .salary = {1, 0},
                           .penalty = {30, 0}});
  detail::BinomialRow scratch;
  CHECK(detail::myopic_bound(detail::translate(instance), 1, scratch) == 17);
}

TEST_CASE("G never falls from bound B on, however far it looks ahead") {
  for_all(300, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const std::size_t t = some_period(instance);
    const std::size_t lookahead = *rc::gen::element(1, 2, 100);
    detail::BinomialRow scratch;
    const auto bound =
        detail::MarginalBound(detail::translate(instance)).first(t, 60, lookahead, scratch);
    RC_PRE(bound.has_value());
    const auto rows = far_past(instance, *bound)[t - 1].rows;
    for (Level y = *bound + 1; y < std::ssize(rows); ++y) {
      RC_ASSERT(rows[y].G >= rows[y - 1].G);
    }
  });
}

TEST_CASE("the bounds that the solver uses change no decision") {
  for_all(200, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const auto bounds = level_bounds(instance);
    const Level highest = *std::max_element(bounds.begin(), bounds.end());
    RC_PRE(highest <= 60);
    for (const auto& table : far_past(instance, highest)) {
      assert_confines_hiring(instance, table, bounds[table.period - 1]);
    }
  });
}
