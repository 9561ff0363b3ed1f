#include <headcount/detail/drive.hpp>

#include "bounds/bounds.hpp"
#include "comparisons.hpp"
#include "exact_recursion.hpp"
#include "solve/double_method.hpp"
#include "thinning/band_sums.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// Double with lines, bands and panels forced on at small sizes.
struct EveryMethod : detail::DoubleMethod {
  auto sweeper() const {
    return detail::Sweeper<detail::DoubleRecursion>(model, detail::Crossovers{0, 64});
  }
};

Instance larger_extended_instance() {
  Instance instance = enlarged(extended_instance({.max_periods = 3}), 16);
  RC_PRE(highest_bound(instance) <= 200);
  return instance;
}

}  // namespace

TEST_CASE("extended plans: the certified policy is the exact one, and tables lie in their bound") {
  on_every_simd_target([] {
    for_all(150, [] {
      const Instance instance = extended_instance({});
      const auto truth = solve(instance, Exact{});
      const CertifiedSolution solution = solve(instance);
      RC_ASSERT(solution.certified);
      RC_ASSERT(solution.policy == truth.policy);
      RC_ASSERT(contains(solution.expected_cost_bounds, truth.expected_cost));
      RC_ASSERT(policy_cost(instance, truth.policy, Exact{}).value == truth.expected_cost);
      const LevelRange levels{*rc::gen::element(0, 3), 14};
      const auto tables = tabulate_all(instance, levels, Double{});
      assert_tables_agree(tables, tabulate_all(instance, levels, Exact{}));
      RC_ASSERT(tables[0].error <= 1e-8);
    });
  });
}

TEST_CASE("extended plans: every decision that double proves on lines and bands is the exact one") {
  int runs = 0;
  int proved = 0;
  for_all(60, [&] {
    const Instance instance = larger_extended_instance();
    const Control control;
    const detail::Model model = detail::model_to_optimise(instance);
    const detail::Wanted wanted{instance.committed_staff(), instance.horizon(), {0, 110}};
    const auto pass = drive(model, optimal_steps(model, 1, wanted.highest()), wanted,
                            EveryMethod{{model, control}}, control);
    assert_pass_is_sound(instance, pass, solve(instance, Exact{}));
    assert_tables_agree(pass.tables, tabulate_all(instance, wanted.levels, Exact{}));
    ++runs;
    proved += pass.doubtful.empty() ? 1 : 0;
  });
  CHECK(proved > runs / 2);
}

TEST_CASE("extended plans: any policy costs in double what it costs exactly") {
  for_all(80, [] {
    const Instance instance = enlarged(extended_instance({.max_periods = 3}), 16);
    const Policy policy = any_pairs(instance, 130);
    const Control control;
    const detail::Model model = detail::translate(instance);
    const auto [cost, error] =
        drive(model, policy_steps(model, policy), {instance.committed_staff()},
              EveryMethod{{model, control}}, control)
            .cost;
    RC_ASSERT(covers(cost, error, policy_cost(instance, policy, Exact{}).value));
    RC_ASSERT(error <= 1e-6);
  });
}

TEST_CASE("extended plans: a measured bound changes no decision at any level, however low it is") {
  int accepted = 0;
  for_all(400, [&] {
    const Instance instance = extended_instance({.max_periods = 3, .max_need = 4});
    const detail::Model model = detail::model_to_optimise(instance);
    const Level bound = model.peak_need() + *rc::gen::element(0, 1, 2, 3, 5, 8);
    const auto steps = detail::measured_steps(model, 1, bound, 0);
    const auto pass = sweep(detail::Sweeper<detail::ExactRecursion>(model), steps, {}, {});
    if (pass.reach != detail::Reach::proved) {
      return;
    }
    ++accepted;
    // The exact recursion minimises over its whole range, whatever the bound.
    const Level far = 3 * bound + 20;
    InstanceData data = instance.data();
    data.initial_staff = far;
    const Policy policy = solve(Instance(data), Exact{}).policy;
    RC_ASSERT(policy == pass.policy);
  });
  CHECK(accepted > scaled(60));
}

TEST_CASE("a neutral value of each field changes nothing") {
  for_all(150, [] {
    const Instance plain = *gen::instances({.fixed_cost_may_rise = true});
    InstanceData data = plain.data();
    data.acceptance = std::vector<int>(plain.horizon(), 1);
    data.workload_turnover = std::vector<int>(plain.horizon(), 0);
    data.turnover_shocks = {{1, "1/3"}, {7, 0}, {1, "2/3"}};
    data.need_scenarios = {{1, 0.5}, {3, 0}, {1, 0.5}};
    data.cover = {{0, 0}};
    data.incoming_staff = {0};
    data.service_level = 0;
    data.dismissal_cost = *rc::gen::element<OptionalPerPeriod>(std::nullopt, 1000);
    data.regimes = {{"only", 1, 1, {1}}};
    // A limit that never binds takes the other way through every step.
    data.hire_limit = *rc::gen::element<HireLimits>(std::nullopt, max_level);
    const Instance neutral(data);
    const auto truth = solve(plain, Exact{});
    RC_ASSERT(solve(neutral, Exact{}).expected_cost == truth.expected_cost);
    RC_ASSERT(solve(neutral, Exact{}).policy == truth.policy);
    RC_ASSERT(solve(neutral).policy == truth.policy);
  });
}

