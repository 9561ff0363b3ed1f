#include <atomic>
#include <stdexcept>

#include <headcount/error.hpp>
#include <headcount/level_bounds.hpp>
#include <headcount/refute.hpp>
#include <headcount/solve.hpp>

#include "definitions.hpp"

namespace headcount::testing {
namespace {

/// A claim about offers, from its definition. `offers` ends with a level that makes none.
bool offers_fit(Structure claim, const std::vector<Level>& offers, Level limit) {
  std::vector<Level> made = offers;
  std::erase(made, 0);
  if (claim == Structure::offers_fall) {
    return std::is_sorted(made.rbegin(), made.rend());
  }
  const bool from_zero = std::equal(made.begin(), made.end(), offers.begin());
  if (claim == Structure::threshold || !from_zero) {
    return from_zero;
  }
  for (Level S = std::ssize(made); S <= std::ssize(offers); ++S) {
    Level x = 0;
    if (std::all_of(made.begin(), made.end(),
                    [&](Level a) { return a == std::min(S - x++, limit); })) {
      return true;
    }
  }
  return false;
}

bool has_one_ceiling(const PeriodPolicy& decision, Level top) {
  const Level ceiling = top - decision.dismissed(top);
  for (Level x = 0; x <= top; ++x) {
    if (decision.dismissed(x) != std::max<Level>(x - ceiling, 0)) {
      return false;
    }
  }
  return true;
}

/// The first period in which `claim` fails by its definition, or 0.
std::size_t first_failure(const Instance& instance, Structure claim) {
  const std::vector<Level> bounds = level_bounds(instance);
  Level top = std::max(instance.initial_staff(), *std::max_element(bounds.begin(), bounds.end()));
  for (const Period& period : instance.periods()) {
    top = std::max(top, period.required_staff);
  }
  top += 2;
  const Policy policy = solve(instance, Exact{}).policy;
  for (const Table<Rational>& table : tabulate_all(instance, {0, top}, Exact{})) {
    const Period& period = instance.period(table.period);
    Function G;
    std::vector<Level> offers;
    for (const Row<Rational>& row : table.rows) {
      G.push_back(row.G);
      offers.push_back(policy[table.period - 1].offers(row.y, period.hire_limit));
    }
    if (claim == Structure::one_ceiling ? !has_one_ceiling(policy[table.period - 1], 2 * top)
        : claim == Structure::k_convex
            ? smallest_K(G) > to_rational(period.fixed_cost)
            : !offers_fit(claim, offers, period.hire_limit.value_or(max_level))) {
      return table.period;
    }
  }
  return 0;
}

void assert_judged_by_definition(const Instance& instance) {
  for (const Structure claim : all_structures) {
    const std::size_t period = first_failure(instance, claim);
    RC_ASSERT(find_breach(instance, claim).value_or(Breach{}).period == period);
    const Trial trial = try_claim(instance, claim);
    RC_ASSERT(trial.holds == (period == 0) || (trial.holds && instance.repeat_from()));
    RC_ASSERT(trial.margin >= 0);
    RC_ASSERT(trial.holds || !guarantees_s_S(instance) || claim == Structure::one_ceiling);
  }
}

RefuteOptions search_with(const char* field) {
  RefuteOptions options{.seed = seed()};
  gen::allow(options.instances, field);
  return options;
}

}  // namespace

TEST_CASE("The screen and the exact verdict are those of the definitions") {
  for_all(120, [] {
    const auto coin = [] { return *rc::gen::element(0, 0, 1) == 1; };
    assert_judged_by_definition(
        *gen::instances({3, 3, 4, coin(), coin(), coin(), coin(), coin(), false}));
  });
  for_all(10, [] {
    assert_judged_by_definition(*gen::instances({2, 2, 2, true, true, false, false, false, true}));
  });
  for_all(40, [] {
    assert_judged_by_definition(
        *gen::instances({.max_periods = 3, .max_need = 3, .dismissal_cost = true}));
  });
}

TEST_CASE("Dismissals need not have one ceiling") {
  const Instance instance({.required_staff = {0, 1},
                           .turnover = 0.5,
                           .fixed_cost = 3,
                           .hire_cost = 1,
                           .salary = {3, 1},
                           .penalty = 30,
                           .discount = 0.9,
                           .dismissal_cost = 1});
  CHECK(solve(instance).policy[0].dismissals ==
        std::vector<Dismissal>{{1, 2, 0}, {8, std::nullopt, 7}});
  CHECK(find_breach(instance, Structure::one_ceiling).value_or(Breach{}).offers ==
        std::vector<Level>{-2, 0});
  CHECK(refute(Structure::one_ceiling, search_with("dismissal_cost")).refuted());
}

TEST_CASE("The rare breaches are found and are small", "[slow]") {
  for (const auto& [claim, field] : {std::pair{Structure::threshold, "hire_limit"},
                                     std::pair{Structure::offers_fall, "acceptance"}}) {
    const RefuteOptions options = search_with(field);
    const Refutation found = refute(claim, options);
    REQUIRE(found.refuted());
    const Instance instance = found.instance.value_or(gen::draw_instance({}, 1));
    CHECK(first_failure(instance, claim) == found.witness.value_or(Breach{}).period);
    CHECK(extensions(instance) == std::vector<std::string_view>{field});
    CHECK(instance.horizon() <= 3);
    CHECK(instance.initial_staff() == 0);

    // The screen must be right just where it is hardest, on both sides of the edge.
    for_all(25, [&] {
      assert_judged_by_definition(
          gen::nearby_instance(instance, options.instances, *rc::gen::arbitrary<std::uint64_t>()));
    });
  }
}

TEST_CASE("A seed gives the same refutation on any thread count") {
  // One walk in a few fails, so threads race to report different ones.
  const auto judge = [](const Instance& instance) {
    const double sum =
        instance.period(1).penalty.to_double() + instance.period(1).salary.to_double();
    return Trial{sum < 50 || instance.horizon() < 4, 51 - sum};
  };
  const auto outcome = [&](unsigned threads) {
    const Refutation found = refute(judge, {.seed = seed(), .cases = 8000, .threads = threads});
    REQUIRE(found.refuted());
    return std::pair{found.cases, rc::toString(found.instance.value_or(gen::draw_instance({}, 1)))};
  };
  const auto alone = outcome(1);
  CHECK(outcome(2) == alone);
  CHECK(outcome(7) == alone);
}

TEST_CASE("Margins steer the search to a corner that draws alone miss") {
  const auto judge = [](const Instance& instance) {
    double margin = 6 * (4 - static_cast<double>(instance.horizon()));
    for (const Period& period : instance.periods()) {
      margin += static_cast<double>(6 - period.required_staff);
    }
    margin += 45 - instance.period(1).penalty.to_double();
    return Trial{margin > 0, margin};
  };
  const RefuteOptions options{.seed = seed(), .cases = 8000};
  CHECK(refute(judge, options).refuted());
  CHECK_FALSE(refute([&](const Instance& each) { return judge(each).holds; }, options).refuted());
}

TEST_CASE("A predicate of one's own is refuted by the simplest instance") {
  const Refutation found = refute([](const Instance& instance) {
    return instance.periods().back().required_staff < 3 || instance.horizon() < 2;
  });
  REQUIRE(found.refuted());
  const Instance instance = found.instance.value_or(gen::draw_instance({}, 1));
  CHECK(instance.data().required_staff == Needs{0, 3});
  CHECK(instance.period(1).fixed_cost == 0);
  CHECK_FALSE(found.witness);
}

TEST_CASE("A search that finds nothing has tried just the cases that it reports") {
  std::atomic<std::uint64_t> calls = 0;
  const RefuteOptions options{.cases = 901, .threads = 3};
  const Refutation blind = refute([&](const Instance&) { return ++calls > 0; }, options);
  const Refutation steered = refute(
      [&](const Instance&) {
        return Trial{++calls > 0, 1};
      },
      options);
  CHECK_FALSE((blind.refuted() || steered.refuted()));
  CHECK(blind.cases == 901);
  CHECK(steered.cases == 901);
  CHECK(calls == 2 * 901);
}

TEST_CASE("A search passes on exceptions and can be cancelled") {
  const auto throws = [](const Instance&) -> bool { throw std::domain_error("mine"); };
  CHECK_THROWS_AS(refute(throws, {.threads = 2}), std::domain_error);
  CHECK_THROWS_AS(refute(Structure::s_S, {}, {[](const Progress&) { return false; }}), Cancelled);
  CHECK_THROWS_WITH(refute(Structure::s_S, {.cases = 0}), "cases is 0, but must be at least 1");
}

}  // namespace headcount::testing
