#include <algorithm>
#include <numeric>
#include <utility>

#include "dp/decide.hpp"
#include "ties/ties.hpp"

namespace headcount::detail {
namespace {

/// The levels that may be the lowest, in groups between which G rises by more than noise.
std::vector<LevelRange> valleys(const RoundedG& G, LevelRange rivals) {
  double least = G(rivals.to);
  for (Level y = rivals.from; y < rivals.to; ++y) {
    least = std::min(least, G(y));
  }
  const double margin = G.margin(rivals.to);
  const double highest = least + margin;
  std::vector<LevelRange> found;
  bool inside = false;
  for (Level y = rivals.from; y <= rivals.to; ++y) {
    if (G(y) > highest) {
      inside = inside && G(y) <= highest + 2 * margin;
    } else if (std::exchange(inside, true)) {
      found.back().to = y;
    } else {
      found.push_back({y, y});
    }
  }
  return found;
}

/// Whether G(x) > G(target) + price, if the structure shows it.
std::optional<bool> pays(const RoundedG& G, Level x, Level target, const Number& price) {
  const auto gain = G.later == nullptr ? std::nullopt : enclose_gain(*G.later, x, target, price);
  return gain && gain->has_sign() ? std::optional(gain->low > 0) : std::nullopt;
}

}  // namespace

std::optional<Level> minimiser_among(const RoundedG& G, LevelRange rivals) {
  std::optional<Level> best;
  for (const LevelRange valley : valleys(G, rivals)) {
    const std::optional<Trends> trends = proved_trends(G, valley);
    if (!trends) {
      return std::nullopt;
    }
    std::vector<Level> dips = trends->dips();
    if (trends->end() == 0 || trends->at(0).trend == Trend::rises) {
      dips.insert(dips.begin(), 0);
    }
    for (const Level dip : dips) {
      const std::optional<bool> lower = best ? pays(G, *best, valley.from + dip, 0) : true;
      if (!lower) {
        return std::nullopt;
      }
      best = *lower ? valley.from + dip : best;
    }
  }
  return best;
}

std::optional<Level> threshold_among(const RoundedG& G, LevelRange doubts, Level S) {
  if (G.later == nullptr) {
    return std::nullopt;
  }
  const std::optional<Trends> trends = proved_trends(G, doubts);
  if (!trends) {
    return std::nullopt;
  }
  Level last_hiring = doubts.from - 1;
  Level first_keeping = doubts.to + 1;
  const auto visit = [&, &choices = G.later->model().stage(G.later->period()).choices](Level x) {
    const std::optional<bool> hires = pays(G, x, S, choices.fixed_cost);
    last_hiring = hires == true ? x : last_hiring;
    first_keeping = hires == false ? std::min(first_keeping, x) : first_keeping;
    return hires && last_hiring < first_keeping;
  };
  // G is monotone between its turns, so a choice at two in a row holds between them.
  const auto visit_turn = [&](const Trends::Run& run) { return visit(doubts.from + run.from); };
  bool proved = std::ranges::all_of(trends->runs(), visit_turn) && visit(doubts.to);
  while (proved && last_hiring + 1 < first_keeping) {
    proved = visit(std::midpoint(last_hiring, first_keeping));
  }
  return proved ? std::optional(first_keeping) : std::nullopt;
}

}  // namespace headcount::detail