TEST_CASE("a looser limit never costs more") {
  for_all(150, [] {
    const Instance tight = extended_instance({.hire_limit = true});
    // A limit excuses a miss of the service level, so there a looser one may cost more.
    RC_PRE(tight.data().service_level.values.empty());
    InstanceData data = tight.data();
    for (std::optional<Level>& limit : data.hire_limit.values) {
      limit = limit && *rc::gen::arbitrary<bool>() ? std::optional(*limit + 1) : std::nullopt;
    }
    RC_ASSERT(solve(Instance(data), Exact{}).expected_cost <= solve(tight, Exact{}).expected_cost);
  });
}

TEST_CASE("a pair is printed whenever one gives the offers") {
  for_all(200, [] {
    const Instance instance = extended_instance({});
    const Policy policy = solve(instance).policy;
    const Level top = highest_bound(instance);
    for (std::size_t k = 0; k < policy.size(); ++k) {
      const std::size_t t = k / instance.regime_count() + 1;
      const auto same_offers = [&](const PeriodPolicy& pair) {
        for (Level x = 0; x <= top; ++x) {
          const auto limit = instance.period(t).hire_limit;
          if (pair.offers(x, limit) != policy[k].offers(x, limit)) {
            return false;
          }
        }
        return true;
      };
      for (Level S = 0; S <= top && !policy[k].is_s_S(); ++S) {
        for (Level s = 0; s <= S; ++s) {
          RC_ASSERT_FALSE(same_offers({s, S}));
        }
      }
    }
  });
}

TEST_CASE("where hiring is said never to pay, G never falls") {
  int found = 0;
  for_all(300, [&] {
    const Instance instance =
        extended_instance({.max_need = 4, .repeat_from = *rc::gen::element(0, 0, 1) == 1});
    const std::vector<bool> never = detail::hiring_never_pays(detail::model_to_optimise(instance));
    if (std::find(never.begin(), never.end(), true) == never.end()) {
      return;
    }
    for (const auto& [t, rows, error] : tabulate_all(instance, {0, 8}, Exact{})) {
      for (std::size_t y = 1; never[t - 1] && y < rows.size(); ++y, ++found) {
        RC_ASSERT(rows[y].G >= rows[y - 1].G);
      }
    }
  });
  CHECK(found > 0);
}

TEST_CASE("the expectation under shocks and workload lies within its bound") {
  for_all(40, [] {
    const Instance instance = enlarged(
        *gen::instances({.max_periods = 1, .workload_turnover = true, .turnover_shocks = true}),
        16);
    constexpr Level top = 120;
    detail::Curve f{
        .intercept = 0.7, .slope = -0.001, .start = *rc::gen::element(0, 50), .magnitude = 1};
    f.values = *rc::gen::container<std::vector<double>>(top + 1, rc::gen::element(0.1, 0.3, 1.0));
    detail::Attrition attrition({0, 64});
    const detail::Leaving leaving = detail::translate(instance).stage(1).leaving;
    attrition.use(leaving);
    detail::Curve result;
    const Control control;
    const double error = attrition.apply(f, {0, top}, result, {control, ""});
    RC_ASSERT(error < 1e-12);

    const Level y = *rc::gen::element<Level>(7, 40, 70, top);
    std::vector<Rational> values;
    for (Level x = 0; x <= y; ++x) {
      values.push_back(exactly(f(x)));
    }
    Rational truth = 0;
    for (const detail::Scenario& scenario : leaving) {
      truth += to_rational(scenario.probability) *
               thin(values, to_number(1 - scenario.turnover_at(y)), Exact{}).values.back();
    }
    RC_ASSERT(covers(result(y), error, truth));
  });
}

TEST_CASE("levels under workload have the same means together as alone, whatever the odds") {
  for_all(60, [] {
    const Level need = *rc::gen::element<Level>(45, 400, 3000);
    const detail::Scenario scenario =
        detail::Scenario::of_survival(1 -
                                      exactly(*rc::gen::element("1e-20", "1e-3", "0.05", "0.9")))
            .strained(need, exactly(*rc::gen::element("1e-20", "0.2", "3")) / need);
    detail::Curve f{.intercept = 0.7, .start = *rc::gen::element(0, 30), .magnitude = 1};
    for (Level x = f.start; x < need; ++x) {
      f.values.push_back(std::abs(std::sin(static_cast<double>(x * x))));
    }
    detail::Window scratch;
    detail::KeptRows rows;
    for (Level first = 0; first < need; first += 32) {
      const LevelRange levels{first, std::min(first + 31, need - 1)};
      const auto [means, error] = strained_means(f, levels, scenario, scratch);
      RC_ASSERT(error < 1e-12);
      for (Level y = first; y <= levels.to; ++y) {
        const Bounded<double> alone = binomial_mean(f, 0, y, scenario.chance_at(y), rows);
        RC_ASSERT(std::abs(means[detail::index(y - first)] - alone.value) <= error + alone.error);
      }
    }
  });
}
