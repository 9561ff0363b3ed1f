#pragma once

#include <compare>
#include <span>
#include <vector>

#include <headcount/detail/model.hpp>

#include "forward/distribution.hpp"

namespace headcount::detail {

/// All that a decision depends on, besides the period.
struct State {
  std::size_t regime = 0;
  Level staff = 0;

  // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 in a defaulted comparison.
  auto operator<=>(const State&) const = default;
};

/// The probabilities of the regime and the staff together, and the one way to carry them forward.
class JointDistribution {
 public:
  JointDistribution(const Model& model, State certain);

  /// From and to a list that holds one regime after another. Higher levels count as the last.
  JointDistribution(const Model& model, std::span<const double> list);
  std::vector<double> listed(std::size_t levels) const;

  const Distribution& operator[](std::size_t regime) const { return by_regime_[regime]; }
  Distribution over_all_regimes() const;
  State mode() const;

  /// From the start of period t to that of the next, with one decision for each regime.
  JointDistribution after(std::size_t t, const Policy& decisions, const Reporter& report) const {
    return after_decisions(t, decisions, report).after_waiting(t, 1, report);
  }
  JointDistribution after_decisions(std::size_t t, const Policy& decisions,
                                    const Reporter& report) const;

  /// After `count` periods from `first` on, in which people only leave and the regimes switch.
  JointDistribution after_waiting(std::size_t first, std::size_t count,
                                  const Reporter& report) const;

 private:
  explicit JointDistribution(const Model& model) : model_(&model), by_regime_(model.regimes()) {}

  const Model* model_;
  std::vector<Distribution> by_regime_;
};

}  // namespace headcount::detail
