#include "comparisons.hpp"
#include "dp/double_recursion.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

Rational optimal_cost(const InstanceData& data) {
  return solve(Instance(data), Exact{}).expected_cost;
}

/// Small enough for exact arithmetic after any of the changes below.
Instance small_plan(const gen::InstanceOptions& options) {
  Instance instance = extended_instance(options);
  RC_PRE(highest_bound(instance) <= 60);
  return instance;
}

}  // namespace

TEST_CASE("a higher service level or a dearer dismissal never lowers the optimal cost") {
  for_all(100, [] {
    const Instance instance = small_plan(
        {.max_periods = 3, .max_need = 3, .service_level = true, .dismissal_cost = true});
    InstanceData stricter = instance.data();
    for (std::optional<Number>& level : stricter.service_level.values) {
      level = level ? std::optional(to_number((1 + to_rational(*level)) / 2)) : level;
    }
    InstanceData dearer = instance.data();
    for (std::optional<Number>& cost : dearer.dismissal_cost.values) {
      cost = cost && *rc::gen::arbitrary<bool>()
                 ? std::optional(to_number(to_rational(*cost) + exactly("0.3137")))
                 : std::nullopt;
    }
    const Rational cost = optimal_cost(instance.data());
    unless_dismissal_breaks_even([&] { RC_ASSERT(optimal_cost(stricter) >= cost); });
    RC_ASSERT(optimal_cost(dearer) >= cost);
  });
}

TEST_CASE("equal regimes change nothing, and regimes that never switch are separate plans") {
  for_all(100, [] {
    const Instance instance = small_plan({.max_periods = 3, .max_need = 3, .regimes = true});
    const std::size_t count = instance.regime_count();
    RC_PRE(count > 1 && instance.data().dismissal_cost.values.size() <= 1);
    InstanceData equal = instance.data();
    InstanceData apart = instance.data();
    InstanceData single = instance.data();
    const std::size_t first = instance.initial_regime();
    single.regimes = {single.regimes[first]};
    single.regimes[0].next = {1};
    for (std::size_t i = 0; i < count; ++i) {
      equal.regimes[i].need_factor = single.regimes[0].need_factor;
      equal.regimes[i].turnover_factor = single.regimes[0].turnover_factor;
      apart.regimes[i].next.assign(count, 0);
      apart.regimes[i].next[i] = 1;
    }
    const auto truth = solve(Instance(single), Exact{});
    for (const InstanceData& data : {equal, apart}) {
      const Instance plan(data);
      const auto solution = solve(plan, Exact{});
      RC_ASSERT(solution.expected_cost == truth.expected_cost);
      RC_ASSERT(policy_cost(plan, truth.policy, Exact{}).value == truth.expected_cost);
      for (std::size_t t = 1; t <= plan.horizon(); ++t) {
        RC_ASSERT(decision_in(solution.policy, plan, t, first) == truth.policy[t - 1]);
      }
    }
  });
}

// Plans that exact arithmetic can solve are too small for the band to leave much out.
TEST_CASE("the band of offers finds what MPFR finds from all of them") {
  for_all(8, [] {
    const Instance small = *gen::instances({.max_periods = 2,
                                            .fixed_cost_may_rise = true,
                                            .hire_limit = *rc::gen::arbitrary<bool>(),
                                            .acceptance = true,
                                            .service_level = *rc::gen::arbitrary<bool>()});
    const Instance instance = enlarged(small, 100);
    RC_PRE(!extensions(instance).empty() && highest_bound(instance) <= 1500);
    const auto pass = optimal_pass(instance, Double{});
    const auto truth = solve(instance, Mpfr{30});
    assert_proved_periods_agree(instance, pass.policy, pass.doubtful, truth.policy);
    RC_ASSERT(covers(pass.cost.value, pass.cost.error, exactly(truth.expected_cost)));
  });
}

TEST_CASE("a mean over regimes keeps their errors") {
  const detail::Model model = detail::translate(gen::draw_instance({.regimes = true}, 1));
  detail::Sweeper<detail::DoubleRecursion> sweeper(model);
  sweeper.start_from({std::vector<double>(4 * model.regimes(), 1), 0.5});
  const Control control;
  sweeper.look_ahead(1, 3, {control, ""});
  CHECK(sweeper.costs().error >= 0.5);
}

TEST_CASE("a limit far below the best staff does not widen the error of offers") {
  const detail::Choices choices{.limit = 600, .acceptance = "1/3"};
  const detail::Leaving nobody(std::vector<detail::Scenario>(1));
  constexpr Level top = 6000;
  std::vector<double> later(top + 1);
  for (Level x = 0; x <= top; ++x) {
    later[x] = std::abs(static_cast<double>(x) - 5000) / 3000;
  }
  const detail::Curve J{.values = later, .magnitude = 2};
  const Control control;
  detail::Offers offers;
  const auto [decision, loss] =
      offers.decide({J, J, nobody, 0, 0, 0}, {0, top, 600}, choices, {control, ""});
  REQUIRE(decision.certain);
  for (const Level x : {0, 4700, 4900}) {
    const auto first = later.begin() + x;
    const std::vector<Rational> reached(first, first + decision.policy.offers(x, 600) + 1);
    CHECK(covers(offers.cost(x), offers.error(), thin(reached, "1/3", Exact{}).values.back()));
  }
  CHECK(offers.error() < detail::Triangle::relative_error(600) / 10);
}

// In a plan, the error of J is far larger and would hide the lack of this one.
TEST_CASE("the cost of offers lies within its own error") {
  const detail::Choices choices{.acceptance = "1/3"};
  const detail::Stage stage{{}, detail::Leaving(std::vector<detail::Scenario>(1)), choices};
  constexpr Level top = 2000;
  std::vector<double> later(top + 1);
  for (Level x = 0; x <= top; ++x) {
    later[x] = std::abs(static_cast<double>(x) - 500) / 1024;
  }
  const detail::Curve J{.values = later, .magnitude = 2};
  const Control control;
  detail::Offers offers;
  const PeriodPolicy policy =
      offers.decide({J, J, stage.leaving, 0, 0, 0}, {0, top}, choices, {control, ""})
          .decision.policy;
  const Level count = policy.offers(0, std::nullopt);
  const std::vector<Rational> reached(later.begin(), later.begin() + count + 1);
  const Rational truth = thin(reached, "1/3", Exact{}).values.back();
  CHECK(exactly(offers.cost(0)) != truth);
  CHECK(covers(offers.cost(0), offers.error(), truth));

  // With nobody leaving and no other cost, the triangle of offers is all that a step adds.
  const Instance instance({.required_staff = {0},
                           .turnover = 0,
                           .fixed_cost = 0,
                           .hire_cost = 0,
                           .salary = 0,
                           .penalty = 0});
  const detail::Model model = detail::translate(instance);
  const auto error_after = [&](const detail::Stage& each) {
    detail::DoubleRecursion recursion(model);
    recursion.start_from(later, 0);
    const PeriodPolicy given{400, 1500};
    recursion.step({each, 1, top, top, &given, 1}, {control, ""});
    return recursion.costs().error;
  };
  detail::Offers followed;
  followed.follow({J, J, stage.leaving, 0, 0, 0}, {{0, 399, 1500}}, choices, {control, ""});
  CHECK(error_after(stage) >= error_after({{}, stage.leaving, {}}) + followed.error() / 2);
}
