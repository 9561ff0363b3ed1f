#pragma once

#include <array>
#include <map>
#include <vector>

#include <headcount/detail/fates.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/policy.hpp>

namespace headcount::detail {

/// The probabilities of staff levels, in blocks. Hiring splits them into clusters that lie far
/// apart, so only blocks with some probability are kept. Every step is linear, and takes negative
/// weights too.
class Distribution {
 public:
  static constexpr Level block = 64;
  using Block = std::array<double, block>;

  void add(Level level, double probability) {
    blocks_[level - level % block][index(level % block)] += probability;
  }

  /// Calls visit(level, probability) in rising order, wherever that is not zero.
  template <class Visitor>
  void for_each(const Visitor& visit) const {
    for (const auto& [first, probabilities] : blocks_) {
      for (Level j = 0; j < block; ++j) {
        if (probabilities[index(j)] != 0) {
          visit(first + j, probabilities[index(j)]);
        }
      }
    }
  }

  /// With those who accept the offers of `decision`.
  Distribution after_hiring(const PeriodPolicy& decision, const Period& period,
                            const Reporter& report) const;

  /// Of those who stay.
  Distribution after_turnover(const std::vector<Fate>& fates, const Reporter& report) const;

 private:
  void add_run(Level from, const double* probabilities, Level count, double weight);
  void add_binomial(Level offset, Level trials, const Chance& chance, double weight,
                    BinomialRow& scratch);

  std::map<Level, Block> blocks_;
};

/// The staff at the start of period k in the long run, for a plan that repeats. Where hires come at
/// a fixed rhythm, it is the mean over that rhythm. Throws LimitError if it cannot be found.
Distribution long_run_staff(const Instance& instance, const Policy& policy, const Control& control);

}  // namespace headcount::detail
