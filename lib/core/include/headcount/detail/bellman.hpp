#pragma once

#include <span>
#include <utility>
#include <vector>

#include <headcount/detail/model.hpp>
#include <headcount/detail/progress.hpp>

// How the stages of a model link up. Under a lead time L, let U_t be the expected own cost of
// period t + L - 1 as a function of the staff at the start of t. Then in regime i
//
//   J_t = thin_t[α times the mean, over the next regime, of C_{t+1} + α^(L-1) U_{t+1}].
//
// So regimes and a lead time only change what follows a stage, and a Recursion need know of
// neither. It holds one function of the staff, which starts as zero, and has
//
//   Decision step(const Task&, const Reporter&), which takes it back over one stage;
//   void blend(Blend<Recursion>, Level top), which makes it a weighted sum of others, on 0..top.

namespace headcount::detail {

/// One stage to go back over: f = own cost + discount × the function so far, and J = thin[f].
struct Task {
  const Stage& stage;  ///< It must outlive any table of this step.
  const Number& discount;
  Level top = 0;                        ///< J and C are needed on 0..top.
  Level bound = 0;                      ///< No offers go past this. At most `top`.
  const PeriodPolicy* given = nullptr;  ///< Follow this, and do not optimise.
  std::size_t period = 0;
};

/// A period's decision, and whether it is proved to be the exact one.
struct Decision {
  PeriodPolicy policy{};
  bool certain = true;
};

template <class Recursion>
struct Weighted {
  const Number& weight;  ///< Above 0 and at most 1.
  const Recursion& recursion;
};
template <class Recursion>
using Blend = std::span<const Weighted<Recursion>>;

/// One recursion for each regime.
template <class Recursion>
class ByRegime {
 public:
  template <class... Arguments>
  explicit ByRegime(const Model& model, const Arguments&... arguments) : model_(model) {
    for (std::size_t i = 0; i < model.regimes() * (model.is_direct() ? 1 : 2); ++i) {
      (i < model.regimes() ? now_ : spare_).emplace_back(model, arguments...);
    }
  }

  Recursion& operator[](std::size_t regime) { return now_[regime]; }
  const Recursion& operator[](std::size_t regime) const { return now_[regime]; }

  /// Makes each function the mean of them all over the next regime. Those of `more` are added,
  /// under `their_weights` in place of the chances.
  void average(Level top, const ByRegime* more = nullptr,
               const std::vector<Model::Weights>& their_weights = {}) {
    if (now_.size() == 1 && more == nullptr) {
      return;
    }
    for (std::size_t i = 0; i < now_.size(); ++i) {
      std::vector<Weighted<Recursion>> terms;
      for (std::size_t j = 0; j < now_.size(); ++j) {
        if (to_wide(model_.switching[i][j]) > 0) {
          terms.push_back({model_.switching[i][j], now_[j]});
          if (more != nullptr) {
            terms.push_back({their_weights[i][j], (*more)[j]});
          }
        }
      }
      spare_[i].blend(terms, top);
    }
    now_.swap(spare_);
  }

 private:
  const Model& model_;
  std::vector<Recursion> now_;
  std::vector<Recursion> spare_;
};

/// The expectation over some periods in which nothing is decided.
template <class Recursion>
class Delay {
 public:
  template <class... Arguments>
  explicit Delay(const Model& model, const Arguments&... arguments)
      : model_(model), means_(model, arguments...) {}

  /// The mean cost of those who stay through `count` periods from `first` on, for each regime of
  /// the first. `cost_of(stage, recursion)` gives that cost for each stage of the last period. It
  /// may also start the recursion from a function, which is then added.
  template <class CostOf>
  const ByRegime<Recursion>& mean(std::size_t first, std::size_t count, Level top,
                                  const CostOf& cost_of, const Reporter& report) {
    const std::vector<Model::Span> spans = model_.spans(first, count);
    const std::size_t last = model_.after(first, count - 1).value_or(first);
    for (auto span = spans.rbegin(); span != spans.rend(); ++span) {
      const bool is_last = span == spans.rbegin();
      if (!is_last) {
        means_.average(top);
      }
      report(0);
      for (std::size_t i = 0; i < model_.regimes(); ++i) {
        if (is_last) {
          means_[i].blend({}, top);
        }
        waiting_.own = is_last ? cost_of(model_.stage(last, i), means_[i]) : OwnCost{};
        waiting_.leaving = (*span)[i];
        means_[i].step({waiting_, undiscounted_, top, top, &nobody_, last}, report);
      }
    }
    return means_;
  }

