#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/double.hpp>

// The backward pass over the periods, which is the same in every arithmetic. A Recursion has
//
//   Value, and a name for progress reports;
//   Decision step(const Step&, const Reporter&), which turns C_{t+1} into C_t;
//   Bounded<Value> cost(Level) and Table<Value> table(LevelRange, const Reporter&), for period t.

namespace headcount::detail {

/// The work of one period.
struct Step {
  std::size_t period = 0;
  Level top = 0;    ///< G and C are needed on 0..top. It never falls from a period to the next.
  Level bound = 0;  ///< The period's level bound, when optimising. At most `top`.
  std::optional<std::vector<Rule>> rules{};  ///< Follow these, and do not optimise.
};

/// Steps in the order that they run, from period T down.
using Steps = std::vector<Step>;

/// Optimises periods `first` to T, for staff up to `highest`. Throws as `level_bounds` does.
Steps optimal_steps(const Instance& instance, std::size_t first, Level highest);

/// The same, after checking a caller's request for tables.
Steps table_steps(const Instance& instance, std::size_t first, LevelRange levels);

/// Follows `policy` from the initial staff. Throws as `validate` does.
Steps policy_steps(const Instance& instance, const Policy& policy);

/// A period's decision, and whether it is proved to be the exact one.
struct Decision {
  PeriodPolicy policy{};
  bool certain = true;
};

/// What a pass found.
template <class Value>
struct Sweep {
  Policy policy{};                      ///< From the first period that was run.
  std::vector<std::size_t> doubtful{};  ///< The periods that are not certain, falling.
  Bounded<Value> cost{};                ///< Of that first period, at the staff asked for.
  std::vector<Table<Value>> tables{};
};

/// What to keep of a pass: the cost at `staff`, and the tables of periods up to `last_table`.
struct Wanted {
  Level staff = 0;
  std::size_t last_table = 0;
  LevelRange levels{};
};

template <class Recursion>
Sweep<typename Recursion::Value> sweep(Recursion&& recursion, const Steps& steps, Wanted wanted,
                                       const Control& control) {
  const Reporter stage(control, recursion.name);
  Sweep<typename Recursion::Value> result;
  result.policy.reserve(steps.size());
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Reporter report = stage.part(i, steps.size());
    const bool tabulates = steps[i].period <= wanted.last_table;
    report(0);
    Decision decision = recursion.step(steps[i], report.part(0, tabulates ? 2 : 1));
    result.policy.push_back(std::move(decision.policy));
    if (!decision.certain) {
      result.doubtful.push_back(steps[i].period);
    }
    if (tabulates) {
      result.tables.push_back(recursion.table(wanted.levels, report.part(1, 2)));
    }
  }
  stage(1);
  result.cost = recursion.cost(wanted.staff);
  std::reverse(result.policy.begin(), result.policy.end());
  std::reverse(result.tables.begin(), result.tables.end());
  return result;
}

/// The pass in double. The cost's error also covers the true cost of the policy found.
Sweep<double> run(const Instance& instance, const Steps& steps, Wanted wanted, Double arithmetic,
                  const Control& control);

}  // namespace headcount::detail
