#pragma once

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include <headcount/proof.hpp>

#include "prove/curves.hpp"

// The tests of Choices.v, to foresee how they will come out. A move is named by the staff to which
// it leads if every offer is accepted.

namespace headcount::detail {

/// Whether the checker can rule out the levels past its top.
enum class Bound {
  clears,  ///< With room to spare. A move past the top then costs strictly more than some other.
  close,   ///< It may hold, but only fractions could show that.
  too_low
};

/// How the checker's tests come out in one period and regime.
struct ChoiceReview {
  std::optional<Mistake> mistake{};   ///< At the lowest level that surely has one.
  std::optional<Level> last_doubt{};  ///< The highest level in any comparison left open.
  Bound bound = Bound::clears;
};

inline Level move_of(const PeriodPolicy& policy, const Choices& choices, Level x) {
  return x + policy.change(x, choices.limit);
}

/// The moves of one period and regime, on the levels of J.
template <class Order>
class Moves {
 public:
  using Value = typename Order::Value;

  /// `chance` is that of meeting the need, and is read only under a service level.
  Moves(const Choices& choices, const std::vector<Value>& J, std::vector<Value> chance, Order order)
      : choices_(&choices),
        order_(order),
        top_(std::ssize(J) - 1),
        J_(J, choices),
        chance_(std::move(chance), choices),
        fixed_cost_(value(choices.fixed_cost)),
        hire_cost_(value(choices.hire_cost)),
        offer_cost_(hire_cost_ * value(choices.acceptance.value_or(1))),
        dismissal_cost_(value(choices.dismissal_cost.value_or(0))),
        service_(Order::value(1 - to_rational(choices.risk.value_or(1)))) {}

  /// Compares the policy's move at each level with every other there. Levels from which it goes
  /// past the top are left out.
  ChoiceReview review(const PeriodPolicy& policy) const {
    ChoiceReview review;
    for (Level x = 0; x <= top_ && !review.mistake; ++x) {
      const Level chosen = move_of(policy, *choices_, x);
      if (chosen > top_) {
        continue;
      }
      if (forbidden(x, chosen)) {
        review.mistake = {.staff = x, .chosen = chosen, .better = best_from(x), .forbidden = true};
        break;
      }
      Level better = chosen;
      for (Level y = lowest(x); y <= highest(x); ++y) {
        if (forbidden(x, y)) {
          continue;
        }
        const bool is_allowed = allowed(x, y);
        if (!is_allowed || (y != chosen && !surely_no_dearer(x, chosen, y))) {
          review.last_doubt = std::max({review.last_doubt.value_or(0), x, y, chosen});
          better = is_allowed && cheaper(x, y, better) ? y : better;
        }
      }
      if (better != chosen) {
        review.mistake = {.staff = x, .chosen = chosen, .better = better};
      }
    }
    return review;
  }

  /// A cheapest move from x, up to rounding. Past the top it is to stay.
  Level best_from(Level x) const {
    std::optional<Level> best;
    for (Level y = lowest(x); x <= top_ && y <= highest(x); ++y) {
      if (!forbidden(x, y) && (!best || cheaper(x, y, *best))) {
        best = y;
      }
    }
    return best.value_or(x);
  }

  /// As `slopes_hold`, for a policy that at the top either `dismisses` or stays.
  Bound slope_bound(const Curve<Value>& J, std::vector<Value> shortfalls, bool dismisses) const {
    const Level from = top_ - std::min(top_, choices_->most_offers());
    const Value gain = Landings<Order>(std::move(shortfalls), *choices_).at(from, top_);
    const Value& d = dismissal_cost_;
    // A higher top brings each side to its limit, which helps unless the two limits are equal.
    const auto judge = [this](bool holds, const Value& limit, const Value& other_limit) {
      const bool apart = order_.below(limit, other_limit) || order_.below(other_limit, limit);
      return holds ? Bound::clears : apart ? Bound::too_low : Bound::close;
    };
    const Value marginal = hire_cost_ + J.rate;
    Bound bound = judge(choices_->limit == 0 || order_.at_most(gain, marginal), 0, marginal);
    if (choices_->risk) {
      const Value& chance = chance_.at(from, top_);
      bound = std::max(bound, judge(order_.at_most(service_, chance), service_, chance));
    }
    if (choices_->dismissal_cost) {
      const bool holds =
          dismisses ? order_.at_most(d + J.under, J.rate) : order_.at_most(J.rate + J.over, d);
      bound = std::max(bound, judge(holds, d, J.rate));
    }
    return bound;
  }

 private:
  static Value value(const Number& number) { return Order::value(to_rational(number)); }
  static Value count(Level n) { return static_cast<Value>(n); }

  Level lowest(Level x) const { return choices_->dismissal_cost ? 0 : x; }
  Level highest(Level x) const { return std::min(top_, x + choices_->most_offers()); }

  bool exempt(Level x, Level y) const { return !choices_->risk || y - x == choices_->limit; }
  bool allowed(Level x, Level y) const {
    return exempt(x, y) || order_.at_most(service_, chance_.at(x, y));
  }
  bool forbidden(Level x, Level y) const {
    return !exempt(x, y) && order_.below(chance_.at(x, y), service_);
  }

  /// The cost of the move to y, as the checker holds it when it tests `own` against `rival`.
  Value side(Level x, Level y, Level own, Level rival) const {
    Value cost = J_.at(x, y);
    if (y < x) {
      cost += dismissal_cost_ * count(x - y);
    } else if (y > x) {
      cost += offer_cost_ * count(y - x);
      if (own <= x || rival <= x) {
        cost += fixed_cost_;
      }
    }
    return cost + (rival < x ? dismissal_cost_ * count(top_ - x) : hire_cost_ * count(x));
  }

  bool surely_no_dearer(Level x, Level own, Level rival) const {
    return order_.at_most(side(x, own, own, rival), side(x, rival, own, rival));
  }
  bool cheaper(Level x, Level own, Level rival) const {
    return order_.below(side(x, own, own, rival), side(x, rival, own, rival));
  }

  const Choices* choices_;
  Order order_;
  Level top_;
  Landings<Order> J_;
  Landings<Order> chance_;
  Value fixed_cost_;
  Value hire_cost_;
  Value offer_cost_;
  Value dismissal_cost_;
  Value service_;
};

}  // namespace headcount::detail
