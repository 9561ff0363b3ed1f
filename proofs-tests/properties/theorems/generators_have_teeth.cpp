#include <map>
#include <string>

#include <headcount/error.hpp>

#include "reference.hpp"

#include "definitions.hpp"

namespace headcount::testing {

namespace {

constexpr int draws = 600;

/// The share of `draws` values for which each of the named facts in `facts_of(value)` is true.
template <class Value, class Facts>
std::map<std::string, double> shares(const rc::Gen<Value>& generator, const Facts& facts_of) {
  std::map<std::string, double> result;
  rc::Random random(seed());
  for (int i = 0; i < draws; ++i) {
    for (const auto& [name, is_true] : facts_of(generator(random.split(), 0).value())) {
      result[name] += is_true ? 1.0 / draws : 0;
    }
  }
  return result;
}

std::map<std::string, bool> facts_of_instance(const Instance& instance) {
  std::map<std::string, bool> facts{{"discounted", instance.discount() < 1},
                                    {"x0 > 0", instance.initial_staff() > 0},
                                    {"K rises", !guarantees_s_S(instance)}};
  const Period& first = instance.period(1);
  for (const auto& [data, K, g, L, G, C] : solved_periods(instance)) {
    const auto lowest = std::min_element(G.begin(), G.end());
    facts["p = 0"] |= data.turnover == 0;
    facts["p = 1"] |= data.turnover == 1;
    facts["K = 0"] |= K == 0;
    facts["W = 0"] |= data.required_staff == 0;
    facts["p varies"] |= data.turnover != first.turnover;
    facts["K falls"] |= data.fixed_cost < first.fixed_cost;
    facts["hires"] |= G.front() > *lowest + K;
    facts["G is not convex"] |= check_convex(G).fails();
    facts["tie at s"] |= data.survival > 0 && std::find(G.begin(), lowest, *lowest + K) != lowest;
    facts["tie at S"] |= data.survival > 0 && std::count(G.begin(), G.end(), *lowest) > 1;
  }
  return facts;
}

/// Asserts `promise` of a drawn value, of each of its shrinks, and so on down one random path.
template <class Value, class Promise>
void assert_while_shrinking(const rc::Gen<Value>& generator, const Promise& promise) {
  rc::Random random(*rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>())));
  std::vector<rc::Shrinkable<Value>> level{generator(random.split(), 0)};
  while (!level.empty()) {
    const rc::Shrinkable<Value> chosen = level[random.next() % level.size()];
    promise(chosen.value());
    level.clear();
    rc::seq::forEach(chosen.shrinks(), [&](const auto& shrink) { level.push_back(shrink); });
  }
}

}  // namespace

TEST_CASE("Generated instances hit the corners and are not trivial") {
  const auto share = shares(gen::instances(), &facts_of_instance);
  const std::map<std::string, double> least{
      {"p = 0", 0.15},   {"p = 1", 0.07},    {"K = 0", 0.1},       {"W = 0", 0.3},
      {"p varies", 0.3}, {"K falls", 0.15},  {"discounted", 0.25}, {"x0 > 0", 0.3},
      {"hires", 0.5},    {"tie at s", 0.12}, {"tie at S", 0.04},   {"G is not convex", 0.2}};
  for (const auto& [name, bound] : least) {
    CAPTURE(name);
    CHECK(share.at(name) >= bound);
    CHECK(share.at(name) <= 0.9);
  }
  CHECK(share.at("K rises") == 0);
  CHECK(shares(gen::instances({.fixed_cost_may_rise = true}), &facts_of_instance).at("K rises") >=
        0.3);
}

TEST_CASE("Generated K-convex functions are mostly not convex and often tight") {
  const auto share = shares(gen::k_convex_functions(), [](const gen::KConvexFunction& f) {
    const auto need = worst_violation(f.values, 0);
    return std::map<std::string, bool>{{"not convex", need.has_value()},
                                       {"tight", need && need->amount == f.K},
                                       {"slack", need && need->amount < f.K}};
  });
  CHECK(share.at("not convex") >= 0.65);
  CHECK(share.at("tight") >= 0.45);
  CHECK(share.at("slack") >= 0.1);
}

TEST_CASE("Generated convex functions both bend and run straight") {
  const auto share = shares(gen::convex_functions(), [](const Function& f) {
    std::map<std::string, bool> facts;
    for (Level x = 1; x < last(f); ++x) {
      facts[excess(f, 0, x, 1, 1) == 0 ? "straight" : "bent"] = true;
    }
    return facts;
  });
  CHECK(share.at("bent") >= 0.7);
  CHECK(share.at("straight") >= 0.7);
}

TEST_CASE("Generated probabilities are 0 and 1 and in between") {
  const auto share = shares(gen::probabilities(), [](const Number& p) {
    return std::map<std::string, bool>{{p == 0 ? "0" : p == 1 ? "1" : "between", true}};
  });
  CHECK(share.at("0") >= 0.1);
  CHECK(share.at("1") >= 0.04);
  CHECK(share.at("between") >= 0.6);
}

TEST_CASE("Instances keep their promises while shrinking and print as they are") {
  for_all(40, [] {
    const gen::InstanceOptions options{.max_periods = 3, .max_need = 4, .max_initial_staff = 5};
    assert_while_shrinking(gen::instances(options), [&](const Instance& instance) {
      RC_ASSERT(instance.horizon() <= options.max_periods);
      RC_ASSERT(instance.initial_staff() <= options.max_initial_staff);
      RC_ASSERT(guarantees_s_S(instance));
      for (const Period& period : instance.periods()) {
        RC_ASSERT(period.required_staff <= options.max_need);
      }
      RC_ASSERT(solve(parse_instance(rc::toString(instance)), Exact{}).expected_cost ==
                solve(instance, Exact{}).expected_cost);
    });
  });
}

TEST_CASE("A printed instance keeps a long decimal whole for a reader that uses doubles") {
  const Number cost("1.00000095367431640625");
  const Instance instance({.required_staff = {1},
                           .turnover = 0.5,
                           .fixed_cost = cost,
                           .hire_cost = 1,
                           .salary = 1,
                           .penalty = 1});
  CHECK(parse_instance(rc::toString(instance)).period(1).fixed_cost == cost);
}

TEST_CASE("Functions keep their promises while shrinking") {
  for_all(60, [] {
    assert_while_shrinking(gen::convex_functions(8), [](const Function& f) {
      RC_ASSERT(f.size() <= 8U);
      RC_ASSERT(!worst_violation(f, 0));
    });
    assert_while_shrinking(gen::k_convex_functions(8), [](const gen::KConvexFunction& f) {
      RC_ASSERT(!worst_violation(f.values, f.K));
    });
  });
}

TEST_CASE("Generators refuse options that no value can meet") {
  CHECK_THROWS_WITH(gen::instances({.max_periods = 0}),
                    "max_periods is 0, but must be from 1 to 10000");
  CHECK_THROWS_AS(gen::instances({.max_need = -1}), InputError);
  CHECK_THROWS_AS(gen::instances({.max_initial_staff = -1}), InputError);
  CHECK_THROWS_AS(gen::k_convex_functions(0), InputError);
}

}  // namespace headcount::testing
