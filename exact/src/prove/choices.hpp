#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <vector>

#include <headcount/detail/rounding.hpp>
#include <headcount/prove.hpp>

namespace headcount::detail {

/// How the comparisons of `choices_best` in Checker.v come out in one period.
struct ChoiceReview {
  std::optional<Mistake> mistake{};   ///< At the lowest level that surely has one.
  std::optional<Level> last_doubt{};  ///< The highest level in any comparison left open.
};

/// Compares the policy's choice at each level of `G` with every other there. Levels from which it
/// hires past the end of `G` are left out. `below(a, b)` says that a is surely less than b.
template <class Value, class Below>
ChoiceReview compare_choices(std::size_t period, const PeriodPolicy& policy,
                             const std::vector<Value>& G, const Value& fixed_cost, Below below) {
  std::vector<Value> hired = G;
  for (Value& cost : hired) {
    cost += fixed_cost;
  }
  const Level levels = std::ssize(G);
  ChoiceReview choices;
  for (Level x = 0; x < levels && !choices.mistake; ++x) {
    const Level chosen = policy.staff_after_hiring(x);
    // Two hires are compared without the fixed cost, which could swamp their difference.
    const auto cost = [&](Level level, Level other) -> const Value& {
      return (other == x ? hired : G)[index(level)];
    };
    Level better = chosen;
    for (Level y = x; y < levels && chosen < levels; ++y) {
      if (y != better && below(cost(y, better), cost(better, y))) {
        better = y;
      }
      if (y != chosen && !below(cost(chosen, y), cost(y, chosen))) {
        choices.last_doubt = std::max({choices.last_doubt.value_or(0), y, chosen});
      }
    }
    if (better != chosen) {
      choices.mistake = {period, x, chosen, better};
    }
  }
  return choices;
}

}  // namespace headcount::detail
