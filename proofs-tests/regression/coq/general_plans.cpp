#include <algorithm>
#include <functional>
#include <iterator>
#include <set>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <headcount/generators.hpp>
#include <headcount/headcount.hpp>
#include <headcount/prove.hpp>

#include "property.hpp"
#include "reference.hpp"
#include "solver_support.hpp"
#include "verdicts.hpp"

namespace headcount::testing {
namespace {

/// Every field that goes with a lead time, but for `forecast_error`.
const InstanceData with_lead_time{
    .required_staff = {4, 6, 9, 3},
    .turnover = 0.2,
    .fixed_cost = 5,
    .hire_cost = 1,
    .salary = 3,
    .penalty = 7,
    .initial_staff = 3,
    .discount = 0.9,
    .hire_limit = 7,
    .acceptance = 0.8,
    .turnover_shocks = {{1, 0.9}, {2, 0.1}},
    .need_scenarios = {{0.5, 0.25}, {1.25, 0.75}},
    .cover = {{0.25, 1.5}},
    .lead_time = 1,
    .incoming_staff = {2},
    .service_level = 0.6,
    .dismissal_cost = 1,
    .regimes = {{"calm", 1, 0.5, {0.75, 0.25}}, {"tight", 1.2, 1.5, {0.5, 0.5}}},
    .initial_regime = "tight"};

const InstanceData with_workload{.required_staff = {4, 6},
                                 .turnover = 0.2,
                                 .fixed_cost = 5,
                                 .hire_cost = 1,
                                 .salary = 3,
                                 .penalty = 12,
                                 .hire_limit = 3,
                                 .workload_turnover = 0.25,
                                 .forecast_error = 0.1};

/// Period 1 dismisses at 1 and 2 staff, and from 8 on.
const InstanceData two_ceilings{.required_staff = {0, 1},
                                .turnover = 0.5,
                                .fixed_cost = 3,
                                .hire_cost = 1,
                                .salary = {3, 1},
                                .penalty = 30,
                                .discount = 0.9,
                                .dismissal_cost = 1};

/// Two staff meet the need with a chance of exactly 3/4.
Instance serving(const Number& level) {
  return Instance({.required_staff = {1},
                   .turnover = 0.5,
                   .fixed_cost = 3,
                   .hire_cost = 1,
                   .salary = 2,
                   .service_level = level});
}

/// Whether the move costs more than the least, by the exact tables.
bool costs_more(const Instance& instance, const Mistake& mistake) {
  const auto [t, x, y] = std::tuple{mistake.period, mistake.staff, mistake.chosen};
  const auto rows = tabulate_all(instance, {0, std::max(x, y)}, Exact{})
                        .at((t - 1) * instance.regime_count() + mistake.regime)
                        .rows;
  const Period& period = instance.period(t);
  const Rational hire_cost = to_rational(period.hire_cost);
  if (y <= x) {
    const Rational paid = to_rational(period.dismissal_cost.value_or(0)) * (x - y);
    return paid + rows.at(y).G - hire_cost * y > rows.at(x).C;
  }
  std::vector<Rational> G;
  for (Level level = x; level <= y; ++level) {
    G.push_back(rows.at(level).G);
  }
  const Rational mean = thin(G, period.acceptance, Exact{}).values.back();
  return to_rational(period.fixed_cost) + mean - hire_cost * x > rows.at(x).C;
}

TEST_CASE("Coq accepts the small reference plans of every field, and the ward") {
  std::vector<Reference> plans = references("planning");
  std::ranges::copy(references("extended"), std::back_inserter(plans));
  plans.push_back(reference("employers", "ward"));
  std::vector<Proof> proofs;
  for (const Reference& known : plans) {
    CAPTURE(known.instance.name());
    const Proof& proof = proofs.emplace_back(prove(known.instance));
    const Rational cost = exactly(known.cost);
    const Rational slack = known.instance.name() == "ward" ? cost * exactly("1e-12") : 0;
    CHECK((to_rational(proof.low) <= cost + slack && cost - slack <= to_rational(proof.high)));
    CHECK(to_rational(proof.high) - to_rational(proof.low) <= cost * exactly("1e-9"));
  }
  require_accepted(to_coq(proofs));
}

TEST_CASE("Coq accepts plans at the edges of the general model") {
  std::vector<Proof> proofs;
  for (
      const char* fields :
      {// Staff are free, and nobody can be hired.
       R"("hire_cost": 0, "salary": 0, "penalty": 10, "hire_limit": 0)",
       // In the last period every choice ties.
       R"("hire_cost": 0, "salary": 3, "penalty": 10, "lead_time": 1, "dismissal_cost": 0)",
       // A spare employee costs just as much as a dismissal.
       R"("hire_cost": 1, "salary": 30, "penalty": 100, "dismissal_cost": 27)",
       R"("hire_cost": 1, "salary": 1, "penalty": 20, "lead_time": 5, "incoming_staff": [1, 2, 3, 4, 5, 0])",
       R"("hire_cost": 1, "salary": 1, "penalty": "1e40", "hire_limit": 5)",
       R"("hire_cost": 1, "salary": 1, "penalty": 10, "hire_limit": 10000000)",
       R"("hire_cost": 1, "salary": 1, "penalty": 9000, "hire_limit": 9, "acceptance": 0.001)"}) {
    proofs.push_back(prove(parse_instance(fmt::format(
        R"({{"required_staff": [4, 5], "turnover": 0.1, "fixed_cost": 5, {}}})", fields))));
  }

  // Under a limit, any target past it means the same.
  const Instance limited = parse_instance(R"({"required_staff": [9], "turnover": 0, "fixed_cost": 0,
      "hire_cost": 1, "salary": 1, "penalty": 10, "hire_limit": 1})");
  proofs.push_back(prove(limited, {.policy = Policy{{9, max_level}}}).proof.value());
  require_accepted(to_coq(proofs));
}

TEST_CASE("no file is written for a field that Coq's model lacks") {
  InstanceData data = two_ceilings;
  data.repeat_from = 1;
  CHECK_THROWS_WITH(to_coq({{Instance(data), Policy(2)}}), has("repeat_from"));
}

TEST_CASE("a mistake names its regime") {
  const Instance instance(with_lead_time);
  Policy policy = solve(instance).policy;
  policy[3].dismissals.clear();
  const ProofAttempt attempt = prove(instance, {.policy = policy});
  CHECK(attempt.mistake.value().regime == 1);
  CHECK_THAT(attempt.reason, has("in period 2 and regime tight with"));
}

TEST_CASE("Coq rejects a file in which any one field is changed") {
  std::vector<Proof> right{prove(Instance(with_lead_time)), prove(Instance(with_workload))};
  std::vector<Proof> wrong;
  const auto change = [&](const Proof& proof, const std::function<void(InstanceData&)>& edit) {
    InstanceData data = proof.instance.data();
    edit(data);
    wrong.push_back(proof);
    wrong.back().instance = Instance(data);
  };
  change(right[0], [](InstanceData& data) { data.hire_limit = 8; });
  change(right[0], [](InstanceData& data) { data.acceptance = 0.800001; });
  change(right[0], [](InstanceData& data) { data.turnover_shocks[1].factor = 2.0001; });
  change(right[0], [](InstanceData& data) { data.need_scenarios[1].factor = 1.250001; });
  change(right[0], [](InstanceData& data) { data.cover[0].share = 0.250001; });
  change(right[0], [](InstanceData& data) { data.cover[0].factor = 1.500001; });
  change(right[0], [](InstanceData& data) { data.lead_time = 2; });
  change(right[0], [](InstanceData& data) { data.incoming_staff = {3}; });
  change(right[0], [](InstanceData& data) { data.service_level = 0.7; });
  change(right[0], [](InstanceData& data) { data.service_level = 0.5; });
  change(right[0], [](InstanceData& data) { data.dismissal_cost = 1.001; });
  change(right[0], [](InstanceData& data) { data.regimes[0].need_factor = 1.000001; });
  change(right[0], [](InstanceData& data) { data.regimes[0].turnover_factor = 0.500001; });
  change(right[0], [](InstanceData& data) { data.regimes[0].next = {0.7501, 0.2499}; });
  change(right[0], [](InstanceData& data) { data.initial_regime = "calm"; });
  change(right[1], [](InstanceData& data) { data.workload_turnover = 0.2501; });
  change(right[1], [](InstanceData& data) { data.forecast_error = 0.100001; });
  require_accepted(to_coq(right));
  require_all_rejected(wrong);
  CHECK_THAT(to_coq({right[0]}), has("each level is the committed staff"));
}

TEST_CASE("dismissals are checked at every level, however high") {
  const Proof proof = prove(Instance(two_ceilings));
  require_changes_rejected(to_coq({proof}), {{"dismiss 1 2 0", "dismiss 1 1 0"},
                                             {"dismiss_from 8 7", "dismiss_from 9 7"},
                                             {"dismiss_from 8 7", "dismiss_from 8 6"},
                                             {"dismiss_from 8 7", "dismiss 8 900 7"},
                                             {"(Some 1)", "None"}});

  // Up to the top, each of these policies is the best.
  Proof stops = proof;
  stops.policy[0].dismissals.back().to = proof.hints.top;
  Proof never = proof;
  never.policy[0].dismissals.pop_back();
  never.hints.top = 7;
  require_all_rejected({stops, never});
  const Level past = proof.hints.top + 1;
  CHECK(prove(proof.instance, {.policy = stops.policy}).mistake == Mistake{1, past, past, 7});
  CHECK(prove(proof.instance, {.policy = never.policy}).reason ==
        "in period 1 with 8 staff the policy hires nobody, but dismissing 1 costs less");
}

TEST_CASE("a top that offers could usefully pass makes the check fail") {
  // At most one offer pays at 0 staff if the staff may not pass 1, but the best is to make five.
  const Instance plan({.required_staff = {2},
                       .turnover = 0,
                       .fixed_cost = 0,
                       .hire_cost = 0,
                       .salary = 1,
                       .penalty = 5,
                       .acceptance = 0.5});
  require_all_rejected({{plan, Policy{{2, 2}}, 0, 100, {3, false, 1, 4}},
                        {plan, Policy{{2, 2}}, 0, 100, {2, false, 1, 3}}});
}

TEST_CASE("a service level that is met exactly is met") {
  const Instance met = serving(0.75);
  const Instance missed = serving("0.750000000000000000000000000001");
  const Proof two = prove(met);
  const Proof three = prove(missed);
  CHECK(two.policy == Policy{{2, 2}});
  CHECK(three.policy == Policy{{3, 3}});
  require_accepted(to_coq({two, three}));
  CHECK(prove(met, {.policy = three.policy}).mistake == Mistake{1, 0, 3, 2});
  CHECK_THAT(prove(missed, {.policy = two.policy}).reason, has("falls short of the service level"));
  require_all_rejected(
      {{met, three.policy, 0, 100, two.hints}, {missed, two.policy, 0, 100, three.hints}});
}

TEST_CASE(
    "Coq and the verdict agree on random plans with every field, and policies near the best") {
  std::vector<Proof> right;
  std::vector<Proof> wrong;
  for_all(40, [&] {
    const Instance instance = *gen::instances({.max_periods = 3,
                                               .max_need = 4,
                                               .fixed_cost_may_rise = true,
                                               .hire_limit = true,
                                               .acceptance = true,
                                               .workload_turnover = true,
                                               .turnover_shocks = true,
                                               .need_scenarios = true,
                                               .cover = true,
                                               .lead_time = true,
                                               .service_level = true,
                                               .dismissal_cost = true,
                                               .regimes = true});
    const Proof own = prove(instance);
    RC_PRE(own.hints.top <= 40 && own.hints.exact_levels <= 12);
    right.push_back(own);

    Policy policy = own.policy;
    PeriodPolicy& decision = policy[*rc::gen::arbitrary<std::size_t>() % policy.size()];
    if (!decision.dismissals.empty()) {
      decision.dismissals.pop_back();
    } else if (decision.is_s_S()) {
      decision.s = std::max<Level>(0, decision.s + *rc::gen::element(-1, 0, 1));
      decision.S = std::max(decision.s, decision.S + *rc::gen::element(-1, 0, 1));
    } else {
      ++decision.rules.back().hire_up_to;
    }
    if (const ProofAttempt attempt = prove(instance, {.policy = policy}); attempt.proof) {
      right.push_back(*attempt.proof);
    } else {
      RC_ASSERT(attempt.mistake.value().forbidden || costs_more(instance, *attempt.mistake));
      ProofHints hints = own.hints;
      hints.top += 2;
      wrong.push_back({instance, policy, 0, "1e100", hints});
    }
  });
  require_accepted(to_coq(right));
  CHECK(wrong.size() > 8);
  require_all_rejected(wrong);
}

TEST_CASE("a plan that is too long for Coq is refused before any work in MPFR") {
  InstanceData data{
      .turnover = 0.1, .fixed_cost = 100, .hire_cost = 20, .salary = 30, .penalty = 250};
  data.required_staff.assign(10'000, 50);
  std::set<std::string> stages;
  const Control control{[&](const Progress& progress) {
    stages.emplace(progress.stage);
    return true;
  }};
  CHECK_THROWS_AS(prove(Instance(data), control), LimitError);
  CHECK(!stages.contains("mpfr"));
  prove(Instance(with_workload), control);
  CHECK(stages.contains("mpfr"));
}

}  // namespace
}  // namespace headcount::testing
