#include <headcount/detail/preview.hpp>

#include <algorithm>

#include <headcount/detail/drive.hpp>

#include "solve/double_method.hpp"

namespace headcount::detail {
namespace {

using Samples = std::map<std::size_t, std::vector<Level>>;

/// Its tables have G alone, and only at the levels asked for.
struct SamplingRecursion : DoubleRecursion {
  const Samples& samples;

  Table<double> table(LevelRange /*levels*/, const Reporter& /*report*/) const {
    Table<double> result{period()};
    if (const auto wanted = samples.find(period()); wanted != samples.end()) {
      for (const Level y : wanted->second) {
        result.rows.push_back({.y = y, .G = G(y)});
      }
    }
    return result;
  }
};

struct SamplingMethod : DoubleMethod {
  const Samples& samples;

  SamplingRecursion recursion() const { return {DoubleRecursion(model), samples}; }
};

/// The level from which on nobody is hired.
Level trigger(const PeriodPolicy& decision) {
  return decision.is_s_S() ? decision.s : decision.rules.back().to + 1;
}

}  // namespace

std::map<std::size_t, std::vector<double>> sample_G(const Instance& instance, const Samples& levels,
                                                    const Control& control) {
  std::map<std::size_t, std::vector<double>> values;
  if (levels.empty()) {
    return values;
  }
  Level highest = 0;
  for (const auto& [period, some] : levels) {
    highest = std::max(highest, *std::max_element(some.begin(), some.end()));
  }
  const Model model = translate(instance);
  const Wanted wanted{0, levels.rbegin()->first, {0, highest}, levels.begin()->first};
  for (const Table<double>& table :
       drive(model, optimal_steps(model, wanted.first_table, highest, control), wanted,
             SamplingMethod{{model, control}, levels}, control)
           .tables) {
    for (const Row<double>& row : table.rows) {
      values[table.period].push_back(row.G);
    }
  }
  return values;
}

bool is_bent_by_its_end(const Instance& instance) {
  if (instance.repeat_from()) {
    return false;
  }
  constexpr std::size_t periods = 36;
  constexpr Level coarse_need = 200;
  try {
    Model steady = translate(instance);
    steady.stages.assign(periods, Stage(steady.stages.back()));
    steady = steady.coarsened(steady.peak_need() / coarse_need + 1);
    const Steps steps = optimal_steps(steady, 1, 0, {}, BoundSearch::closed_form);
    const Policy policy = run(steady, steps, {}, Double{}, {}).policy;
    const Level going_on = trigger(policy.front());
    const Level ending = trigger(policy.back());
    return ending == 0 ? going_on > 0 : going_on - ending > 2 + steady.peak_need() / 20;
  } catch (const Error&) {
    return false;  // A plan that could not go on is no guide.
  }
}

}  // namespace headcount::detail
