#pragma once

#include <array>
#include <map>
#include <vector>

#include <headcount/detail/progress.hpp>
#include <headcount/detail/stage.hpp>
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
  void for_each(LevelRange levels, const Visitor& visit) const {
    for (auto each = blocks_.upper_bound(levels.from - block);
         each != blocks_.end() && each->first <= levels.to; ++each) {
      const auto& [first, probabilities] = *each;
      for (Level x = std::max(first, levels.from); x < std::min(first + block, levels.to + 1);
           ++x) {
        if (probabilities[index(x - first)] != 0) {
          visit(x, probabilities[index(x - first)]);
        }
      }
    }
  }
  template <class Visitor>
  void for_each(const Visitor& visit) const {
    for_each({0, 2 * max_level}, visit);
  }

  void add(const Distribution& other, double weight);

  /// The two halves of a period.
  Distribution after_decision(const PeriodPolicy& decision, const Choices& choices,
                              const Reporter& report) const;
  Distribution after_turnover(const Leaving& leaving, const Reporter& report) const;

 private:
  void add_run(Level from, const double* probabilities, Level count, double weight);
  void add_binomial(Level offset, Level trials, const Chance& chance, double weight,
                    BinomialRow& scratch);

  std::map<Level, Block> blocks_;
};

}  // namespace headcount::detail
