#include <algorithm>
#include <string>
#include <tuple>
#include <utility>
#include <vector>

#include <headcount/coq.hpp>
#include <headcount/generators.hpp>
#include <headcount/headcount.hpp>
#include <headcount/prove.hpp>

#include "property.hpp"
#include "reference.hpp"
#include "solver_support.hpp"
#include "verdicts.hpp"

namespace headcount::testing {
namespace {

const InstanceData clinic{.required_staff = {40, 50, 80, 60},
                          .turnover = 0.1,
                          .fixed_cost = 1000,
                          .hire_cost = 20,
                          .salary = 30,
                          .penalty = 250};

/// G(8) = G(10) + K exactly when K is 50.
Instance tied_at(const Number& fixed_cost) {
  return Instance({.required_staff = {10},
                   .turnover = 0.1,
                   .fixed_cost = fixed_cost,
                   .hire_cost = 20,
                   .salary = 200,
                   .penalty = 250});
}

Proof proof_of(const Reference& known) {
  Proof proof = prove(known.instance);
  const Rational low = to_rational(proof.low);
  const Rational high = to_rational(proof.high);
  CAPTURE(known.instance.name());
  CHECK(proof.policy == known.policy);
  CHECK((low <= exactly(known.cost) && exactly(known.cost) <= high));
  CHECK(high - low <= low * exactly("1e-9"));
  return proof;
}

/// By the definition, in exact arithmetic, on more levels than any bound or target.
bool is_optimal(const Instance& instance, const Policy& policy, Level top) {
  for (const Table<Rational>& table : tabulate_all(instance, {0, top}, Exact{})) {
    const Period& period = instance.period(table.period);
    for (const Row<Rational>& row : table.rows) {
      const Level y = policy[table.period - 1].staff_after_hiring(row.y);
      const Rational cost = (y > row.y ? to_rational(period.fixed_cost) : 0) + table.rows.at(y).G -
                            to_rational(period.hire_cost) * row.y;
      if (cost != row.C) {
        return false;
      }
    }
  }
  return true;
}

TEST_CASE("Coq accepts every 29th instance of the test bed, its tie, and every edge case") {
  const std::vector<Reference> test_bed = references("testbed");
  std::vector<Proof> proofs{proof_of(reference("testbed", "p0.1-K50-h200-pi250-decreasing"))};
  CHECK(proofs[0].hints.exact_periods == 1);
  for (std::size_t i = 0; i < test_bed.size(); i += 29) {
    proofs.push_back(proof_of(test_bed[i]));
  }
  for (const Reference& known : references("edge")) {
    proofs.push_back(proof_of(known));
  }
  require_accepted(to_coq(proofs));
}

TEST_CASE("Coq accepts costs that double cannot tell apart or hold") {
  std::vector<Proof> proofs;
  for (const auto& [turnover, fixed_cost, unit, penalty] : {std::tuple{"1/3", "25", "1", "1e40"},
                                                            {"1e-9", "1e400", "1", "20"},
                                                            {"0", "25e-320", "1e-320", "2e-319"}}) {
    proofs.push_back(prove(Instance({.required_staff = {4, 3},
                                     .turnover = turnover,
                                     .fixed_cost = fixed_cost,
                                     .hire_cost = unit,
                                     .salary = unit,
                                     .penalty = penalty})));
  }
  require_accepted(to_coq(proofs));
}

TEST_CASE("Coq itself rejects a file in which s, S, the cost or a datum is changed") {
  const Proof proof = prove(Instance(clinic));
  const std::string source = to_coq({proof});
  const CoqVerdict verdict = run_coq(replaced(source, "s_S 50 58", "s_S 50 59"));
  CHECK_FALSE(verdict.accepted);
  CHECK_THAT(verdict.message, has("expected to have type \"accepts"));

  const std::string ends = proof.low.to_string() + " " + proof.high.to_string();
  require_changes_rejected(
      source, {{"s_S 42 64", "s_S 41 64"},  // It changes no cost from the initial staff.
               {"s_S 81 90", "s_S 82 90"},
               {"s_S 50 58", "s_S 50 57"},
               {"s_S 61 69", "s_S 61 70"},
               {"s_S 61 69", "rule 900 900 901 (s_S 61 69)"},
               {ends, "12259.71004389 12259.72"},
               {ends, "12259.7 12259.71004388"},
               {"Period   80", "Period   81"},
               {"60      0.1", "60      0.1000001"},
               {"250;  (* 2", "250.001;  (* 2"},
               {"discount_of := 1", "discount_of := 0.999999"},
               {"initial_staff := 0", "initial_staff := 1"}});
}

TEST_CASE("poor hints make the check fail, and cannot make a wrong policy pass") {
  // Never to hire is best among the levels 0 to 3, but not among all.
  const Proof never{Instance(clinic), Policy(4), 0, 1'000'000, {3, true, 4, 4}};
  Proof low_top = prove(Instance(clinic));
  low_top.hints.top = 90;
  Proof no_fractions = prove(tied_at(50));
  no_fractions.hints.exact_periods = 0;
  require_all_rejected({never, low_top, no_fractions});
}

TEST_CASE("either side of a tie is optimal, and a near-tie has one right side") {
  const Policy keeps{{8, 10}};
  const Policy hires{{9, 10}};
  const Instance dearer = tied_at("50.000000000000000000000000000001");
  const Instance cheaper = tied_at("49.999999999999999999999999999999");
  require_accepted(to_coq({prove(tied_at(50), {.policy = keeps}).proof.value(),
                           prove(tied_at(50), {.policy = hires}).proof.value(),
                           prove(dearer, {.policy = keeps}).proof.value(),
                           prove(cheaper, {.policy = hires}).proof.value()}));
  CHECK(prove(dearer, {.policy = hires}).mistake == Mistake{1, 8, 10, 8});
  CHECK(prove(cheaper, {.policy = keeps}).mistake == Mistake{1, 8, 8, 10});
  require_all_rejected({with_policy(prove(dearer), hires), with_policy(prove(cheaper), keeps)});
}

TEST_CASE("a target past the level bound is optimal only where costs are flat") {
  const Instance flat = reference("edge", "flat-cost").instance;
  require_accepted(to_coq({prove(flat, {.policy = Policy{{3, 6}}}).proof.value()}));
  CHECK(prove(flat, {.policy = Policy{{3, 7}}}).mistake == Mistake{1, 0, 7, 0});
  CHECK(prove(flat, {.policy = Policy{{3, max_level}}}).mistake == Mistake{1, 0, max_level, 0});
}

TEST_CASE("Coq, the verdict and the definition agree on random plans and policies near the best") {
  std::vector<Proof> right;
  std::vector<Proof> wrong;
  for_all(150, [&] {
    const Instance instance = *gen::instances({.max_periods = 3, .fixed_cost_may_rise = true});
    const Proof own = prove(instance);
    RC_PRE(own.hints.top <= 30);
    right.push_back(own);

    Policy policy = own.policy;
    PeriodPolicy& decision = policy[*rc::gen::arbitrary<std::size_t>() % policy.size()];
    decision.s = std::max<Level>(0, decision.s + *rc::gen::element(-1, 0, 1));
    decision.S = std::max(decision.s, decision.S + *rc::gen::element(-1, 0, 1));
    decision.rules.clear();
    const ProofAttempt attempt = prove(instance, {.policy = policy});
    RC_ASSERT(attempt.proof.has_value() == is_optimal(instance, policy, own.hints.top + 2));
    if (attempt.proof) {
      right.push_back(*attempt.proof);
    } else {
      // Only the policy is left to blame.
      const ProofHints generous{own.hints.top + 2, true, instance.horizon(), own.hints.top + 3};
      wrong.push_back({instance, policy, 0, "1e100", generous});
    }
  });
  require_accepted(to_coq(right));
  CHECK(wrong.size() > 30);
  require_all_rejected(wrong);
}

TEST_CASE("no module that is imported before the statement can shadow it") {
  const Proof never{Instance(clinic), Policy(4), 0, 1'000'000, {3, true, 4, 4}};
  const std::string impostor = R"(Import CheckerCorrect.
Module Impostor. Definition optimal {A B} (_ : A) (_ : B) (_ _ : Q) := True. End Impostor.
Import Impostor. Ltac run_checker hint := exact I.
)";
  const std::string source = replaced(to_coq({never}), "Import CheckerCorrect.\n", impostor);
  CHECK_FALSE(run_coq(source).accepted);
  require_accepted(replaced(source, "Import Headcount.Answer.", ""));
}

TEST_CASE("names and labels cannot leave their comments") {
  InstanceData data = tied_at(60).data();
  for (const char* text : {"*) Fail. (*", "\"", "(*", "a\n*)", "*", "\xff\xe2\x80\xae"}) {
    data.name += text;
  }
  data.labels = {data.name + "März"};
  const std::string source = to_coq({prove(Instance(data))});
  CHECK_THAT(source, has(replaced("(* _) Fail. (__(_a__)___ *)\n", "_", "?")));
  CHECK_THAT(source, has("?März *)\n"));
  require_accepted(source);
}

TEST_CASE("a check can be cancelled") {
  const std::string source = to_coq({prove(Instance(clinic))});
  int calls = 0;
  CHECK_THROWS_AS(run_coq(source, {[&](const Progress&) { return ++calls < 3; }}), Cancelled);
}

}  // namespace
}  // namespace headcount::testing
