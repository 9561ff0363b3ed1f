#include "forward/joint.hpp"

#include <algorithm>
#include <utility>

namespace headcount::detail {

JointDistribution::JointDistribution(const Model& model, State certain) : JointDistribution(model) {
  by_regime_[certain.regime].add(certain.staff, 1);
}

JointDistribution::JointDistribution(const Model& model, std::span<const double> list)
    : JointDistribution(model) {
  const std::size_t levels = list.size() / model.regimes();
  for (std::size_t k = 0; k < list.size(); ++k) {
    if (list[k] != 0) {
      by_regime_[k / levels].add(static_cast<Level>(k % levels), list[k]);
    }
  }
}

std::vector<double> JointDistribution::listed(std::size_t levels) const {
  std::vector<double> list(by_regime_.size() * levels);
  for (std::size_t i = 0; i < by_regime_.size(); ++i) {
    by_regime_[i].for_each([&](Level x, double probability) {
      list[i * levels + std::min(index(x), levels - 1)] += probability;
    });
  }
  return list;
}

Distribution JointDistribution::over_all_regimes() const {
  Distribution sum;
  for (const Distribution& each : by_regime_) {
    sum.add(each, 1);
  }
  return sum;
}

State JointDistribution::mode() const {
  std::pair<double, State> likeliest;
  for (std::size_t i = 0; i < by_regime_.size(); ++i) {
    by_regime_[i].for_each([&](Level x, double probability) {
      likeliest = std::max(likeliest, {probability, {i, x}});
    });
  }
  return likeliest.second;
}

JointDistribution JointDistribution::after_decisions(std::size_t t, const Policy& decisions,
                                                     const Reporter& report) const {
  JointDistribution result(*model_);
  for (std::size_t i = 0; i < by_regime_.size(); ++i) {
    result.by_regime_[i] =
        by_regime_[i].after_decision(decisions[i], model_->stage(t, i).choices, report);
  }
  return result;
}

JointDistribution JointDistribution::after_waiting(std::size_t first, std::size_t count,
                                                   const Reporter& report) const {
  JointDistribution result = *this;
  for (const Model::Span& span : model_->spans(first, count)) {
    JointDistribution next(*model_);
    for (std::size_t i = 0; i < span.size(); ++i) {
      const Distribution stayers = result[i].after_turnover(span[i], report);
      for (std::size_t j = 0; j < span.size(); ++j) {
        if (const double chance = model_->switching[i][j].to_double(); chance > 0) {
          next.by_regime_[j].add(stayers, chance);
        }
      }
    }
    result = std::move(next);
  }
  return result;
}

}  // namespace headcount::detail
