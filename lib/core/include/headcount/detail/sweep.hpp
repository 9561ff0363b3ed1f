#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/detail/slope_bound.hpp>
#include <headcount/results.hpp>

// The backward pass over the periods, which is the same in every arithmetic. A Recursion has
//
//   Value, a name for progress reports, and its model();
//   Decision step(const Step&, const Reporter&), which turns C_{t+1} into C_t;
//   Bounded<Value> cost(Level) and Table<Value> table(LevelRange, const Reporter&), for period t;
//   Bounded<Wide> slopes(CostFunction, LevelRange), for SlopeBound, which starts with C_{T+1};
//   void start_from(const BoundedValues<Value>&), which makes C_{T+1} anything within that error
//     of those values, and not zero; and BoundedValues<Value> costs(), all of C_t.

namespace headcount::detail {

/// The work of one period.
struct Step {
  std::size_t period = 0;
  Level top = 0;    ///< G and C are needed on 0..top. It never falls from a period to the next.
  Level bound = 0;  ///< The period's level bound, when optimising. At most `top`.
  std::optional<std::vector<Rule>> rules{};  ///< Follow these, and do not optimise.
  bool measured = false;                     ///< Whether the pass itself must prove `bound`.
};

/// Steps in the order that they run, from period T down.
using Steps = std::vector<Step>;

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
  std::vector<Bounded<Value>> origins{};  ///< C_t(0) for each table, if relative values are wanted.
  Reach reach = Reach::proved;  ///< Nothing else is valid unless the level bounds are proved.
  Level bound = 0;              ///< The level bound of period T.
};

/// What to keep of a pass: the cost at `staff`, and the tables from `first_table` to `last_table`.
struct Wanted {
  Level staff = 0;
  std::size_t last_table = 0;
  LevelRange levels{};
  std::size_t first_table = 1;
  bool relative = false;

  bool tabulates(std::size_t period) const { return first_table <= period && period <= last_table; }
  Level highest() const { return std::max(staff, levels.to); }
};

template <class Recursion>
auto sweep(Recursion&& recursion, const Steps& steps, Wanted wanted, const Control& control) {
  const Reporter stage(control, recursion.name);
  Sweep<typename std::remove_reference_t<Recursion>::Value> result;
  result.policy.reserve(steps.size());
  result.bound = steps.front().bound;
  std::optional<SlopeBound> proof;
  SlopeBound::Slopes slopes;
  if (steps.front().measured) {
    proof.emplace(recursion.model());
    slopes = [&recursion](CostFunction of, LevelRange levels) {
      return recursion.slopes(of, levels);
    };
  }
  const auto fails = [&result](Reach reach) { return (result.reach = reach) != Reach::proved; };
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    const Reporter report = stage.part(i, steps.size());
    const bool tabulates = wanted.tabulates(step.period);
    report(0);
    if (proof && fails(proof->of_staff(step.period, step.bound, slopes))) {
      return result;
    }
    Decision decision = recursion.step(step, report.part(0, tabulates ? 2 : 1));
    if (proof && fails(proof->of_offers(step.period, step.bound, slopes))) {
      return result;
    }
    result.policy.push_back(std::move(decision.policy));
    if (!decision.certain) {
      result.doubtful.push_back(step.period);
    }
    if (tabulates) {
      result.tables.push_back(recursion.table(wanted.levels, report.part(1, 2)));
    }
    if (tabulates && wanted.relative) {
      result.origins.insert(result.origins.begin(), recursion.cost(0));
    }
  }
  stage(1);
  result.cost = recursion.cost(wanted.staff);
  std::reverse(result.policy.begin(), result.policy.end());
  std::reverse(result.tables.begin(), result.tables.end());
  return result;
}

}  // namespace headcount::detail
