#include <headcount/detail/drive.hpp>

#include "comparisons.hpp"
#include "solve/double_method.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

Instance repeating_instance(std::size_t periods = 3) {
  Instance instance = extended_instance(
      {.max_periods = periods, .max_need = 3, .max_initial_staff = 6, .repeat_from = true});
  RC_PRE(instance.repeat_from() && highest_bound(instance) <= 16);  // Shrinking may drop the cycle.
  return instance;
}

std::size_t cycle_length(const Instance& instance) {
  return instance.horizon() + 1 - instance.repeat_from().value_or(1);
}

/// The same plan with its cycle written out `copies` more times.
InstanceData written_out(const Instance& instance, std::size_t copies) {
  InstanceData data = instance.data();
  const std::size_t length = cycle_length(instance);
  const auto extend = [&](auto& values) {
    for (std::size_t i = 0; values.size() >= instance.horizon() && i < copies * length; ++i) {
      values.push_back(values[values.size() - length]);
    }
  };
  extend(data.required_staff);
  extend(data.hire_limit.values);
  extend(data.service_level.values);
  extend(data.dismissal_cost.values);
  for (PerPeriod* field :
       {&data.turnover, &data.fixed_cost, &data.hire_cost, &data.salary, &data.penalty,
        &data.acceptance, &data.workload_turnover, &data.forecast_error}) {
    extend(field->values);
  }
  return data;
}

Instance cut_off(const Instance& instance, std::size_t copies) {
  InstanceData data = written_out(instance, copies);
  data.repeat_from.reset();
  return Instance(data);
}

/// Double, with a search that keeps missing the relative values by up to `miss`.
struct SloppySearch : detail::DoubleMethod {
  struct Sloppy : detail::Sweeper<detail::DoubleRecursion> {
    double miss;

    BoundedValues<double> costs() const {
      auto [values, error] = Sweeper::costs();
      for (std::size_t x = 0; x < values.size(); ++x) {
        values[x] += x % 3 == 0 ? miss : -miss;
      }
      return {values, error + miss};
    }
  };

  double miss;

  Sloppy sweeper() const { return {DoubleMethod::sweeper(), miss}; }
};

}  // namespace

TEST_CASE("repeating plans: the certified policy is the exact one, and tables lie in their bound") {
  int runs = 0;
  int by_double = 0;
  for_all(200, [&] {
    const Instance instance = repeating_instance();
    const auto truth = solve(instance, Exact{});
    const CertifiedSolution solution = solve(instance);
    const auto [low, high] = solution.expected_cost_bounds;
    RC_ASSERT(solution.certified);
    RC_ASSERT(solution.policy == truth.policy);
    RC_ASSERT(contains({low, high}, truth.expected_cost));
    RC_ASSERT(high - low <= 1e-9 * (1 + low));
    RC_ASSERT(policy_cost(instance, truth.policy, Exact{}).value == truth.expected_cost);

    const auto pass = optimal_pass(instance, Double{});
    assert_pass_is_sound(instance, pass, truth);
    ++runs;
    if (pass.doubtful.empty()) {
      ++by_double;
      assert_tables_agree(tabulate_all(instance, {1, 9}, Double{}),
                          tabulate_all(instance, {1, 9}, Exact{}));
    }
  });
  CHECK(by_double > runs * 3 / 4);
}

TEST_CASE(
    "repeating plans: any policy costs in double what it costs exactly, and no less than the "
    "best") {
  for_all(150, [] {
    const Instance instance = repeating_instance();
    const Policy policy = any_pairs(instance, 10);
    const Rational truth = policy_cost(instance, policy, Exact{}).value;
    const auto [cost, error] = policy_cost(instance, policy, Double{});
    RC_ASSERT(covers(cost, error, truth));
    RC_ASSERT(error <= 1e-8);
    RC_ASSERT(!instance.data().service_level.values.empty() ||
              truth >= solve(instance, Exact{}).expected_cost);
  });
}

