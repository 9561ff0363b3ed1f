#include <headcount/headcount.hpp>

#include "reference.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

ClaimedResult right_answer(const Reference& known) {
  return {known.instance.name(), Number::parse(known.cost), known.policy};
}

}  // namespace

TEST_CASE("audit measures a cost's error and a policy's true loss") {
  const Reference known = reference("edge", "percent");
  const Rational optimum = exactly(known.cost);
  CHECK(audit(known.instance, right_answer(known)).passed);

  for (const int sign : {-1, 1}) {
    const auto off_by = [&](const char* share) {
      return audit(known.instance,
                   {.expected_cost = to_number(optimum * (1 + sign * exactly(share)))});
    };
    CHECK(off_by("1e-9").passed);
    CHECK_FALSE(off_by("1.000000000000000000000000000000000000000000000000000000000001e-9").passed);
    CHECK(off_by("0.25").reason == "the cost is wrong");
    CHECK(std::abs(*off_by("0.25").cost_error - sign * 0.25) < 1e-12);
    CHECK(std::abs(*off_by("3").cost_error - sign * 3) < 1e-11);  // One of these is negative.
  }

  Policy worse = known.policy;
  ++worse[0].S;
  const AuditEntry entry = audit(known.instance, {.policy = worse});
  const double loss = to_double(policy_cost(known.instance, worse, Exact{}).value / optimum - 1);
  CHECK(entry.reason == "the policy is not optimal");
  CHECK(std::abs(*entry.policy_loss - loss) < 1e-12);
  CHECK(audit(known.instance, {.policy = worse}, {.tolerance = 2 * loss}).passed);
}

TEST_CASE("a different policy with the same cost passes, even with no tolerance") {
  const Reference known = reference("testbed", "p0.1-K50-h200-pi250-decreasing");
  Policy tied = known.policy;
  tied[7].s = 9;
  CHECK(audit(known.instance, {.policy = tied}).passed);
  CHECK(audit(known.instance, {.policy = tied}, {.tolerance = 0}).passed);
  tied[7].s = 10;
  CHECK_FALSE(audit(known.instance, {.policy = tied}).passed);
}

TEST_CASE("an audit never passes what it cannot prove") {
  const Reference large = reference("large", "monthly-1m");
  const ClaimedResult claim{.expected_cost = solve(large.instance).expected_cost};
  CHECK(audit(large.instance, claim).passed);
  CHECK(audit(large.instance, claim, {.tolerance = 1e-16}).reason ==
        "too close to the tolerance to prove at this size");
  CHECK_FALSE(audit(large.instance, ClaimedResult{}).passed);
  CHECK_FALSE(audit(large.instance, {.policy = Policy(1)}).passed);

  const Instance costless = reference("edge", "no-need").instance;
  CHECK(audit(costless, {.expected_cost = 1e-10}).passed);
  CHECK_FALSE(audit(costless, {.expected_cost = 1e-8}).passed);
}

TEST_CASE("a batch is matched by name, or else by order") {
  const Reference first = reference("edge", "percent");
  const Reference second = reference("edge", "not-s-S");
  const std::vector<Instance> instances = {first.instance, second.instance};
  std::vector<ClaimedResult> swapped = {right_answer(second), right_answer(first)};
  CHECK(audit(instances, swapped).passed);

  const AuditReport partial = audit(instances, {swapped[0]});
  CHECK_FALSE(partial.passed);
  CHECK(partial.entries[0].reason == "the result is missing");
  CHECK(partial.entries[1].passed);
  CHECK_FALSE(audit(instances, {}).passed);

  CHECK_THROWS_AS(audit(instances, {swapped[0], swapped[0]}), InputError);
  CHECK_THROWS_AS(audit(instances, {ClaimedResult{"stranger", 1}}), InputError);
  CHECK_THROWS_AS(audit(instances, swapped, {.tolerance = -1}), InputError);

  swapped[0].name = swapped[1].name = "";
  CHECK_FALSE(audit(instances, swapped).passed);
  CHECK(audit(instances, {swapped[1], swapped[0]}).passed);
  CHECK_THROWS_AS(audit(instances, {swapped[1], swapped[0], swapped[0]}), InputError);
}
