#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <type_traits>
#include <vector>

#include <headcount/detail/bellman.hpp>
#include <headcount/detail/slope_bound.hpp>
#include <headcount/results.hpp>

// The backward pass over the periods, which is the same in every arithmetic. Besides what
// bellman.hpp asks for, the Recursion of an arithmetic has
//
//   Value, and a name for progress reports;
//   cost(Level) and table(LevelRange, const Reporter&), of its last step;
//   slopes(CostFunction, LevelRange), for SlopeBound;
//   start_from(values, error), which makes its function anything within that error of the values;
//   costs(), all of that function.

namespace headcount::detail {

/// The work of one period.
struct Step {
  std::size_t period = 0;
  Level top = 0;    ///< G and C are needed on 0..top. It never falls from a period to the next.
  Level bound = 0;  ///< The period's level bound, when optimising. At most `top`.
  Policy given{};   ///< One decision to follow in each regime, or none when optimising.
  bool measured = false;  ///< Whether the pass itself must prove `bound`.

  bool optimises() const { return given.empty(); }
};

/// Steps in the order that they run, from period T down.
using Steps = std::vector<Step>;

/// What a pass found. The policy and the tables have one entry for each period and regime.
template <class Value>
struct Sweep {
  Policy policy{};                      ///< From the first period that was run.
  std::vector<std::size_t> doubtful{};  ///< The periods that are not certain, falling.
  Bounded<Value> cost{};  ///< Of that first period in the initial regime, at the staff asked for.
  std::vector<Table<Value>> tables{};
  /// For each table, C_t(0) in the first regime, if relative values are wanted.
  std::vector<Bounded<Value>> origins{};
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

/// Bellman's recursion in one arithmetic. A list of values holds one regime after another.
template <class Recursion>
class Sweeper : public Bellman<Recursion> {
 public:
  using Value = typename Recursion::Value;
  static constexpr std::string_view name = Recursion::name;

  template <class... Arguments>
  explicit Sweeper(const Model& model, const Arguments&... arguments)
      : Bellman<Recursion>(model, arguments...) {}

  void start_from(const BoundedValues<Value>& terminal) {
    const std::size_t size = terminal.values.size() / regimes();
    for (std::size_t i = 0; i < regimes(); ++i) {
      (*this)[i].start_from(std::span(terminal.values).subspan(i * size, size), terminal.error);
    }
  }

  BoundedValues<Value> costs() const {
    BoundedValues<Value> all = (*this)[0].costs();
    for (std::size_t i = 1; i < regimes(); ++i) {
      const auto [values, error] = (*this)[i].costs();
      all.values.insert(all.values.end(), values.begin(), values.end());
      all.error = std::max(all.error, error);
    }
    return all;
  }

  /// Those of the period, one for each regime.
  std::vector<Table<Value>> tables(LevelRange levels, const Reporter& report) {
    std::vector<Table<Value>> all;
    for (std::size_t i = 0; i < regimes(); ++i) {
      all.push_back((*this)[i].table(levels, report.part(i, regimes())));
    }
    const auto fill = [&](Value Row<Value>::*column, const ByRegime<Recursion>* means) {
      for (std::size_t i = 0; means != nullptr && i < regimes(); ++i) {
        for (Row<Value>& row : all[i].rows) {
          auto [value, error] = (*means)[i].cost(row.y);
          row.*column = std::move(value);
          all[i].error = std::max(all[i].error, error);
        }
      }
    };
    fill(&Row<Value>::g, this->delayed_shortage(levels.to, report.end()));
    fill(&Row<Value>::L, this->delayed_cost(levels.to, report.end()));
    return all;
  }

  /// The period's step in one regime, between the two halves of the proof of its bound.
  Reach decide(const Step& step, std::size_t regime, SlopeBound* proof, Decision& decision,
               const Reporter& report) {
    const auto slopes = [&](CostFunction of, LevelRange levels) {
      return (*this)[regime].slopes(of, levels);
    };
    if (proof != nullptr) {
      // A delayed cost is convex, so its slope at the bound is below all later ones.
      std::vector<Wide> due;
      this->for_each_due(regime, [&](const Number& weight, const Recursion& cost) {
        due.push_back(to_wide(weight) *
                      cost.slopes(CostFunction::C, {step.bound - 1, step.bound - 1}).floor());
      });
      if (const Reach reach = proof->of_staff({step.period, regime, step.bound, slopes}, due);
          reach != Reach::proved) {
        return reach;
      }
    }
    const Choices& choices = this->model().stage(step.period, regime).choices;
    if (step.optimises() && choices.makes_all_offers()) {
      // The top leaves room for them above all levels that earlier periods need.
      const PeriodPolicy in_range{step.top + 1 - choices.most_offers(), step.top};
      this->step(regime, step.top, &in_range, report);
      decision = {{max_level, max_level}};
    } else {
      decision =
          this->step(regime, step.bound, step.optimises() ? nullptr : &step.given[regime], report);
    }
    return proof == nullptr
               ? Reach::proved
               : proof->of_choices({step.period, regime, step.bound, slopes}, decision);
  }

 private:
  std::size_t regimes() const { return this->model().regimes(); }
};

template <class Sweeping>
auto sweep(Sweeping&& sweeper, const Steps& steps, Wanted wanted, const Control& control) {
  const Model& model = sweeper.model();
  const std::size_t regimes = model.regimes();
  const Reporter stage(control, sweeper.name);
  Sweep<typename std::remove_reference_t<Sweeping>::Value> result;
  result.policy.resize(steps.size() * regimes);
  result.bound = steps.front().bound;
  std::optional<SlopeBound> proof;
  if (steps.front().measured) {
    proof.emplace(model);
  }
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const Step& step = steps[i];
    const bool tabulates = wanted.tabulates(step.period);
    const Reporter report = stage.part(i, steps.size());
    const Reporter deciding = report.part(0, tabulates ? 2 : 1);
    report(0);
    sweeper.look_ahead(step.period, step.top, report.start());
    bool certain = true;
    for (std::size_t regime = 0; regime < regimes; ++regime) {
      Decision decision;
      result.reach = sweeper.decide(step, regime, proof ? &*proof : nullptr, decision,
                                    deciding.part(regime, regimes));
      if (result.reach != Reach::proved) {
        return result;
      }
      result.policy[(steps.size() - 1 - i) * regimes + regime] = std::move(decision.policy);
      certain = certain && decision.certain;
    }
    if (!certain) {
      result.doubtful.push_back(step.period);
    }
    if (tabulates) {
      auto tables = sweeper.tables(wanted.levels, report.part(1, 2));
      std::move(tables.rbegin(), tables.rend(), std::back_inserter(result.tables));
    }
    if (tabulates && wanted.relative) {
      result.origins.insert(result.origins.begin(), regimes, sweeper[0].cost(0));
    }
  }
  stage(1);
  result.cost = sweeper[model.initial_regime].cost(wanted.staff);
  std::reverse(result.tables.begin(), result.tables.end());
  return result;
}

}  // namespace headcount::detail