TEST_CASE("a long finite plan converges to the repeating one") {
  for_all(40, [] {
    const Instance instance = repeating_instance();
    const double cost = solve(instance).expected_cost;
    // Enough cycles for the start to be forgotten.
    const detail::Model model = detail::translate(instance);
    double turnover = 0;
    for (std::size_t t = instance.repeat_from().value_or(1); t <= model.horizon(); ++t) {
      turnover += static_cast<double>(model.stage(t).leaving.chance_at(max_level).leave);
    }
    const std::size_t copies = turnover > 0.1 || !cost_is_per_cycle(instance) ? 300 : 1600;
    const double finite = solve(cut_off(instance, copies), Double{}).expected_cost;
    if (cost_is_per_cycle(instance)) {
      const double twice = solve(cut_off(instance, 2 * copies), Double{}).expected_cost;
      RC_ASSERT(std::abs((twice - finite) / copies - cost) <= 1e-6 * (1 + cost));
    } else {
      RC_ASSERT(std::abs(finite - cost) <= 1e-9 * (1 + cost));
    }
  });
}

TEST_CASE("writing the cycle out twice gives the same policy") {
  for_all(100, [] {
    const Instance once = repeating_instance();
    const auto truth = solve(once, Exact{});
    Policy expected = truth.policy;
    expected.insert(expected.end(),
                    truth.policy.end() - std::ptrdiff_t(cycle_length(once) * once.regime_count()),
                    truth.policy.end());

    InstanceData data = written_out(once, 1);
    if (*rc::gen::arbitrary<bool>()) {
      // A limit that never binds keeps the solver from seeing that the copies are equal.
      data.hire_limit.values.resize(data.required_staff.size(), once.periods().back().hire_limit);
      data.hire_limit.values.back() = data.hire_limit.values.back().value_or(max_level);
    }
    const Instance twice(data);
    RC_ASSERT(solve(twice).policy == expected);
    RC_ASSERT(solve(twice, Exact{}).expected_cost ==
              truth.expected_cost * (cost_is_per_cycle(once) ? 2 : 1));
  });
}

TEST_CASE("no other (s, S) pair beats a stationary answer, which is one of them") {
  for_all(25, [] {
    const Instance instance =
        *gen::instances({.max_periods = 1, .max_need = 3, .repeat_from = true});
    const auto best = solve(instance, Exact{});
    RC_ASSERT(best.policy[0].is_s_S());
    RC_PRE(best.policy[0].S <= 8);
    for (Level S = 0; S <= 10; ++S) {
      for (Level s = 0; s <= S; ++s) {
        RC_ASSERT(policy_cost(instance, {{s, S}}, Exact{}).value >= best.expected_cost);
      }
    }
  });
}

// Real residuals are far too small to show that the bound on their effect is large enough.
TEST_CASE("the sensitivity of a chain bounds how far a residual moves its relative values") {
  for_all(100, [] {
    const Instance instance = repeating_instance();
    detail::Steps cycle =
        detail::policy_steps(detail::translate(instance), any_pairs(instance, 10));
    cycle.resize(cycle_length(instance));
    const auto kappa = detail::sensitivity(detail::translate(instance), cycle, {});
    RC_PRE(kappa.has_value());
    const auto size = instance.regime_count() * static_cast<std::size_t>(cycle.front().top + 1);
    const auto residual =
        *rc::gen::container<std::vector<double>>(size, rc::gen::element(0.0, 1.0));
    const std::vector<double> e =
        detail::correction(detail::translate(instance), cycle, residual, 1e-12, {});
    const auto [least, most] = std::minmax_element(e.begin(), e.end());
    RC_ASSERT(*most - *least <= *kappa + 1e-9);
  });
}

TEST_CASE("what is proved of a cycle holds however badly its search went") {
  int proved = 0;
  for_all(200, [&] {
    const Instance instance = repeating_instance(2);
    const Control control;
    const detail::Model model = detail::model_to_optimise(instance);
    SloppySearch method{{model, control}, *rc::gen::element(0.001, 0.03, 0.5)};
    const Level staff = model.priced_staff();
    auto pass = attempt(model, measured_steps(model, 1, 30, staff), {staff}, method, control);
    if (pass.reach == detail::Reach::proved) {
      pass.cost =
          model.is_per_cycle() ? pass.cost : with_opening(model, pass.cost, method, control);
      assert_pass_is_sound(instance, pass, solve(instance, Exact{}));
      proved += pass.doubtful.empty() ? 1 : 0;
    }
  });
  CHECK(proved > scaled(40));
}
