#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <headcount/detail/sweep.hpp>

namespace headcount::detail {

/// Reads a period's decisions off a rounded G, from the level bound downwards. It assumes nothing
/// about their shape.
///
/// Values within `tolerance` count as tied, so that noise does not break the rules for ties. That
/// costs at most `tolerance` at any level. A comparison is proved when it clears `margin`, which
/// must bound the error of any difference of two values, and be at least `tolerance`.
template <class Value>
class DecisionScan {
 public:
  enum class Choice { keep, hire, unsure };

  DecisionScan(Value fixed_cost, Value tolerance, Value margin, Level bound, Value at_bound)
      : fixed_cost_(std::move(fixed_cost)),
        tolerance_(std::move(tolerance)),
        margin_(std::move(margin)),
        least_(std::move(at_bound)),
        target_(bound),
        rivals_{bound, bound} {}

  /// Levels must fall from call to call. Any that are skipped share their neighbours' choice.
  Choice visit(Level x, const Value& value) {
    const Value cost_of_hiring = least_ + fixed_cost_;
    const bool hires = value > cost_of_hiring + tolerance_;
    const bool sure = hires ? value > cost_of_hiring + margin_ : value + margin_ < cost_of_hiring;
    if (hires) {
      hire(x);
    }
    hired_last_ = hires;
    if (value <= least_ + margin_) {
      challenge(x, value);
    }
    if (!sure) {
      doubts_ = {x, std::max(x, doubts_.to)};
      return Choice::unsure;
    }
    return hires ? Choice::hire : Choice::keep;
  }

  /// Ends the scan at a floor: all levels below it hire, whatever that costs.
  void hire_below(Level floor) {
    if (floor > 0) {
      hire(floor - 1);
      rules_.back().from = 0;
    }
  }

  /// A level with a greater value would surely hire, and leave all else as it is.
  Value sure_to_hire() const { return least_ + fixed_cost_ + margin_; }

  /// The true smallest minimiser of the levels visited lies in this range.
  LevelRange rivals() const { return rivals_; }

  /// Each choice between hiring and not hiring is proved outside this range.
  std::optional<LevelRange> doubts() const {
    return doubts_.to < 0 ? std::nullopt : std::optional(doubts_);
  }

  /// The result, once level 0 is reached.
  Decision decision() const {
    if (rules_.empty()) {
      return {{0, target_}, !doubts() && rivals_.from == rivals_.to};
    }
    return {PeriodPolicy::from_rules({rules_.rbegin(), rules_.rend()}), !doubts() && targets_sure_};
  }

 private:
  void hire(Level x) {
    targets_sure_ = targets_sure_ && rivals_.from == rivals_.to;
    if (hired_last_) {
      rules_.back().from = x;
    } else {
      rules_.push_back({x, x, target_});
    }
  }

  void challenge(Level x, const Value& value) {
    rivals_ = {x, value + margin_ < least_ ? x : rivals_.to};
    if (value <= least_ + tolerance_) {
      target_ = x;
    }
    if (value < least_) {
      least_ = value;
    }
  }

  Value fixed_cost_;
  Value tolerance_;
  Value margin_;
  Value least_;
  Level target_;
  LevelRange rivals_;
  LevelRange doubts_{0, -1};
  std::vector<Rule> rules_;
  bool hired_last_ = false;
  bool targets_sure_ = true;
};

}  // namespace headcount::detail
