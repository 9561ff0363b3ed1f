#include "estimate/turnover_model.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>
#include <utility>

// The fit is the forward-backward iteration of Baum and Welch. Each round finds the chances of the
// regimes in each period, and then sets every rate and factor so that the leavers expected under it
// are the leavers seen.

namespace headcount::detail::estimation {
namespace {

constexpr int most_rounds = 200;
constexpr double least_gain = 1e-3;  // In log likelihood. A parameter costs more than 1.
// Jeffreys's prior adds this to the count of each move, so that one never seen is still possible.
constexpr double unseen_moves = 0.5;

// Scales `values` to add up to 1, and gives their former sum.
double normalise(std::span<double> values) {
  const double sum = std::accumulate(values.begin(), values.end(), 0.0);
  for (double& value : values) {
    value /= sum;
  }
  return sum;
}

// The chances of the regimes under one model. Its tables have a row for each period.
class Inference {
 public:
  // The forward pass. The first period's regimes are equally likely.
  Inference(const TurnoverModel& model, Observations history)
      : model_(model),
        size_(model.regimes()),
        periods_(history.size()),
        ahead_(size_ * (periods_ + 1)),
        known_(size_ * periods_) {
    std::vector<std::pair<double, double>> logs;  // Of leaving and of staying.
    for (std::size_t k = 0; k < model.rates.size() * size_; ++k) {
      const double chance = model.chance(k / size_, k % size_);
      logs.emplace_back(std::log(chance), std::log1p(-chance));
    }
    std::fill_n(ahead_.begin(), size_, 1 / static_cast<double>(size_));
    for (std::size_t t = 0; t < periods_; ++t) {
      const Observation& seen = history[t];
      const std::span<double> now(&known_[t * size_], size_);
      for (std::size_t i = 0; i < size_; ++i) {
        const auto [leave, stay] = logs[model.rate_index(seen) * size_ + i];
        now[i] = seen.leavers * leave + (seen.staff - seen.leavers) * stay;
      }
      const double largest = *std::max_element(now.begin(), now.end());
      for (std::size_t i = 0; i < size_; ++i) {
        now[i] = ahead(t)[i] * std::exp(now[i] - largest);
      }
      log_likelihood_ += largest + std::log(normalise(now));
      for (std::size_t i = 0; i < size_; ++i) {
        for (std::size_t j = 0; j < size_; ++j) {
          ahead_[(t + 1) * size_ + j] += now[i] * model.next[i][j];
        }
      }
    }
  }

  // The backward pass, after which `known` rests on the whole history. Gives the expected number of
  // moves from each regime to each.
  std::vector<Chances> look_back() {
    std::vector<Chances> moves(size_, Chances(size_, unseen_moves));
    for (std::size_t t = periods_ - 1; t > 0; --t) {
      for (std::size_t i = 0; i < size_; ++i) {
        const double before = std::exchange(known_[(t - 1) * size_ + i], 0);
        for (std::size_t j = 0; j < size_; ++j) {
          const double move = before * model_.next[i][j] * known(t)[j] / ahead(t)[j];
          moves[i][j] += move;
          known_[(t - 1) * size_ + i] += move;
        }
      }
    }
    return moves;
  }

  double log_likelihood() const { return log_likelihood_; }
  std::span<const double> ahead(std::size_t t) const { return {&ahead_[t * size_], size_}; }
  std::span<const double> known(std::size_t t) const { return {&known_[t * size_], size_}; }

 private:
  const TurnoverModel& model_;
  std::size_t size_;
  std::size_t periods_;
  std::vector<double> ahead_;  // Given the periods before.
  std::vector<double> known_;  // Given the period itself too.
  double log_likelihood_ = 0;
};

// Leavers over the staff who could have left.
struct Share {
  double leavers = 0;
  double exposed = 0;

  double value() const { return exposed > 0 ? leavers / exposed : 0; }
};

TurnoverModel improved(TurnoverModel model, Observations history, Inference& inference) {
  model.next = inference.look_back();
  std::ranges::for_each(model.next, normalise);

  std::vector<Share> regimes(model.regimes());
  for (std::size_t t = 0; t < history.size(); ++t) {
    const Observation& seen = history[t];
    for (std::size_t i = 0; i < regimes.size(); ++i) {
      regimes[i].leavers += inference.known(t)[i] * seen.leavers;
      regimes[i].exposed +=
          inference.known(t)[i] * seen.staff * model.rates[model.rate_index(seen)];
    }
  }
  // At the present rates as many are expected to leave as did, so these factors have a mean of 1.
  std::ranges::transform(regimes, model.factors.begin(), &Share::value);

  std::vector<Share> seasons(model.rates.size());
  for (std::size_t t = 0; t < history.size(); ++t) {
    Share& season = seasons[model.rate_index(history[t])];
    season.leavers += history[t].leavers;
    season.exposed +=
        history[t].staff * std::inner_product(model.factors.begin(), model.factors.end(),
                                              inference.known(t).begin(), 0.0);
  }
  std::ranges::transform(seasons, model.rates.begin(), &Share::value);
  return model;
}

TurnoverModel in_rising_order(const TurnoverModel& model) {
  std::vector<std::size_t> order(model.regimes());
  std::iota(order.begin(), order.end(), std::size_t{0});
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return model.factors[i]; });
  TurnoverModel sorted = model;
  for (std::size_t i = 0; i < order.size(); ++i) {
    sorted.factors[i] = model.factors[order[i]];
    for (std::size_t j = 0; j < order.size(); ++j) {
      sorted.next[i][j] = model.next[order[i]][order[j]];
    }
  }
  return sorted;
}

