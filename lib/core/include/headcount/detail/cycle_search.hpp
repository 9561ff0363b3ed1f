#pragma once

#include <algorithm>
#include <optional>
#include <type_traits>
#include <utility>
#include <vector>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/elimination.hpp>
#include <headcount/detail/enclose.hpp>

// Let Φ be the sweep over one cycle, from a terminal cost V to the cost at the cycle's start, each
// over all regimes. Policy iteration (Puterman, "Markov Decision Processes", sections 6.4 and 8.6)
// finds a V whose residual Φ V - V is nearly constant.

namespace headcount::detail {

template <class Method>
class CycleSearch {
 public:
  using Value = typename Method::Value;
  using Values = std::vector<Value>;

  /// One sweep over the cycle.
  struct Round {
    Values V;
    Values residual;
    Policy policy;
    /// They enclose the true residuals of both the best decisions and those of `policy`.
    Rational low;
    Rational high;
    Rational error;  ///< The part of each that is rounding.

    Rational width() const { return high - low; }
    bool has_converged() const { return width() <= 4 * error; }
    /// Whether the search has not even found the first digits of the cost.
    bool is_wide() const { return !has_converged() && 1024 * width() > abs(high); }
  };

  /// `steps` cover all periods, and have one top.
  CycleSearch(const Model& model, const Steps& steps, Method& method, const Control& control)
      : model_(model), steps_(steps), method_(method) {
    cycle_.assign(steps.begin(),
                  steps.begin() + static_cast<std::ptrdiff_t>(cycle_length(model, steps)));
    for (Step& step : cycle_) {
      step.measured = false;
    }
    // The rounds cannot tell how many will follow, so they only keep the caller's callback alive.
    quiet_.progress = [&control](const Progress&) { return Reporter(control, "cycle")(0), true; };
  }

  /// The periods in the shortest run that repeats, and 1 less its discount.
  std::size_t periods() const { return cycle_.size(); }
  Rational fading() const { return 1 - model_.discount_over(periods()); }

  /// The round with the narrowest residual, whether or not the search converged.
  Round best_round() {
    // Elimination is then the better way, if not in this arithmetic then in the next.
    const bool is_small = Elimination::is_affordable(model_, periods(), cycle_.front().top);
    Round best =
        iterate(is_small && may_split(model_) ? (is_precise ? 2 : patience / 3) : patience);
    if constexpr (is_precise) {
      if (!best.has_converged() && can_eliminate()) {
        return eliminate(std::move(best));
      }
    }
    return best;
  }

  /// The κ of `sensitivity`, for the chain of `policy`.
  std::optional<Rational> kappa(const Policy& policy) {
    if (const auto found = sensitivity(model_, following(policy), quiet_)) {
      return Rational(*found);
    }
    if constexpr (is_precise) {
      if (model_.is_per_cycle() && can_eliminate()) {
        return kappa_by_elimination(following(policy));
      }
    }
    return std::nullopt;
  }

 private:
  static constexpr bool is_exact = std::is_same_v<Value, Rational>;
  /// Whether a Value can be given the digits that vast relative values need.
  static constexpr bool is_precise = !is_exact && !std::is_same_v<Value, double>;
  static constexpr int patience = 24;

  bool can_eliminate() const {
    return is_precise && Elimination::is_affordable(model_, periods(), cycle_.front().top);
  }

  Steps following(const Policy& policy) const {
    Steps steps = cycle_;
    for (std::size_t i = 0; i < steps.size(); ++i) {
      if (steps[i].optimises()) {
        const auto last = policy.end() - static_cast<std::ptrdiff_t>(i * model_.regimes());
        steps[i].given.assign(last - static_cast<std::ptrdiff_t>(model_.regimes()), last);
      }
    }
    return steps;
  }

  Round measure(Values V, const Steps& steps) {
    if constexpr (!is_exact) {  // Exact values come with none below 0, and have no rounding.
      const Value least = *std::min_element(V.begin(), V.end());
      for (Value& value : V) {
        value = value - least;
      }
    }
    auto sweeper = method_.sweeper();
    sweeper.start_from({V});
    Policy policy = sweep(sweeper, steps, {}, quiet_).policy;
    auto [residual, error] = sweeper.costs();
    for (std::size_t x = 0; x < V.size(); ++x) {
      residual[x] = residual[x] - V[x];
    }
    const auto [lowest, highest] = std::minmax_element(residual.begin(), residual.end());
    const Rational low = rational_of(*lowest);
    const Rational high = rational_of(*highest);
    const Rational slack = rational_of(error) + method_.roundoff() * std::max(-low, high);
    return {std::move(V), std::move(residual), std::move(policy), low - slack, high + slack, slack};
  }

  /// The relative values of the round's policy, which are only rough until a policy comes twice.
  Values evaluate(const Round& round, bool settled) {
    if constexpr (is_exact) {
      return method_.relative_values(following(round.policy), quiet_);
    } else {
      const Value low = method_.rounded(round.low);
      const Value unit = method_.rounded(round.width());
      std::vector<double> scaled;
      for (const Value& value : round.residual) {
        scaled.push_back(method_.to_double((value - low) / unit));
      }
      const double enough = headcount::to_double(round.error / round.width()) / 256;
      scaled = correction(model_, following(round.policy), scaled,
                          settled ? std::optional(std::max(enough, 1e-13)) : std::nullopt, quiet_);
      Values V = round.V;
      for (std::size_t x = 0; x < V.size(); ++x) {
        V[x] = V[x] + unit * method_.from_double(scaled[x]);
      }
      return V;
    }
  }

