#include <headcount/detail/preview.hpp>

#include <algorithm>

#include <headcount/detail/drive.hpp>

#include "solve/double_method.hpp"

namespace headcount::detail {
namespace {

using Samples = std::map<std::size_t, std::vector<Level>>;

/// Its tables have G alone, in the initial regime and only at the levels asked for.
struct SamplingSweeper : Sweeper<DoubleRecursion> {
  const Samples& samples;

  std::vector<Table<double>> tables(LevelRange /*levels*/, const Reporter& /*report*/) const {
    std::vector<Table<double>> all(model().regimes(), {period()});
    if (const auto wanted = samples.find(period()); wanted != samples.end()) {
      for (const Level y : wanted->second) {
        all[model().initial_regime].rows.push_back(
            {.y = y, .G = (*this)[model().initial_regime].G(y)});
      }
    }
    return all;
  }
};

struct SamplingMethod : DoubleMethod {
  const Samples& samples;

  SamplingSweeper sweeper() const { return {DoubleMethod::sweeper(), samples}; }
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
  const Model model = model_to_optimise(instance, control);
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

double seconds_in_double(const Instance& instance, const Control& control) {
  const Model model = model_to_optimise(instance, control);
  const Steps steps = optimal_steps(model, 1, 0, control);
  double seconds = double_work(model, steps).seconds;
  for (const Step& step : steps) {
    for (const Stage& stage : model.period(step.period)) {
      seconds += static_cast<double>(stage.leaving.size()) * (1e-5 + 5e-9 * real(step.top));
    }
  }
  return seconds;
}

bool is_bent_by_its_end(const Instance& instance) {
  if (instance.repeat_from()) {
    return false;
  }
  constexpr std::size_t periods = 36;
  constexpr Level coarse_need = 200;
  try {
    Model steady = translate(instance);
    const std::vector<Stage> last(steady.period(steady.horizon()).begin(),
                                  steady.period(steady.horizon()).end());
    steady.stages.clear();
    for (std::size_t t = 0; t < periods; ++t) {
      steady.stages.insert(steady.stages.end(), last.begin(), last.end());
    }
    steady.lead_time = 0;  // The last period that hires can reach is bent in the same way.
    steady = narrow_choices(steady.coarsened(steady.peak_need() / coarse_need + 1));
    const Steps steps = optimal_steps(steady, 1, 0, {}, BoundSearch::closed_form);
    const Policy policy = run(steady, steps, {}, Double{}, {}).policy;
    const Level going_on = trigger(policy[steady.initial_regime]);
    const Level ending = trigger(steady.decisions(policy, periods)[steady.initial_regime]);
    return ending == 0 ? going_on > 0 : going_on - ending > 2 + steady.peak_need() / 20;
  } catch (const Error&) {
    return false;  // A plan that could not go on is no guide.
  }
}

}  // namespace headcount::detail
