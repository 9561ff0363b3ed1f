#include "estimate/choice.hpp"

#include <algorithm>
#include <cmath>

#include "estimate/scatter.hpp"

namespace headcount::detail::estimation {
namespace {

constexpr std::size_t most_regimes = 4;
constexpr std::size_t periods_for_each_regime = short_history / 2;

// One year cannot tell a season from chance.
bool sees_each_season_twice(Observations history, std::size_t seasons) {
  std::vector<std::size_t> counts(seasons);
  for (const Observation& seen : history) {
    ++counts[seen.season];
  }
  return std::ranges::min(counts) >= 2;
}

}  // namespace

// The criterion is BIC. A few regimes leave some noise unexplained, of which a season would always
// explain a part, so a season must first stand out from all the noise there is.
TurnoverModel choose_model(Observations history, std::size_t seasons) {
  const std::size_t allowed =
      Scatter(history, 1).is_binomial()
          ? 1
          : std::clamp<std::size_t>(history.size() / periods_for_each_regime, 1, most_regimes);
  const bool tries_season = seasons > 1 && sees_each_season_twice(history, seasons) &&
                            Scatter(history, seasons).shows_season();
  std::vector<Fit> fits;
  for (std::size_t regimes = 1; regimes <= allowed; ++regimes) {
    fits.push_back(fit(history, 1, regimes));
    if (tries_season) {
      fits.push_back(fit(history, seasons, regimes));
    }
  }
  const double price = std::log(static_cast<double>(history.size()));
  const auto criterion = [&](const Fit& each) {
    return price * static_cast<double>(each.model.parameters()) - 2 * each.log_likelihood;
  };
  return std::ranges::min_element(fits, {}, criterion)->model;
}

}  // namespace headcount::detail::estimation
