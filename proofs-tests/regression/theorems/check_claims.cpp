#include <set>
#include <string>

#include <headcount/check.hpp>
#include <headcount/error.hpp>
#include <headcount/refute.hpp>

#include "check/claims.hpp"
#include "definitions.hpp"
#include "reference.hpp"

namespace headcount::testing {
namespace {

using Names = std::set<std::string>;

Names failures(const std::vector<Claim>& claims, std::size_t period) {
  Names result;
  for (const Claim& claim : claims) {
    if (claim.period == period && !claim.holds()) {
      result.insert(claim.name);
    }
  }
  return result;
}

const Claim& find(const std::vector<Claim>& claims, const std::string& name, std::size_t period) {
  const auto found = std::find_if(claims.begin(), claims.end(), [&](const Claim& claim) {
    return claim.name == name && claim.period == period;
  });
  REQUIRE(found != claims.end());
  return *found;
}

std::vector<Claim> judged(const Instance& instance, const std::vector<Table<Rational>>& tables) {
  using R = Row<Rational>;
  std::vector<detail::FractionTable> columns;
  for (const Table<Rational>& table : tables) {
    const auto column = [&](Rational R::*field) {
      std::vector<Rational> values;
      for (const R& row : table.rows) {
        values.push_back(row.*field);
      }
      return detail::Fractions::of(values);
    };
    columns.push_back({column(&R::g), column(&R::L), column(&R::G), column(&R::C)});
  }
  return detail::judge_claims(detail::translate(instance), columns, solve(instance, Exact{}).policy,
                              {});
}

bool all_hold(const std::vector<Claim>& claims) {
  return std::all_of(claims.begin(), claims.end(),
                     [](const Claim& claim) { return claim.holds() && claim.hypothesis_met; });
}

}  // namespace

TEST_CASE("check_claims: a claim fails only where K rises, and the shape agrees with solve") {
  for_all(300, [] {
    const Instance instance = *gen::instances({.fixed_cost_may_rise = true});
    const Policy policy = solve(instance, Exact{}).policy;
    const std::vector<Claim> claims = check_claims(instance);
    RC_ASSERT(all_hold(claims) == guarantees_s_S(instance));
    for (const Claim& claim : claims) {
      RC_ASSERT(claim.holds() || !claim.hypothesis_met);
      RC_ASSERT(claim.range.to >= instance.initial_staff());
      if (claim.name == "s_S_policy") {
        RC_ASSERT(claim.holds() == policy.at(claim.period - 1).is_s_S());
      }
    }
  });
}

TEST_CASE("check_claims: with any fields only unpromised claims fail, and as the refuter says") {
  const auto assert_sound = [](const Instance& instance) {
    const std::vector<Claim> claims = check_claims(instance);
    RC_ASSERT(all_hold(claims) == guarantees_s_S(instance));
    for (const Claim& claim : claims) {
      RC_ASSERT(claim.holds() || !claim.hypothesis_met);
    }
    for (const auto& [structure, name] :
         {std::pair{Structure::s_S, "s_S_policy"}, std::pair{Structure::threshold, "threshold"},
          std::pair{Structure::offers_fall, "offers_fall"},
          std::pair{Structure::k_convex, "G_k_convex"}}) {
      std::size_t first = 0;
      for (std::size_t t = instance.horizon(); t > 0; --t) {
        first = failures(claims, t).contains(name) ? t : first;
      }
      const std::size_t breached = find_breach(instance, structure).value_or(Breach{}).period;
      RC_ASSERT(extensions(instance).empty() || first == breached);
    }
  };
  const auto coin = [] { return *rc::gen::element(0, 0, 1) == 1; };
  for_all(150, [&] {
    assert_sound(*gen::instances({3, 3, 4, coin(), coin(), coin(), coin(), coin()}));
  });
  for_all(20, [&] {
    assert_sound(*gen::instances({2, 2, 2, coin(), coin(), false, coin(), coin(), true}));
  });
}

TEST_CASE("check_claims: a field withdraws the promise only from the claims that it reaches") {
  const auto promised = [](const InstanceData& data, const std::string& name) {
    std::string periods;
    for (const Claim& claim : check_claims(Instance(data))) {
      periods += claim.name == name && claim.hypothesis_met ? std::to_string(claim.period) : "";
    }
    return periods;
  };
  const InstanceData plain{.required_staff = {2, 1, 2},
                           .turnover = 0.5,
                           .fixed_cost = 3,
                           .hire_cost = 1,
                           .salary = 2,
                           .penalty = 9};
  InstanceData limited = plain;
  limited.hire_limit = {std::nullopt, 1, std::nullopt};
  CHECK(promised(limited, "G_k_convex") == "23");
  CHECK(promised(limited, "offers_fall") == "3");
  CHECK(promised(limited, "L_convex") == "123");
  limited.repeat_from = 3;
  CHECK(promised(limited, "binomial_k_convex") == "23");
  limited.repeat_from = 2;
  CHECK(promised(limited, "G_k_convex").empty());

  InstanceData strained = plain;
  strained.workload_turnover = {0.25, 0, 0};
  CHECK(promised(strained, "L_convex") == "23");
  CHECK(promised(strained, "binomial_k_convex") == "12");
  CHECK(find(check_claims(Instance(strained)), "forward_difference", 1).range.from == 2);

  InstanceData shocked = plain;
  shocked.turnover_shocks = {{0, 0.25}, {1.5, 0.75}};
  CHECK(promised(shocked, "s_S_policy") == "123");
  auto tables = tabulate_all(Instance(shocked), {0, 9}, Exact{});
  tables[0].rows[5].g += Rational(1e-40);
  CHECK(failures(judged(Instance(shocked), tables), 1).contains("forward_difference"));
}

TEST_CASE("check_claims: every claim holds on the edge instances whose K does not rise") {
  for (const Reference& edge : references("edge")) {
    CAPTURE(edge.instance.name());
    CHECK(all_hold(check_claims(edge.instance)) == (edge.instance.name() != "not-s-S"));
  }
}

TEST_CASE("check_claims: every claim holds on a sample of the test bed", "[slow]") {
  const std::vector<Reference> testbed = references("testbed");
  for (std::size_t i = 0; i < testbed.size(); i += 37) {
    CAPTURE(testbed[i].instance.name());
    CHECK(all_hold(check_claims(testbed[i].instance)));
  }
}

TEST_CASE("check_claims: a rising K breaks the shape and blames no theorem") {
  // G_1 is 24, 17, 20, 18 at 0 to 3, so with K_1 = 1 level 1 stays and level 2 saves 1 by hiring.
  const std::vector<Claim> claims = check_claims(reference("edge", "not-s-S").instance);
  CHECK(failures(claims, 1) ==
        Names{"thresholds", "G_k_convex", "C_k_convex", "s_S_policy", "C_case_form"});
  CHECK(failures(claims, 2).empty());
  for (const Claim& claim : claims) {
    CHECK(claim.hypothesis_met == claim.holds());
  }
  CHECK(std::get<ShapeWitness>(*find(claims, "s_S_policy", 1).witness) == ShapeWitness{2, 3, 2, 1});
  const auto fall = std::get<LevelWitness>(*find(claims, "thresholds", 1).witness);
  CHECK(fall.x == 2);
  CHECK(fall.amount == 1);
}

TEST_CASE("check_claims: each claim about a table notices a wrong entry in it") {
  const Instance instance = reference("edge", "discounted").instance;
  const auto failures_after = [&](std::size_t period, std::size_t y, Rational Row<Rational>::*field,
                                  const Rational& change) {
    auto tables = tabulate_all(instance, {0, 30}, Exact{});
    tables[period - 1].rows[y].*field += change;
    return failures(judged(instance, tables), 1);
  };
  using R = Row<Rational>;
  const Rational hair(1e-40);
  CHECK(failures_after(1, 2, &R::g, hair) == Names{"g_convex", "forward_difference"});
  CHECK(failures_after(1, 2, &R::L, hair) == Names{"sum_convex", "L_convex", "L_0_convex"});
  CHECK(failures_after(1, 25, &R::C, hair) == Names{"C_case_form"});
  CHECK(failures_after(1, 25, &R::C, 100) == Names{"C_k_convex", "C_case_form"});
  CHECK(failures_after(2, 2, &R::C, 100) == Names{"binomial_k_convex"});
  CHECK(failures_after(1, 25, &R::G, 100) == Names{"sum_k_convex", "thinning_k_convex",
                                                   "thresholds", "G_k_convex", "s_S_policy",
                                                   "C_case_form"});
  CHECK(failures_after(1, 1, &R::G, 100).contains("thresholds"));
}

TEST_CASE("check_claims: each claim is held to its own K") {
  // With no need and no salary every table is zero. A last value of -drop then needs K = drop.
  const Instance idle({.required_staff = {0, 0},
                       .turnover = 0,
                       .fixed_cost = {30, 20},
                       .hire_cost = 0,
                       .salary = 0,
                       .penalty = 0,
                       .discount = 0.5});
  const auto failures_after = [&](std::size_t period, Rational Row<Rational>::*field, int drop) {
    auto tables = tabulate_all(idle, {0, 4}, Exact{});
    tables[period - 1].rows.back().*field -= drop;
    Names names = failures(judged(idle, tables), 1);
    std::erase_if(names, [](const std::string& name) { return !name.ends_with("k_convex"); });
    return names;
  };
  using R = Row<Rational>;
  CHECK(failures_after(1, &R::G, 10).empty());
  CHECK(failures_after(1, &R::G, 11) == Names{"sum_k_convex", "thinning_k_convex"});
  CHECK_FALSE(failures_after(1, &R::G, 30).contains("G_k_convex"));
  CHECK(failures_after(1, &R::G, 31).contains("G_k_convex"));
  CHECK(failures_after(1, &R::C, 30).empty());
  CHECK(failures_after(1, &R::C, 31) == Names{"C_k_convex"});
  CHECK(failures_after(2, &R::C, 20).empty());
  CHECK(failures_after(2, &R::C, 21) == Names{"binomial_k_convex"});
}

TEST_CASE("check_claims: the range covers the needs and can be widened") {
  const Instance never_hires = reference("edge", "no-penalty").instance;
  CHECK(check_claims(never_hires).front().range.to >= 9);
  CHECK(check_claims(never_hires, 60).back().range.to == 60);
  CHECK_THROWS_AS(check_claims(never_hires, -1), InputError);
}

TEST_CASE("check_claims: long work is refused before it starts, unless forced") {
  const Instance large = references("large").back().instance;
  Control control{.progress = [](const Progress&) { return false; }};
  CHECK_THROWS_AS(check_claims(large, 0, control), LimitError);

  const Instance small = reference("edge", "discounted").instance;
  CHECK_THROWS_AS(check_claims(small, 30'000, control), LimitError);
  control.force = true;
  CHECK_THROWS_AS(check_claims(small, 30'000, control), Cancelled);
}

TEST_CASE("check_claims: the threads change nothing, and any of them can be cancelled") {
  const Instance instance = reference("edge", "not-s-S").instance;
  const std::vector<Claim> alone = check_claims(instance, 40, {}, 1);
  const std::vector<Claim> shared = check_claims(instance, 40, {}, 5);
  REQUIRE(alone.size() == shared.size());
  for (std::size_t i = 0; i < alone.size(); ++i) {
    CHECK(alone[i].name == shared[i].name);
    CHECK(alone[i].period == shared[i].period);
    CHECK(alone[i].holds() == shared[i].holds());
  }
  const Control stop{[](const Progress& now) { return now.stage != "check"; }};
  CHECK_THROWS_AS(check_claims(instance, 40, stop, 5), Cancelled);
}

TEST_CASE("check_claims: progress rises to the end") {
  std::vector<double> fractions;
  const Control watch{[&](const Progress& now) {
    if (now.stage == "check") {
      fractions.push_back(now.fraction);
    }
    return true;
  }};
  check_claims(reference("edge", "discounted").instance, 0, watch, 1);
  REQUIRE(fractions.size() > 3);
  CHECK(std::is_sorted(fractions.begin(), fractions.end()));
  CHECK(fractions.back() == 1);
}

}  // namespace headcount::testing
