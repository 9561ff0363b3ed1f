#include "forward/distribution.hpp"

#include <algorithm>
#include <cmath>

#include "thinning/kernels.hpp"

namespace headcount::detail {
namespace {

/// Less likely levels are not worth a binomial row.
constexpr double least_probability = 1e-20;

/// The coefficients of the sum over j of probabilities[j] (p + q z)^j, by Horner's rule.
Distribution::Block stayers_beyond_first(const Distribution::Block& probabilities,
                                         const Chance& chance) {
  const double stay = static_cast<double>(chance.stay);
  const double leave = static_cast<double>(chance.leave);
  Distribution::Block result{};
  for (std::size_t degree = 0; degree < Distribution::block; ++degree) {
    const Distribution::Block before = result;
    result[0] = leave * before[0] + probabilities[Distribution::block - 1 - degree] + negligible;
    for (std::size_t k = 1; k <= degree; ++k) {
      result[k] = leave * before[k] + stay * before[k - 1] + negligible;
    }
  }
  return result;
}

}  // namespace

// Drops what the guards against subnormals added, so that what cannot happen stays at zero.
void Distribution::add_run(Level from, const double* probabilities, Level count, double weight) {
  for (Level first = from - from % block; first < from + count; first += block) {
    Block& sums = blocks_[first];
    for (Level x = std::max(first, from); x < std::min(first + block, from + count); ++x) {
      const double probability = weight * probabilities[x - from];
      sums[index(x - first)] += std::abs(probability) < underflow_error ? 0 : probability;
    }
  }
}

void Distribution::add(const Distribution& other, double weight) {
  for (const auto& [first, probabilities] : other.blocks_) {
    add_run(first, probabilities.data(), block, weight);
  }
}

void Distribution::add_binomial(Level offset, Level trials, const Chance& chance, double weight,
                                BinomialRow& scratch) {
  if (std::abs(weight) >= least_probability) {
    scratch.assign(trials, chance);
    add_run(offset + scratch.first, scratch.weights.data(), std::ssize(scratch.weights), weight);
  }
}

Distribution Distribution::after_decision(const PeriodPolicy& decision, const Choices& choices,
                                          const Reporter& report) const {
  const Chance accepts = choices.acceptance ? Chance::of_survival(*choices.acceptance) : Chance{};
  Distribution result;
  BinomialRow row;
  for_each([&](Level x, double probability) {
    const Level offers = decision.change(x, choices.limit);
    if (!choices.acceptance || offers <= 0) {
      result.add(x + offers, probability);
      return;
    }
    if (x % block == 0) {
      report(0);
    }
    result.add_binomial(x, offers, accepts, probability, row);
  });
  return result;
}

// As in the backward pass, a block splits its staff into the `first` that all its levels have and
// the few beyond, and so needs one binomial row. Under workload each level needs its own.
Distribution Distribution::after_turnover(const Leaving& leaving, const Reporter& report) const {
  Distribution result;
  BinomialRow row;
  std::vector<double> spread;
  for (const auto& [first, probabilities] : blocks_) {
    if (std::all_of(probabilities.begin(), probabilities.end(),
                    [](double p) { return std::abs(p) < least_probability; })) {
      continue;
    }
    if (first % (16 * block) == 0 && first > 0) {
      report(0);
    }
    for (const Scenario& scenario : leaving) {
      const double weight = scenario.probability.to_double();
      if (first < scenario.calm()) {
        for (Level y = first; y < first + block; ++y) {
          result.add_binomial(0, y, scenario.chance_at(y), weight * probabilities[index(y - first)],
                              row);
        }
        continue;
      }
      row.assign(first, scenario.chance());
      const std::size_t count = row.weights.size() + block - 1;
      spread.assign(count + block + kernels::padding, 0);
      std::copy(row.weights.begin(), row.weights.end(), spread.begin() + (block - 1));
      Block beyond = stayers_beyond_first(probabilities, scenario.chance());
      std::reverse(beyond.begin(), beyond.end());
      kernels::correlate(spread.data(), beyond.data(), block, count, spread.data());
      result.add_run(row.first, spread.data(), static_cast<Level>(count), weight);
    }
  }
  return result;
}

}  // namespace headcount::detail
