// Tests two conjectures about a higher penalty. One survives, and one gets a small counterexample
// that `headcount solve` can read. RapidCheck prints a seed: replay it with RC_PARAMS="seed=...".

#include <cstdlib>

#include <headcount/exact.hpp>
#include <headcount/generators.hpp>

using namespace headcount;

namespace {

Instance with_doubled_penalty(const Instance& instance) {
  InstanceData data = instance.data();
  for (Number& penalty : data.penalty.values) {
    penalty = to_number(2 * to_rational(penalty));
  }
  return Instance(data);
}

Rational optimal_cost(const Instance& instance) { return solve(instance, Exact{}).expected_cost; }

}  // namespace

int main() {
  const bool at_most_doubles = rc::check("Doubling the penalty at most doubles the cost", [] {
    const Instance instance = *gen::instances();
    RC_ASSERT(optimal_cost(with_doubled_penalty(instance)) <= 2 * optimal_cost(instance));
  });

  const bool always_raises = rc::check("Doubling the penalty always raises the cost (false)", [] {
    const Instance instance = *gen::instances();
    RC_ASSERT(optimal_cost(with_doubled_penalty(instance)) > optimal_cost(instance));
  });

  return at_most_doubles && !always_raises ? EXIT_SUCCESS : EXIT_FAILURE;
}