Fit judged(const TurnoverModel& model, Observations history) {
  return {in_rising_order(model), Inference(model, history).log_likelihood()};
}

// A climb that is cut short still gives a model and its true likelihood, which only rates it low.
Fit climb(TurnoverModel model, Observations history) {
  double last = -std::numeric_limits<double>::infinity();
  for (int round = 0; round < most_rounds; ++round) {
    Inference inference(model, history);
    if (std::abs(inference.log_likelihood() - last) < least_gain) {
      break;
    }
    last = inference.log_likelihood();
    model = improved(model, history, inference);
  }
  return judged(model, history);
}

TurnoverModel without_regimes(Observations history, std::size_t seasons) {
  TurnoverModel model{.rates = std::vector<double>(seasons)};
  std::vector<Share> shares(seasons);
  for (const Observation& seen : history) {
    shares[model.rate_index(seen)].leavers += seen.leavers;
    shares[model.rate_index(seen)].exposed += seen.staff;
  }
  std::ranges::transform(shares, model.rates.begin(), &Share::value);
  return model;
}

// The leavers of each run of `width` periods over those expected, from the lowest.
std::vector<double> sorted_ratios(const TurnoverModel& model, Observations history,
                                  std::size_t width) {
  std::vector<double> ratios;
  for (std::size_t t = 0; t + width <= history.size(); ++t) {
    Share share{0.5, 0.5};  // A regime that starts at 0 would stay there.
    for (const Observation& seen : history.subspan(t, width)) {
      share.leavers += seen.leavers;
      share.exposed += seen.staff * model.rates[model.rate_index(seen)];
    }
    ratios.push_back(share.value());
  }
  std::ranges::sort(ratios);
  return ratios;
}

// Lasting regimes that are equally common, that are evenly spaced, and that reach the extremes.
std::vector<TurnoverModel> starts(TurnoverModel model, Observations history, std::size_t regimes) {
  const auto count = static_cast<double>(regimes);
  const std::vector<double> runs = sorted_ratios(model, history, 3);
  const std::vector<double> singles = sorted_ratios(model, history, 1);
  model.factors.resize(regimes);
  model.next.assign(regimes, Chances(regimes, 0.1 / (count - 1)));
  for (std::size_t i = 0; i < regimes; ++i) {
    model.next[i][i] = 0.9;
  }
  std::vector<TurnoverModel> models(3, model);
  for (std::size_t i = 0; i < regimes; ++i) {
    const auto rank = static_cast<double>(i);
    models[0].factors[i] = runs[(2 * i + 1) * runs.size() / (2 * regimes)];
    models[1].factors[i] = std::lerp(runs.front(), runs.back(), (rank + 0.5) / count);
    models[2].factors[i] = std::lerp(singles.front(), singles.back(), rank / (count - 1));
  }
  return models;
}

}  // namespace

double TurnoverModel::chance(std::size_t rate_index, std::size_t regime) const {
  constexpr double margin = 1e-12;
  return std::clamp(rates[rate_index] * factors[regime], margin, 1 - margin);
}

Fit fit(Observations history, std::size_t seasons, std::size_t regimes) {
  const TurnoverModel plain = without_regimes(history, seasons);
  if (regimes == 1) {
    return judged(plain, history);
  }
  std::vector<Fit> fits;
  for (const TurnoverModel& start : starts(plain, history, regimes)) {
    fits.push_back(climb(start, history));
  }
  return *std::ranges::max_element(fits, {}, &Fit::log_likelihood);
}

// Such a variance σ² adds σ² m² / v to the mean of each term of Pearson's statistic.
double swing_within_regimes(const TurnoverModel& model, Observations history) {
  if (model.regimes() == 1) {
    return 0;
  }
  Inference inference(model, history);
  inference.look_back();
  double squares = 0;
  double sensitivity = 0;
  for (std::size_t t = 0; t < history.size(); ++t) {
    for (std::size_t i = 0; i < model.regimes(); ++i) {
      const double chance = model.chance(model.rate_index(history[t]), i);
      const double mean = history[t].staff * chance;
      const double weight = inference.known(t)[i] / (mean * (1 - chance));
      squares += weight * std::pow(history[t].leavers - mean, 2);
      sensitivity += weight * mean * mean;
    }
  }
  const auto periods = static_cast<double>(history.size());
  const double freedom = periods - static_cast<double>(model.rates.size() + model.regimes() - 1);
  return std::max(0.0, squares / freedom - 1) * periods / sensitivity;
}

std::vector<Chances> regimes_ahead(const TurnoverModel& model, Observations history) {
  const Inference inference(model, history);
  std::vector<Chances> chances;
  for (std::size_t t = 0; t <= history.size(); ++t) {
    chances.emplace_back(inference.ahead(t).begin(), inference.ahead(t).end());
  }
  return chances;
}

}  // namespace headcount::detail::estimation