  const ByRegime<Recursion>& own_cost(std::size_t first, std::size_t count, Level top,
                                      const Reporter& report) {
    return mean(
        first, count, top, [](const Stage& stage, const Recursion&) { return stage.own; }, report);
  }

  /// Of the last call.
  const Recursion& operator[](std::size_t regime) const { return means_[regime]; }

 private:
  const Model& model_;
  ByRegime<Recursion> means_;
  Stage waiting_;
  Number undiscounted_ = 1;
  PeriodPolicy nobody_;
};

/// Bellman's recursion over a whole model. Each period takes one `look_ahead`, and then one `step`
/// in each regime.
template <class Recursion>
class Bellman {
 public:
  /// Each recursion is made from the model and `arguments`.
  template <class... Arguments>
  explicit Bellman(const Model& model, const Arguments&... arguments)
      : model_(model), costs_(model, arguments...) {
    if (model.lead_time == 0) {
      return;
    }
    delay_.emplace(model, arguments...);
    unpaid_.resize(model.regimes());
    const Rational discount = model.discount_over(model.lead_time - 1);
    for (const Model::Weights& chances : model.switching) {
      Model::Weights& weights = due_weights_.emplace_back();
      for (const Number& chance : chances) {
        weights.push_back(to_number(discount * to_rational(chance)));
      }
    }
  }

  /// Turns C_{t+1} into all that follows period t.
  void look_ahead(std::size_t t, Level top, const Reporter& report) {
    period_ = t;
    top_ = top;
    is_due_ = delay_ && model_.after(t, model_.lead_time);
    costs_.average(
        top,
        is_due_ ? &delay_->own_cost(model_.after(t).value_or(t), model_.lead_time, top, report)
                : nullptr,
        due_weights_);
  }

  Decision step(std::size_t regime, Level bound, const PeriodPolicy* given,
                const Reporter& report) {
    const Stage* stage = &model_.stage(period_, regime);
    if (delay_) {
      stage = &(unpaid_[regime] = {{}, stage->leaving, stage->choices});
    }
    return costs_[regime].step({*stage, model_.discount, top_, bound, given, period_}, report);
  }

  Recursion& operator[](std::size_t regime) { return costs_[regime]; }
  const Recursion& operator[](std::size_t regime) const { return costs_[regime]; }

  /// Calls visit(weight, U) for each delayed cost that `look_ahead` added in a regime.
  template <class Visitor>
  void for_each_due(std::size_t regime, const Visitor& visit) const {
    for (std::size_t j = 0; is_due_ && delay_ && j < model_.regimes(); ++j) {
      visit(due_weights_[regime][j], (*delay_)[j]);
    }
  }

  /// Under a lead time, g and L are of the period in which the hires start. Once the steps are
  /// done, this gives either in each regime, or nothing if the plan has ended by then.
  const ByRegime<Recursion>* delayed_shortage(Level top, const Reporter& report) {
    const auto shortage = [](const Stage& stage, const Recursion&) {
      return OwnCost{0, 1, stage.own.shortage, stage.own.shortage};
    };
    return is_due_ && delay_ ? &delay_->mean(period_, model_.lead_time + 1, top, shortage, report)
                             : nullptr;
  }
  const ByRegime<Recursion>* delayed_cost(Level top, const Reporter& report) {
    return is_due_ && delay_ ? &delay_->own_cost(period_, model_.lead_time + 1, top, report)
                             : nullptr;
  }

  /// The mean own cost of a period t that no decision reaches, from the initial staff.
  auto opening_cost(std::size_t t, const Reporter& report) {
    const Level staff = model_.opening_staff[t - 1];
    return delay_.value().own_cost(1, t, staff, report)[model_.initial_regime].cost(staff);
  }

  const Model& model() const { return model_; }
  std::size_t period() const { return period_; }

 private:
  const Model& model_;
  ByRegime<Recursion> costs_;
  std::optional<Delay<Recursion>> delay_;
  std::vector<Model::Weights> due_weights_;
  std::vector<Stage> unpaid_;  ///< The period's stages without their own cost.
  std::size_t period_ = 0;
  Level top_ = 0;
  bool is_due_ = false;
};

}  // namespace headcount::detail
