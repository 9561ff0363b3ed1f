#pragma once

#include <algorithm>
#include <boost/random/mersenne_twister.hpp>
#include <boost/random/uniform_01.hpp>
#include <optional>
#include <utility>
#include <vector>

#include "forward/joint.hpp"

namespace headcount::detail {

using Engine = boost::random::mt19937_64;

/// One of several outcomes. A lone one takes no draw.
template <class Outcome>
class Lottery {
 public:
  void add(Outcome outcome, double probability) {
    outcomes_.push_back(std::move(outcome));
    ends_.push_back(probability + (ends_.empty() ? 0 : ends_.back()));
  }

  const Outcome& draw(Engine& engine) const {
    const double place =
        ends_.size() > 1 ? boost::random::uniform_01<double>()(engine) * ends_.back() : 0;
    return outcomes_[index(std::upper_bound(ends_.begin(), ends_.end() - 1, place) -
                           ends_.begin())];
  }

 private:
  std::vector<Outcome> outcomes_;
  std::vector<double> ends_;
};

/// A plan and a policy, ready to be lived through at random. It follows each cohort on its own and
/// draws the need itself, so it shares neither the committed staff nor the pieces of a cost with
/// the recursions.
class SampledPlan {
 public:
  /// It keeps a reference to `model`.
  SampledPlan(const Model& model, const Policy& policy, const Control& control);

  /// The periods in one run.
  double length() const;

  Wide draw_cost(Engine& engine) const;

 private:
  class Roster;

  /// In floating point, with its costs discounted to period 1.
  struct SampledStage {
    const Stage* stage;
    PeriodPolicy decision;
    std::optional<Chance> accepts;
    Lottery<Scenario> scenarios;
    Lottery<double> needs;
    double fixed_cost, hire_cost, dismissal_cost, salary, penalty;
  };

  Wide draw_period(std::size_t t, Roster& roster, std::size_t& regime, Engine& engine) const;

  const Model& model_;
  std::vector<SampledStage> stages_;
  std::vector<Lottery<std::size_t>> switching_;
  Lottery<State> start_;
  std::size_t once_ = 0;  ///< The periods that a run goes through before any cycle.
  double warm_up_ = 0;  ///< Cycles that are not counted, in which the cohorts come to be as usual.
  double cycles_ = 0;
  double cycle_discount_ = 1;
};

}  // namespace headcount::detail
