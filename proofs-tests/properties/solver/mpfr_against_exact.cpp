#include <headcount/generators.hpp>

#include "comparisons.hpp"
#include "mpfr/hiring.hpp"
#include "passes.hpp"
#include "reference.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

int some_digits() { return *rc::gen::element(1, 5, 17, 30, 100, 1000); }

bool right_to(int digits, const Real& value, const Rational& truth) {
  return abs(exactly(value) - truth) * pow(detail::Integer(10), digits) <= abs(truth);
}

void assert_tables_are_right(const Instance& instance, LevelRange levels, int digits) {
  const auto truths = tabulate_all(instance, levels, Exact{});
  auto table = truths.begin();
  for (const auto& [t, rows, error] : tabulate_all(instance, levels, Mpfr{digits})) {
    const auto& true_rows = table++->rows;
    for (const auto& row : rows) {
      const auto& truth = true_rows[row.y - levels.from];
      for (const auto& [value, exact] : {std::tie(row.g, truth.g), std::tie(row.L, truth.L),
                                         std::tie(row.G, truth.G), std::tie(row.C, truth.C)}) {
        RC_ASSERT(right_to(digits, value, exact));
        RC_ASSERT(covers(value, error, exact));
      }
    }
  }
}

void assert_policy_is_exact(const Instance& instance) {
  const auto truth = solve(instance, Exact{});
  const auto solution = solve(instance, Mpfr{60});
  RC_ASSERT(solution.policy == truth.policy);
  RC_ASSERT(right_to(60, solution.expected_cost, truth.expected_cost));
}

void assert_cost_is_right(const Instance& instance, const Policy& policy, int digits) {
  const Rational truth = policy_cost(instance, policy, Exact{}).value;
  const auto [cost, error] = policy_cost(instance, policy, Mpfr{digits});
  RC_ASSERT(right_to(digits, cost, truth));
  RC_ASSERT(covers(cost, error, truth));
}

/// Whatever a second opinion calls certain is exact, and its error covers the policy that it gives.
/// Says whether all was certain.
bool opinion_is_sound(const Instance& instance) {
  const auto truth = solve(instance, Exact{});

  const auto pass = optimal_pass(instance, detail::SecondOpinion{});
  assert_proved_periods_agree(instance, pass.policy, pass.doubtful, truth.policy);
  RC_ASSERT(covers(pass.cost.value, pass.cost.error, truth.expected_cost));
  RC_ASSERT(
      covers(pass.cost.value, pass.cost.error, policy_cost(instance, pass.policy, Exact{}).value));
  return pass.doubtful.empty();
}

/// Breaks exact ties by far less than MPFR can see, so that it must own up to its doubt.
Instance with_hairline_changes(const Instance& instance) {
  InstanceData data = instance.data();
  for (Number& price :
       (*rc::gen::arbitrary<bool>() || !data.cover.empty() || !data.dismissal_cost.values.empty()
            ? data.penalty
            : data.salary)
           .values) {
    price = price == 0 ? price : to_number(to_rational(price) + exactly("1e-80"));
  }
  return Instance(data);
}

Instance small_cycle() {
  Instance instance = extended_instance(
      {.max_periods = 3, .max_need = 3, .max_initial_staff = 6, .repeat_from = true});
  RC_PRE(highest_bound(instance) <= 16);
  return instance;
}

}  // namespace

TEST_CASE("MPFR at N digits is right to N digits in every entry, however small") {
  for_all(150, [] {
    assert_tables_are_right(*gen::instances({.fixed_cost_may_rise = true}), {0, 30}, some_digits());
  });
  for_all(100, [] {
    assert_tables_are_right(extended_instance({}), {*rc::gen::element(0, 3), 24}, some_digits());
  });
  for_all(15, [] {
    assert_tables_are_right(enlarged(extended_instance({.max_periods = 2}), 16), {0, 150}, 20);
  });
}

TEST_CASE("MPFR finds the exact policy, ties included") {
  for_all(300, [] { assert_policy_is_exact(*gen::instances({.fixed_cost_may_rise = true})); });
  for_all(400, [] { assert_policy_is_exact(extended_instance({})); });
}

