#include <algorithm>
#include <array>
#include <boost/math/distributions/binomial.hpp>
#include <cmath>
#include <numbers>
#include <utility>

#include "estimate/choice.hpp"

namespace headcount::detail::estimation {
namespace {

// Predicts each later period from a model of the first `fitted`, and from the periods before it.
class Predictor {
 public:
  Predictor(TurnoverModel model, Observations history, std::size_t fitted)
      : model_(std::move(model)),
        history_(history),
        fitted_(fitted),
        ahead_(regimes_ahead(model_, history)),
        swing_(swing_within_regimes(model_, history.first(fitted))),
        by_season_(model_.rates.size()),
        by_regime_(model_.regimes()) {
    for (std::size_t t = 0; t < fitted; ++t) {
      const std::size_t season = model_.rate_index(history[t]);
      for (std::size_t i = 0; i < model_.regimes(); ++i) {
        const double leavers = ahead_[t][i] * history[t].staff * model_.chance(season, i);
        by_season_[season] += leavers;
        by_regime_[i] += leavers;
        in_all_ += leavers;
      }
    }
  }

  // The band runs from the 5% quantile to the 95% quantile, and has both.
  double coverage() const {
    double covered = 0;
    for (std::size_t t = fitted_; t < history_.size(); ++t) {
      const double leavers = history_[t].leavers;
      covered += chance_up_to(leavers, t) >= 0.05 && chance_up_to(leavers - 1, t) < 0.95 ? 1 : 0;
    }
    return covered / static_cast<double>(history_.size() - fitted_);
  }

 private:
  // The variance of the log of a season's or a regime's rate over the overall rate, when it rests
  // on that many leavers. It is 0 for a constant rate.
  double doubt(double leavers) const {
    return 1 / std::max(leavers, 1.0) - 1 / std::max(in_all_, 1.0);
  }

  // The chance of at most that many leavers. The swing of the rate, and the doubt about it, are
  // averaged over by the three-point rule of Gauss and Hermite.
  double chance_up_to(double leavers, std::size_t t) const {
    constexpr std::array<std::pair<double, double>, 3> rule{
        {{-std::numbers::sqrt3, 1.0 / 6}, {0, 4.0 / 6}, {std::numbers::sqrt3, 1.0 / 6}}};
    const std::size_t season = model_.rate_index(history_[t]);
    double chance = 0;
    for (std::size_t i = 0; leavers >= 0 && i < model_.regimes(); ++i) {
      const double rate = model_.chance(season, i);
      const double error =
          std::sqrt(swing_ + (1 - rate) * (doubt(by_season_[season]) + doubt(by_regime_[i])));
      for (const auto& [point, weight] : rule) {
        const boost::math::binomial law(history_[t].staff,
                                        std::min(1.0, rate * std::exp(point * error)));
        chance += ahead_[t][i] * weight * cdf(law, leavers);
      }
    }
    return chance;
  }

  TurnoverModel model_;
  Observations history_;
  std::size_t fitted_;
  std::vector<Chances> ahead_;
  double swing_;
  // The leavers behind each part of the fit.
  std::vector<double> by_season_;
  std::vector<double> by_regime_;
  double in_all_ = 0;
};

}  // namespace

Backtest backtest(Observations history, std::size_t seasons) {
  const Observations early = history.first(2 * history.size() / 3);
  return {.periods = history.size() - early.size(),
          .coverage = Predictor(choose_model(early, seasons), history, early.size()).coverage(),
          .binomial_coverage = Predictor(fit(early, 1, 1).model, history, early.size()).coverage()};
}

}  // namespace headcount::detail::estimation
