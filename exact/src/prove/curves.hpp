#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <headcount/detail/model.hpp>
#include <headcount/detail/rounding.hpp>

// The steps of Curves.v, to foresee what they will give. Like them, and unlike the solvers'
// kernels, these add no negative term, so each value keeps its relative accuracy however small it
// is.

namespace headcount::detail {

/// A function's values up to a top level. From there on its slopes are from rate - under to
/// rate + over.
template <class Value>
struct Curve {
  std::vector<Value> cells;
  Value rate{};
  Value under{};
  Value over{};

  void add(const Value& weight, const Curve& other) {
    for (std::size_t x = 0; x < cells.size(); ++x) {
      cells[x] += weight * other.cells[x];
    }
    rate += weight * other.rate;
    under += weight * other.under;
    over += weight * other.over;
  }
};

/// Operations on the curves of a model, with `size` cells each. Slopes mean nothing unless
/// they are `measured`.
template <class Order>
class CurveAlgebra {
 public:
  using Value = typename Order::Value;
  using Cells = std::vector<Value>;
  using ByRegime = std::vector<Curve<Value>>;

  CurveAlgebra(const Model& model, std::size_t size, Order order, bool measured)
      : model_(&model), size_(size), order_(order), measured_(measured) {}

  static Value value(const Number& number) { return Order::value(to_rational(number)); }

  Curve<Value> zero() const { return {Cells(size_)}; }

  Curve<Value> own_cost(const OwnCost& own) const {
    const Rational salary = to_rational(own.salary);
    const Rational penalty = to_rational(own.penalty);
    Curve<Value> curve{{}, Order::value(salary)};
    for (Level x = 0; x <= top(); ++x) {
      curve.cells.push_back(Order::value(salary * x + penalty * own.charged.at(x)));
    }
    curve.under = Order::value(penalty * to_rational(own.charged.rate_at(top())));
    return curve;
  }

  /// The chance that x staff meet the need. Its slopes are of no use, and are left at 0.
  Curve<Value> need_met(const OwnCost& own) const {
    Curve<Value> curve;
    for (Level x = 0; x <= top(); ++x) {
      curve.cells.push_back(Order::value(1 - to_rational(own.shortage.rate_at(x))));
    }
    return curve;
  }

  /// The mean of `later` over the next regime and over who stays through period t.
  ByRegime carried(std::size_t t, const ByRegime& later) const {
    ByRegime curves;
    for (std::size_t i = 0; i < model_->regimes(); ++i) {
      Curve<Value> mean = zero();
      for (std::size_t k = 0; k < model_->regimes(); ++k) {
        mean.add(value(model_->switching[i][k]), later[k]);
      }
      curves.push_back(attrited(model_->stage(t, i).leaving, mean));
    }
    return curves;
  }

  /// The mean of `part` of the period in which the hires of period t start.
  ByRegime ahead(std::size_t t, Curve<Value> (CurveAlgebra::*part)(const OwnCost&) const) const {
    ByRegime curves;
    for (const Stage& stage : model_->period(t + model_->lead_time)) {
      curves.push_back(attrited(stage.leaving, (this->*part)(stage.own)));
    }
    for (std::size_t n = model_->lead_time; n > 0; --n) {
      curves = carried(t + n - 1, curves);
    }
    return curves;
  }

  /// At each level, the most by which a slope from there on may be below the rate, or above it.
  Cells shortfalls(const Curve<Value>& f) const { return worst_gaps(f, 1, f.under); }
  Cells surpluses(const Curve<Value>& f) const { return worst_gaps(f, -1, f.over); }

  /// De Casteljau's triangle.
  static Cells thinned(Cells row, const Rational& turnover) {
    const Value p = Order::value(turnover);
    const Value q = Order::value(1 - turnover);
    Cells result;
    for (; !row.empty(); row.pop_back()) {
      result.push_back(row.front());
      for (std::size_t k = 0; k + 1 < row.size(); ++k) {
        row[k] = p * row[k] + q * row[k + 1];
      }
    }
    return result;
  }

 private:
  Level top() const { return static_cast<Level>(size_) - 1; }

  Cells worst_gaps(const Curve<Value>& f, int side, const Value& beyond) const {
    Cells gaps(size_, beyond);
    for (std::size_t x = size_ - 1; x-- > 0;) {
      const Value expected = f.rate + f.cells[x];
      const Value gap =
          side * (expected - f.cells[x + 1]) + order_.width(expected + f.cells[x + 1]);
      gaps[x] = std::max(gap, gaps[x + 1]);
    }
    return gaps;
  }

  Curve<Value> attrited(const Leaving& leaving, const Curve<Value>& f) const {
    Curve<Value> mean = zero();
    for (const Scenario& scenario : leaving) {
      const Rational turnover = scenario.turnover_at(top());
      const Value q = Order::value(1 - turnover);
      Curve<Value> each{thinned(f.cells, turnover), q * f.rate};
      if (measured_) {
        each.under = q * thinned(shortfalls(f), turnover).back();
        each.over = q * thinned(surpluses(f), turnover).back();
      }
      for (Level y = 0; y < std::min(scenario.calm(), top()); ++y) {
        const auto past = f.cells.begin() + static_cast<std::ptrdiff_t>(y + 1);
        each.cells[index(y)] = thinned({f.cells.begin(), past}, scenario.turnover_at(y)).back();
      }
      mean.add(value(scenario.probability), each);
    }
    return mean;
  }

  const Model* model_;
  std::size_t size_;
  Order order_;
  bool measured_;
};

/// The means of a function of the staff after a offers from x, wherever x + a is in its range.
template <class Order>
class Landings {
 public:
  using Value = typename Order::Value;

  Landings(std::vector<Value> row, const Choices& choices) : by_offers_{std::move(row)} {
    if (!choices.acceptance) {
      return;
    }
    const Value accepted = Order::value(to_rational(*choices.acceptance));
    const Value declined = Order::value(1 - to_rational(*choices.acceptance));
    while (by_offers_.back().size() > 1 && std::ssize(by_offers_) <= choices.most_offers()) {
      std::vector<Value> next = by_offers_.back();
      for (std::size_t x = 0; x + 1 < next.size(); ++x) {
        next[x] = declined * next[x] + accepted * next[x + 1];
      }
      next.pop_back();
      by_offers_.push_back(std::move(next));
    }
  }

  /// After the move from x to y, where y - x is the offers or minus the dismissals.
  const Value& at(Level x, Level y) const {
    return y <= x || by_offers_.size() == 1 ? by_offers_[0][index(y)]
                                            : by_offers_[index(y - x)][index(x)];
  }

 private:
  std::vector<std::vector<Value>> by_offers_;
};

}  // namespace headcount::detail