TEST_CASE("MPFR prices any policy to N digits") {
  for_all(60, [] {
    const Instance instance = enlarged(extended_instance({.max_periods = 3}), 8);
    assert_cost_is_right(instance, any_pairs(instance, 70), some_digits());
  });
}

TEST_CASE("MPFR proves only decisions that are exact") {
  int proved = 0;
  int doubted = 0;
  // Doubts are rare, so a low effort still gets half of the cases to count them in.
  const int cases = std::max(400, 200 * 400 / scaled(400));
  for_all(cases, [&] {
    ++(opinion_is_sound(with_hairline_changes(extended_instance({}))) ? proved : doubted);
  });
  for_all(60, [&] { ++(opinion_is_sound(small_cycle()) ? proved : doubted); });
  CHECK(proved > 2 * doubted);
  CHECK(doubted > scaled(10));
}

TEST_CASE("under a limit, MPFR doubts a target that has a rival in reach on either side") {
  const detail::mp::Precision precision(10, 1, 5);
  const Real margin = precision(Rational(1, 100));
  // Only level 0 hires, up to 1 or to 3.
  const auto decide = [&](Level limit, const char* at_3) {
    const detail::Choices choices{.fixed_cost = 3, .limit = limit};
    std::vector<Real> J;
    for (const char* value : {"20", "5", "6", at_3, "6"}) {
      J.push_back(precision(exactly(value)));
    }
    std::vector<Real> C = J;
    const Control control;
    const detail::Decision decision =
        detail::mp::Hiring(choices, precision, J, C).optimise(4, margin, margin, {control, "mpfr"});
    return std::pair(decision.policy.offers(0, limit), decision.certain);
  };
  using Outcome = std::pair<Level, bool>;
  CHECK(decide(3, "5.001") == Outcome(1, false));
  CHECK(decide(3, "4.999") == Outcome(1, false));
  CHECK(decide(3, "5.1") == Outcome(1, true));
  CHECK(decide(3, "4.9") == Outcome(3, true));
  CHECK(decide(2, "5.001") == Outcome(1, true));
}

TEST_CASE("MPFR has N digits of a plan that repeats") {
  for_all(60, [] {
    const Instance instance = small_cycle();
    const int digits = *rc::gen::element(5, 30, 100);
    const Rational truth = solve(instance, Exact{}).expected_cost;
    RC_ASSERT(right_to(digits, solve(instance, Mpfr{digits}).expected_cost, truth));
    assert_cost_is_right(instance, any_pairs(instance, 10), digits);
    if (!cost_is_per_cycle(instance) || opinion_is_sound(instance)) {
      assert_tables_are_right(instance, {1, 9}, digits);
    }
  });
}

TEST_CASE("MPFR matches the reference on extended and repeating plans") {
  for (const char* set : {"extended", "repeating"}) {
    for (const Reference& expected : references(set)) {
      INFO(expected.instance.name());
      const auto solution = solve(expected.instance, Mpfr{40});
      CHECK(right_to(40, solution.expected_cost, exactly(expected.cost)));
      CHECK(solution.policy == solve(expected.instance).policy);
    }
  }
}

TEST_CASE("thinning in MPFR is within its bound, and the bound has the digits asked for") {
  for_all(200, [] {
    const int digits = some_digits();
    const Number survival = *gen::probabilities();
    std::vector<Real> f;
    std::vector<Rational> same;
    Rational largest = 0;
    for (const Rational& value : *gen::functions(40)) {
      f.emplace_back(value, 300);
      same.push_back(exactly(f.back()));
      largest = std::max(largest, abs(same.back()));
    }
    const auto [values, error] = thin(f, survival, Mpfr{digits});
    const auto truth = thin(same, survival, Exact{}).values;
    for (std::size_t y = 0; y < f.size(); ++y) {
      RC_ASSERT(covers(values[y], error, truth[y]));
    }
    RC_ASSERT(exactly(error) * pow(detail::Integer(10), digits) <= largest);
  });
}
