#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include <headcount/detail/offer_rules.hpp>
#include <headcount/detail/sweep.hpp>

namespace headcount::detail {

/// What is proved of the true G(y + 1) - G(y): it is below 0, it is 0 or more, or neither.
enum class Trend { falls, rises, unsure };

/// The trend of each step from level 0 on, in runs. An unsure step is a run of its own.
class Trends {
 public:
  struct Run {
    Level from;
    Trend trend;
  };

  /// Adds the next `steps` steps. An unsure one comes alone.
  void append(Trend trend, Level steps = 1) {
    if (runs_.empty() || runs_.back().trend != trend || trend == Trend::unsure) {
      runs_.push_back({end_, trend});
    }
    end_ += steps;
  }

  /// The level that the last step arrives at.
  Level end() const { return end_; }

  const std::vector<Run>& runs() const { return runs_; }

  /// The run that holds the step from y.
  const Run& at(Level y) const {
    return *std::prev(std::partition_point(runs_.begin(), runs_.end(),
                                           [y](const Run& run) { return run.from <= y; }));
  }

  /// These steps, after `steps` that fall.
  Trends after_fall(Level steps) const {
    Trends result;
    if (steps > 0) {
      result.append(Trend::falls, steps);
    }
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      result.append(runs_[i].trend, length(i));
    }
    return result;
  }

  /// These steps from the last level down. Each that rises must do so strictly.
  Trends mirrored() const {
    Trends result;
    for (std::size_t i = runs_.size(); i-- > 0;) {
      const Trend trend = runs_[i].trend;
      result.append(trend == Trend::unsure  ? trend
                    : trend == Trend::falls ? Trend::rises
                                            : Trend::falls,
                    length(i));
    }
    return result;
  }

  /// The levels past 0 that may be lower than the one before and no higher than the one after.
  std::vector<Level> dips() const {
    std::vector<Level> levels;
    for (std::size_t i = 0; i < runs_.size(); ++i) {
      const bool last = i + 1 == runs_.size();
      if (runs_[i].trend != Trend::rises && (last || runs_[i + 1].trend != Trend::falls)) {
        levels.push_back(last ? end_ : runs_[i + 1].from);
      }
    }
    return levels;
  }

 private:
  Level length(std::size_t i) const {
    return (i + 1 < runs_.size() ? runs_[i + 1].from : end_) - runs_[i].from;
  }

  std::vector<Run> runs_;
  Level end_ = 0;
};

/// Reads decisions off a rounded G when at most `limit` can be hired. `tolerance` and `margin` are
/// as in DecisionScan.
///
/// The best target of x is a dip in (x, x + limit], or else that window's end. While x and the end
/// each stay in one run, G is monotone at both, so a range of levels is decided from its extremes.
/// The work follows the number of runs and of changes in the decision, and not of levels.
template <class Value>
class LimitedScan {
 public:
  /// `free` says that the fixed cost is exactly zero, so that a fall of any size is worth a hire.
  struct Terms {
    Value fixed_cost;
    bool free;
    Level limit;  ///< At least 1.
    Value tolerance;
    Value margin;
    Level floor = 0;  ///< G counts as infinite below this, so its trend there must be a fall.
  };

  /// `trends` ends at the level bound. The decision is (0, 0) when nobody is hired.
  static Decision decide(std::function<Value(Level)> G, const Trends& trends, Terms terms) {
    LimitedScan scan(std::move(G), std::move(terms));
    scan.visit_all(trends);
    return {scan.rules_.policy(), scan.certain_};
  }

 private:
  /// The rounded values that stand for a range of levels.
  struct Span {
    Value low;
    Value high;
  };

  LimitedScan(std::function<Value(Level)> G, Terms terms)
      : G_(std::move(G)), terms_(std::move(terms)), rules_(terms_.limit) {}

  void visit_all(const Trends& trends) {
    const std::vector<Level> dips = trends.dips();
    auto entering = dips.rbegin();
    auto leaving = dips.rbegin();
    for (Level x = trends.end() - 1; x >= 0;) {
      const Level end = x + terms_.limit;
      for (; entering != dips.rend() && *entering > x; ++entering) {
        window_.emplace(G_(*entering), *entering);
      }
      for (; leaving != entering && *leaving > end; ++leaving) {
        window_.erase({G_(*leaving), *leaving});
      }
      const bool cut_short = end < trends.end();
      const Level same_window = (cut_short ? trends.at(end).from + 1 : trends.end()) - terms_.limit;
      forced_ = x < terms_.floor;
      const Level lowest =
          std::max({trends.at(x).from, std::min(same_window, x), forced_ ? 0 : terms_.floor});
      end_competes_ = cut_short && trends.at(end).trend == Trend::falls &&
                      trends.at(end - 1).trend != Trend::rises;
      must_hire_ = forced_ || (terms_.free && trends.at(x).trend == Trend::falls);
      visit({lowest, x});
      x = lowest - 1;
    }
  }

  Span span(LevelRange levels, Level shift) const {
    Value first = G_(levels.from + shift);
    Value last = G_(levels.to + shift);
    return first < last ? Span{first, last} : Span{last, first};
  }

  void visit(LevelRange levels) {
    if (window_.empty() && !end_competes_) {
      return;
    }
    const auto [best, target, target_sure] = best_target(levels);
    const Span keep = span(levels, 0);
    const bool keeps = !forced_ && keep.high + terms_.margin < best.low + terms_.fixed_cost;
    const bool hires = must_hire_ || keep.low > best.high + terms_.fixed_cost + terms_.margin;
    if (keeps) {
      return;
    }
    const bool sure = hires && target_sure;
    if (!sure && levels.from < levels.to) {
      const Level middle = levels.from + (levels.to - levels.from) / 2;
      visit({middle + 1, levels.to});
      visit({levels.from, middle});
      return;
    }
    certain_ = certain_ && sure;
    if (hires || keep.low > best.low + terms_.fixed_cost + terms_.tolerance) {
      rules_.add(levels, target - levels.to);
    }
  }

  struct Best {
    Span value;
    Level target;  ///< Of the highest level.
    bool sure;
  };

  Best best_target(LevelRange levels) const {
    const Level end = levels.to + terms_.limit;
    if (window_.empty()) {
      return {span(levels, terms_.limit), end, true};
    }
    const auto& [least, dip] = *window_.begin();
    const bool alone =
        window_.size() == 1 || least + terms_.margin < std::next(window_.begin())->first;
    if (!end_competes_) {
      return {{least, least}, dip, alone};
    }
    const Span at_end = span(levels, terms_.limit);
    const Span value{std::min(at_end.low, least), std::min(at_end.high, least)};
    if (at_end.high < least) {
      return {value, end, at_end.high + terms_.margin < least};
    }
    return {value, dip, alone && least + terms_.margin < at_end.low};
  }

  std::function<Value(Level)> G_;
  Terms terms_;
  OfferRules rules_;
  std::set<std::pair<Value, Level>> window_;  ///< The dips within reach.
  bool end_competes_ = false;
  bool forced_ = false;
  bool must_hire_ = false;
  bool certain_ = true;
};

}  // namespace headcount::detail