  static Values sum(Values V, const Values& change) {
    for (std::size_t x = 0; x < V.size(); ++x) {
      V[x] = V[x] + change[x];
    }
    return V;
  }

  /// Whether some staff are a million cycles from the long run, with no end of the search in sight.
  bool has_split(const Round& round) const {
    if (!may_split(model_) || !round.is_wide()) {
      return false;
    }
    Rational cycle_cost = abs(round.high);  // It may tend to 0, so the prices count too.
    for (const auto& [own, leaving, choices] : model_.stages) {
      cycle_cost = std::max(
          cycle_cost,
          to_rational(std::max({own.salary, own.penalty, choices.fixed_cost, choices.hire_cost})));
    }
    return rational_of(std::ranges::max(round.V)) > cycle_cost * (1 << 20);
  }

  /// Plain steps are cheapest, and are kept up while each gains a factor of 32. Exact policy
  /// iteration always ends. In other arithmetics it is given up after `most_idle` rounds without
  /// gain, and sooner where the chain splits.
  Round iterate(int most_idle) {
    Round round = measure(method_.first_guess(steps_), cycle_);
    Round best = round;
    bool plain = std::is_same_v<Value, double>;
    bool settled = false;
    for (int count = 0, idle = 0; !best.has_converged() && idle < most_idle; ++count) {
      Round next = measure(plain ? sum(round.V, round.residual) : evaluate(round, settled), cycle_);
      const bool same = !plain && next.policy == round.policy;
      const bool split = !is_exact && has_split(next);
      if (split) {
        idle += same ? patience : patience / 4;
      } else if (!is_exact) {
        idle = 2 * next.width() < best.width() ? 0 : idle + (same && settled ? patience / 3 : 1);
      }
      settled = same;
      plain = plain && (count < 2 || 32 * next.width() < round.width());
      round = std::move(next);
      // Vast values would hide the slopes that prove a level bound.
      if (!split && round.width() < best.width()) {
        best = round;
      }
    }
    return best;
  }

  auto from_double() const {
    return [this](double value) { return method_.from_double(value); };
  }

  /// Policy iteration for a chain that all but splits. The elimination is in double, so each
  /// policy's values are corrected until they are as good as a Value can hold.
  Round eliminate(Round best) {
    Round round = best;
    const int most_rounds = Elimination::affordable_rounds(model_, periods(), cycle_.front().top);
    for (int count = 0; count < most_rounds && !best.has_converged(); ++count) {
      const Steps steps = following(round.policy);
      const Elimination chain(model_, steps, headcount::to_double(fading()), quiet_);
      if (chain.classes() > 1) {
        break;
      }
      Round own = round;
      for (int corrections = 0; !own.has_converged(); ++corrections) {
        Round next = measure(sum(own.V, chain.solve(own.residual, true, from_double())), steps);
        // The first correction may raise V by far more than it lowers the residual.
        if (corrections > 1 && 2 * next.width() > own.width()) {
          break;
        }
        own = std::move(next);
      }
      // Decisions would be noise. Only more digits can help.
      if (own.width() * (1 << 20) > abs(own.high) && own.width() * 2 > best.width()) {
        break;
      }
      Round next = measure(std::move(own.V), cycle_);
      const bool same = next.policy == round.policy;
      round = std::move(next);
      if (round.width() < best.width()) {
        best = round;
      }
      if (same) {
        break;
      }
    }
    return best;
  }

  /// As in `sensitivity`, from the cycles until the anchor. P τ is Φ τ - Φ 0.
  std::optional<Rational> kappa_by_elimination(const Steps& steps) {
    const Elimination chain(model_, steps, 0, quiet_);
    const Values zero(model_.regimes() * index(steps.front().top + 1), method_.from_double(0));
    const Round costs = measure(zero, steps);
    Values time = zero;
    Values lacking(zero.size(), method_.from_double(1));
    for (int count = 0; count < 4 * patience && chain.classes() == 1; ++count) {
      const Round round = measure(sum(time, chain.solve(lacking, false, from_double())), steps);
      time = round.V;
      Rational least_step = 1;
      for (std::size_t x = 0; x < time.size(); ++x) {
        const Rational step = rational_of(costs.residual[x]) - rational_of(round.residual[x]);
        least_step = x == chain.anchor() ? least_step : std::min(least_step, step);
        lacking[x] = method_.rounded(1 - step);
      }
      if (const Rational error = costs.error + round.error; 4 * error > 1 || 2 * least_step > 1) {
        return least_step > error
                   ? std::optional(rational_of(std::ranges::max(time)) / (least_step - error))
                   : std::nullopt;
      }
    }
    return std::nullopt;
  }

  const Model& model_;
  const Steps& steps_;
  Method& method_;
  Control quiet_;
  Steps cycle_;
};

}  // namespace headcount::detail
