// A shortcut that runs where its argument fails does harm only near a tie, or where periods look
// alike. Random plans have neither, so these are given both.

#include "comparisons.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

void assert_shortcuts_change_nothing(const detail::Model& given, Level highest_in_cycle = 24) {
  detail::Model plodding = given;
  plodding.takes_shortcuts = false;
  plodding = narrow_choices(plodding);
  const detail::Model model = narrow_choices(given);
  RC_PRE(optimal_pass(plodding, Double{}).bound <= (model.repeat_from ? highest_in_cycle : 60));
  const auto truth = optimal_pass(plodding, Exact{});
  const auto exact = optimal_pass(model, Exact{});
  RC_ASSERT(exact.cost.value == truth.cost.value);
  RC_ASSERT(exact.policy == truth.policy);
  for (const detail::Model& each : {model, plodding}) {
    const CertifiedSolution solution = detail::certify(each, {});
    RC_ASSERT(solution.certified);
    RC_ASSERT(solution.policy == truth.policy);
    RC_ASSERT(contains(solution.expected_cost_bounds, truth.cost.value));
  }
}

/// Leaves all but one part of `stage` as it is.
void borrow_a_part(detail::Stage& stage, const detail::Stage& other) {
  const auto borrow = [&](auto part) { stage.choices.*part = other.choices.*part; };
  switch (*rc::gen::resize(100, rc::gen::inRange(0, 8))) {
    case 0:
      stage.own.charged = other.own.charged;
      stage.own.shortage = other.own.shortage;
      break;
    case 1:
      stage.leaving = other.leaving;
      break;
    case 2:
      return borrow(&detail::Choices::fixed_cost);
    case 3:
      return borrow(&detail::Choices::limit);
    case 4:
      return borrow(&detail::Choices::dismissal_cost);
    case 5:
      return borrow(&detail::Choices::risk);
    default:
      return borrow(&detail::Choices::acceptance);
  }
}

}  // namespace

TEST_CASE("shortcuts change no answer, whatever the fields") {
  for_all(200, [] {
    const bool repeats = *rc::gen::arbitrary<bool>();
    assert_shortcuts_change_nothing(detail::translate(
        extended_instance({.max_periods = 3, .max_need = 3, .repeat_from = repeats})));
  });
}

TEST_CASE("nor do they in a cycle whose periods differ in one thing only") {
  for_all(200, [] {
    const Instance instance = extended_instance({.max_need = 3, .repeat_from = true});
    RC_PRE(instance.horizon() >= 2 && instance.regime_count() == 1);
    detail::Model model = detail::translate(instance);
    const detail::Stage other = model.stages.front();
    model.stages.assign(2, detail::Stage(model.stages.back()));
    borrow_a_part(model.stages.front(), other);
    model.discount = 0.9;
    model.repeat_from = 1;
    model.opening_staff.resize(model.lead_time, model.initial_staff);
    unless_dismissal_breaks_even([&] { assert_shortcuts_change_nothing(model); });
  });
}

TEST_CASE("each field alone tells two periods of a cycle apart") {
  for_all(3, [] {
    const InstanceData even{.required_staff = {3, 3},
                            .turnover = 0.25,
                            .fixed_cost = *rc::gen::element(0, 2, 5),
                            .hire_cost = 1,
                            .salary = 2,
                            .penalty = 12,
                            .discount = 0.9,
                            .repeat_from = 1};
    std::vector<InstanceData> plans(6, even);
    plans[0].acceptance = {0.5, 1};
    plans[1].hire_limit = {1, std::nullopt};
    plans[2].workload_turnover = {0.5, 0};
    plans[3].forecast_error = {0.1, 0};
    plans[4].service_level = {0.99, std::nullopt};
    plans[5].dismissal_cost = {0, std::nullopt};
    for (const InstanceData& plan : plans) {
      const detail::Model model = detail::translate(Instance(plan));
      RC_ASSERT(model.shortest_cycle() == 2U);
      assert_shortcuts_change_nothing(model, max_level);
    }
  });
}

TEST_CASE("nor where the first period's fixed cost all but equals what a hire saves") {
  for_all(400, [] {
    const Instance instance = extended_instance({.max_periods = 3});
    const auto rows = tabulate(instance, 1, {0, 12}, Exact{}).rows;
    const auto best = std::ranges::min_element(rows, {}, &Row<Rational>::G);
    RC_PRE(best->y > 0 && instance.horizon() > 1 && instance.regime_count() == 1);
    const Rational saving = rows[*rc::gen::inRange<std::size_t>(0, best->y)].G - best->G;
    detail::Model model = detail::translate(instance);
    detail::Choices& first = model.stages.front().choices;
    first = {to_number(saving * (1 + *rc::gen::element(-1, 0, 1) * exactly("1e-25"))),
             first.hire_cost};
    assert_shortcuts_change_nothing(model);
  });
}
