#include "dp/double_recursion.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <set>

#include <headcount/detail/dismissals.hpp>

#include "bounds/bounds.hpp"
#include "dp/own_cost.hpp"

namespace headcount::detail {
namespace {

/// A fixed cost or that of a dismissal may be vast, to forbid it. It then must not push the others
/// into underflow.
Wide cost_unit(const Model& model) {
  Wide largest = 0;
  for (const auto& [own, leaving, choices] : model.stages) {
    largest = std::max({largest, to_wide(own.salary), to_wide(own.penalty),
                        to_wide(choices.hire_cost), to_wide(choices.fixed_cost) * 0x1p-300,
                        to_wide(choices.dismissal_cost.value_or(choices.fixed_cost)) * 0x1p-300});
  }
  return largest == 0 ? 1 : ldexp(Wide(1), ilogb(largest));
}

/// 64 MB of weights, shared among the regimes and the chances of acceptance.
std::size_t room_for_rows(const Model& model) {
  if (!model.repeat_from) {
    return 0;
  }
  std::set<std::optional<Number>> chances;
  for (const Stage& stage : model.stages) {
    chances.insert(stage.choices.acceptance);
  }
  return (std::size_t{1} << 23) / (model.regimes() * chances.size());
}

/// A power of two, which need not be a double, as two factors that are. Past their range every
/// product with a double is 0 or infinite anyway.
struct Halves {
  explicit Halves(int exponent)
      : first(std::ldexp(1.0, std::clamp(exponent / 2, -1022, 1023))),
        second(std::ldexp(1.0, std::clamp(exponent - exponent / 2, -1022, 1023))) {}

  double times(double value) const { return value * first * second; }

  double first;
  double second;
};

Interval extremes(const Curve& curve, Level top) {
  const double first = curve(0);
  const double last = curve(std::max<Level>(curve.start - 1, 0));
  const Interval stored =
      curve.start > top ? Interval{first, first}
                        : kernels::extremes(curve.values.data(), index(top + 1 - curve.start));
  return {std::min({first, last, stored.low}), std::max({first, last, stored.high})};
}

}  // namespace

DoubleRecursion::DoubleRecursion(const Model& model, Crossovers crossovers)
    : model_(model),
      unit_(cost_unit(model)),
      attrition_(crossovers),
      offers_(room_for_rows(model)),
      later_(model, unit_),
      convex_(model.takes_shortcuts),
      cost_{.start = max_level + 1} {}

// Dividing by a power of two is exact, so the nearest double serves whenever both are normal.
double DoubleRecursion::scaled(const Number& price) const {
  const double nearest = price.to_double();
  const auto unit = static_cast<double>(unit_);
  return flushed(std::isnormal(nearest) && std::isnormal(unit) ? nearest / unit
                                                               : to_wide(price) / unit_);
}

void DoubleRecursion::start_from(std::span<const double> values, double error) {
  const auto [least, most] = kernels::extremes(values.data(), values.size());
  top_ = std::ssize(values) - 1;
  cost_.reset(0, 0, 0, top_);
  cost_.magnitude = static_cast<double>((Wide(most) - least) / unit_) * (1 + 2 * roundoff);
  const Halves per_unit(-ilogb(unit_));
  for (std::size_t x = 0; x < values.size(); ++x) {
    const double value = per_unit.times(values[x] - least);
    cost_.values[x] = value < negligible ? 0 : value;
  }
  cost_common_ = least / unit_;
  common_terms_ = 0;
  convex_ = false;
  later_.open_the_end();
  rounding_error_ = finite(round_up(error / unit_)) + roundoff * cost_.magnitude + underflow_error;
  decision_error_ = 0;
}

void DoubleRecursion::start_from(Curve curve, double error) {
  blend({}, 0);
  cost_ = std::move(curve);
  convex_ = false;
  rounding_error_ = error;
}

void DoubleRecursion::blend(Blend<DoubleRecursion> terms, Level top) {
  top_ = top;
  Level start = top + 1;
  for (const auto& [weight, other] : terms) {
    start = std::min(start, other.cost_.start);
  }
  cost_.reset(0, 0, start, top);
  double* const values = cost_.at(start);
  std::fill(values, cost_.at(top + 1), 0.0);
  cost_common_ = common_terms_ = cost_.magnitude = rounding_error_ = decision_error_ = 0;
  convex_ = model_.takes_shortcuts;
  later_.open_the_end();
  for (const auto& [exact_weight, other] : terms) {
    const double weight = flushed(to_wide(exact_weight));
    for_each_level(other.cost_, {start, top},
                   [=](int x, double value) { values[x - start] += weight * value; });
    cost_.intercept += weight * other.cost_.intercept;
    cost_.slope += weight * other.cost_.slope;
    cost_.magnitude += weight * other.cost_.magnitude;
    cost_common_ += to_wide(exact_weight) * other.cost_common_;
    common_terms_ = std::max(common_terms_, other.common_terms_);
    // The last term is for a weight that was flushed to zero.
    rounding_error_ +=
        weight * other.rounding_error_ + underflow_error +
        2 * negligible * (other.cost_.magnitude + other.rounding_error_ + other.decision_error_);
    decision_error_ += weight * other.decision_error_;
    convex_ = convex_ && other.convex_;
  }
  // A term rounds in its weight, its product and each sum. On the line, evaluating it and the
  // result take 2 more each.
  const auto count = static_cast<double>(terms.size());
  rounding_error_ += (count + 6) * roundoff * cost_.magnitude;
  common_terms_ += count;
}

Decision DoubleRecursion::step(const Task& task, const Reporter& report) {
  stage_ = &task.stage;
  period_ = task.period;
  top_ = task.top;
  const auto& [own, leaving, choices] = stage();
  fixed_cost_ = scaled(choices.fixed_cost);
  hire_cost_ = scaled(choices.hire_cost);
  dismissal_cost_ = choices.dismissal_cost ? scaled(*choices.dismissal_cost) : 0;
  // Theorem 1 with K = 0, which Coq proves as `s_S_optimal_under_shocks`.
  convex_ = convex_ && to_wide(choices.fixed_cost) == 0 && choices.keeps_k_convexity() &&
            leaving.calm() == 0;
  attrition_.use(leaving);

  // Two buffers serve three curves: f follows the last J, J the last C, and C follows f.
  f_.values.swap(J_.values);
  build_f(task.discount);
  J_.values.swap(cost_.values);
  const double f_error = rounding_error_ + decision_error_;
  rounding_error_ +=
      attrition_.apply(f_, {0, top_}, J_, report.part(0, choices.acceptance ? 2 : 1));
  J_common_ = to_wide(task.discount) * cost_common_;
  ++common_terms_;

  const RoundedG G{f_,
                   J_,
                   leaving,
                   hire_cost_,
                   f_error,
                   rounding_error_ + decision_error_,
                   model_.takes_shortcuts && model_.is_direct() ? &later_ : nullptr};
  if (task.given != nullptr) {
    if (choices.acceptance) {
      offers_.follow(G, task.given->as_rules(), choices, report.part(1, 2));
    }
    build_cost(*task.given);
    later_.forget(period_);
    return {};
  }
  auto [decision, loss] = add_dismissals(G, choose(G, task.bound, report.part(1, 2)));
  decision_error_ += loss;
  build_cost(decision.policy);
  const bool keeps_all = decision.policy.s == 0 && decision.policy.dismissals.empty();
  if (G.later != nullptr && decision.certain && decision.policy.is_s_S() &&
      (choices.is_free_hiring() || keeps_all)) {
    later_.remember(period_, threshold_of(G, fixed_cost_, decision.policy, top_));
  } else {
    later_.forget(period_);
  }
  return std::move(decision);
}

RoundedDecision DoubleRecursion::choose(const RoundedG& G, Level bound, const Reporter& report) {
  const Choices& choices = stage().choices;
  if (choices.limit == 0) {
    return {{}, 0};
  }
  const Terms terms{fixed_cost_,   bound,
                    choices.limit, to_wide(choices.fixed_cost) == 0,
                    convex_,       choices.floor.staff};
  RoundedDecision result =
      choices.acceptance ? offers_.decide(G, terms, choices, report) : decide(G, terms);
  Decision& decision = result.decision;
  if ((choices.acceptance || choices.limit) && decision.policy.s == 0 && !choices.is_bottomless) {
    // With no offers to describe, S is still the minimiser of G.
    constexpr double forbidding = 0x1p900;
    const Decision idle = decide(G, {forbidding, bound}).decision;
    decision = {idle.policy, decision.certain && idle.certain};
  }
  // A plan that breaks even has a flat G, whose ties no precision can settle.
  return !decision.certain && never_hires() ? RoundedDecision{{}, 0} : result;
}

RoundedDecision DoubleRecursion::add_dismissals(const RoundedG& G, RoundedDecision hiring) const {
  const Choices& choices = stage().choices;
  if (!choices.dismissal_cost || choices.floor.staff >= top_) {
    return hiring;
  }
  const RoundedG H{G.f, G.J, G.leaving, -dismissal_cost_, G.f_error, G.J_error};
  auto [dismissing, loss] = decide_dismissals(H, {choices.floor.staff, top_});

  // Where both beat keeping the staff, each cost is below J, and takes at most 5 roundings more.
  const double tolerance = 16 * roundoff * J_.magnitude;
  const double offers_error = choices.acceptance && choices.limit != 0 ? offers_.error() : 0;
  const double margin = 2 * (G.J_error + offers_error + tolerance);
  bool certain = true;
  PeriodPolicy policy =
      joined(std::move(hiring.decision.policy), std::move(dismissing.policy.dismissals),
             choices.limit, top_, [&](Level x, Level offers, Level down_to) {
               const double hired = choices.acceptance ? offers_.cost(x)
                                                       : hire_cost_ * real(offers) + J_(x + offers);
               return dismissal_wins(fixed_cost_ + hired,
                                     dismissal_cost_ * real(x - down_to) + J_(down_to),
                                     x - down_to < offers, tolerance, margin, certain);
             });
  return {{std::move(policy), certain && dismissing.certain && hiring.decision.certain},
          hiring.loss + loss + (certain ? 0 : 2 * (tolerance + offers_error))};
}

bool DoubleRecursion::never_hires() {
  if (!never_pays_) {
    never_pays_ = hiring_never_pays(model_);
  }
  return model_.takes_shortcuts && (*never_pays_)[period_ - 1];
}

void DoubleRecursion::build_f(const Number& exact_discount) {
  const double discount = flushed(to_wide(exact_discount));
  const OwnCost& own = stage().own;
  const double added = add_own_cost(f_, {scaled(own.salary), scaled(own.penalty)}, own.charged,
                                    discount, cost_, attrition_.reach(top_), top_);
  // Later periods' errors are only discounted, which Coq proves as `bellman_errors_add`. The last
  // term is for a discount that was flushed to zero.
  rounding_error_ = discount * rounding_error_ + added +
                    2 * negligible * (cost_.magnitude + rounding_error_ + decision_error_);
  decision_error_ *= discount;
}

// The line of C, for a rule from level 0. Where that uses its whole limit, C is J moved down by it.
void DoubleRecursion::lay_line(const Rule& rule, Level limit, double common) {
  if (rule.hire_up_to <= limit) {
    const double arrival = fixed_cost_ + (J_(rule.hire_up_to) - common);
    cost_.reset(arrival + hire_cost_ * real(rule.hire_up_to), -hire_cost_, rule.to + 1, top_);
    return;
  }
  const Level start = std::min({rule.to + 1, rule.hire_up_to - limit, J_.start - limit});
  if (start <= 0) {
    cost_.reset(0, 0, 0, top_);
    return;
  }
  const double arrival = fixed_cost_ + (J_(limit) - common);
  cost_.reset(arrival + hire_cost_ * real(limit), J_.slope, start, top_);
  rounding_error_ += 2 * roundoff * J_.line_size();  // Of J(limit), which the whole line inherits.
}

void DoubleRecursion::follow(const Rule& rule, Level limit, double common) {
  const Level from = std::max(rule.from, cost_.start);
  const Level within_reach =
      std::clamp(rule.hire_up_to - limit, std::min(from, rule.to + 1), rule.to + 1);
  if (from < within_reach) {
    double* const values = cost_.at(from);
    for_each_level(J_, {from + limit, within_reach - 1 + limit},
                   [=, first = from + limit, fixed = fixed_cost_, paid = hire_cost_ * real(limit)](
                       int y, double J) { values[y - first] = fixed + (J - common) + paid; });
  }
  if (within_reach <= rule.to) {
    const double arrival = fixed_cost_ + (J_(rule.hire_up_to) - common);
    for (Level x = within_reach; x <= rule.to; ++x) {
      *cost_.at(x) = arrival + hire_cost_ * real(rule.hire_up_to - x);
    }
  }
}

void DoubleRecursion::dismiss(const Dismissal& rule, double common) {
  for (Level x = rule.from; x <= std::min(rule.to.value_or(top_), top_); ++x) {
    *cost_.at(x) = (J_(rule.down_to) - common) + dismissal_cost_ * real(x - rule.down_to);
  }
}

void DoubleRecursion::build_cost(const PeriodPolicy& decision) {
  const std::vector<Rule> rules = decision.as_rules();
  const std::vector<Dismissal>& dismissals = decision.dismissals;
  cost_.values.swap(f_.values);
  const double common = extremes(J_, top_).low;
  cost_common_ = J_common_ + common;
  const Level limit = stage().choices.most_offers();
  const bool declines = stage().choices.acceptance && limit > 0;

  if (!rules.empty() && rules.front().from == 0 && !declines) {
    lay_line(rules.front(), limit, common);
  } else {
    const Level start = std::min({J_.start, rules.empty() ? J_.start : rules.front().from,
                                  dismissals.empty() ? J_.start : dismissals.front().from});
    cost_.reset(J_.intercept - common, J_.slope, start, top_);
  }
  const auto keep = [&](LevelRange levels) {
    double* const values = cost_.values.data();
    for_each_level(J_, levels,
                   [=, first = cost_.start](int x, double J) { values[x - first] = J - common; });
  };
  Level next = cost_.start;
  for (const Rule& rule : rules) {
    if (next < rule.from) {
      keep({next, rule.from - 1});
    }
    next = std::max(next, rule.to + 1);
    if (!declines) {
      follow(rule, limit, common);
    }
    for (Level x = rule.from; declines && x <= rule.to; ++x) {
      *cost_.at(x) = fixed_cost_ + (offers_.cost(x) - common);
    }
  }
  keep({next, top_});
  for (const Dismissal& rule : dismissals) {
    dismiss(rule, common);
  }
  rounding_error_ += declines ? offers_.error() : 0;
  const Interval range = extremes(cost_, top_);
  cost_.magnitude = std::max({-range.low, range.high, cost_.line_size()});

  // No term is negative, and each takes at most 4 roundings, or 6 on the line. Shifting the line of
  // J also forgoes the 2 with which J was evaluated.
  rounding_error_ +=
      6 * roundoff * cost_.magnitude + 2 * roundoff * J_.line_size() + underflow_error;
}

// The common cost takes 3 Wide roundings for each of its terms. It is a sum of terms that are
// positive, or else smaller than `rounding_error_`.
Wide DoubleRecursion::error_beside(const Wide& total, const Wide& common_cost) const {
  return rounding_error_ + decision_error_ + roundoff * total +
         3 * common_terms_ * wide_roundoff * (abs(common_cost) + common_terms_ * rounding_error_);
}

Bounded<double> DoubleRecursion::unscaled(double value, Wide common_cost) const {
  const Wide total = std::max<Wide>(value + common_cost, 0);
  return {finite(total * unit_), finite(round_up(error_beside(total, common_cost) * unit_))};
}

Bounded<double> DoubleRecursion::cost(Level staff) const {
  return unscaled(cost_(staff), cost_common_);
}

BoundedValues<double> DoubleRecursion::costs() const {
  const Wide largest = abs(cost_common_) + cost_.magnitude;
  finite(2 * largest * unit_);
  BoundedValues<double> all{std::vector<double>(index(top_ + 1))};
  const Halves unit(ilogb(unit_));
  for_each_level(cost_, {0, top_},
                 [&, values = all.values.data(), common = static_cast<double>(cost_common_)](
                     int x, double value) { values[x] = unit.times(value + common); });
  // The common cost rounds once more than in `cost`. Scaling is exact but for underflow.
  all.error = finite(round_up(error_beside(2 * largest, cost_common_) * unit_ +
                              2 * std::numeric_limits<double>::denorm_min()));
  return all;
}

// On the line the slope is that of an exact line, which is within 2 roundings of the curve.
Slopes DoubleRecursion::slopes(CostFunction of, LevelRange levels) const {
  const Curve& curve = of == CostFunction::C ? cost_ : J_;
  Interval steps{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
  const auto take = [&steps](Interval some) {
    steps = {std::min(steps.low, some.low), std::max(steps.high, some.high)};
  };
  if (levels.from + 1 < curve.start) {
    take({curve.slope, curve.slope});
  }
  if (levels.from < curve.start && curve.start <= levels.to + 1) {
    const double step = curve(curve.start) - curve(curve.start - 1);
    take({step, step});
  }
  if (const Level first = std::max(levels.from, curve.start); first <= levels.to) {
    take(kernels::extreme_steps(&curve.values[index(first - curve.start)],
                                index(levels.to + 1 - first)));
  }
  const double error = 2 * (rounding_error_ + decision_error_) + 6 * roundoff * curve.magnitude;
  return {steps.low * unit_, steps.high * unit_, error * unit_};
}

double DoubleRecursion::G(Level y) const {
  const Wide hiring = to_wide(stage().choices.hire_cost) * real(y);
  return finite(hiring + std::max<Wide>(J_(y) + J_common_, 0) * unit_);
}

Table<double> DoubleRecursion::table(LevelRange levels, const Reporter& report) {
  const auto& [own, leaving, choices] = stage();
  const auto thinned = [&](const Shortage& shortage, Curve& mean) {
    Curve f;
    const double error = add_own_cost(f, {0, 1}, shortage, 0, {.start = max_level + 1},
                                      attrition_.reach(levels.to), levels.to);
    return error + attrition_.apply(f, levels, mean, report);
  };
  Curve g;
  Curve apart;
  const double g_error = thinned(own.shortage, g);
  const bool alike = own.charged == own.shortage;
  const double charged_error = alike ? g_error : thinned(own.charged, apart);
  const Curve& charged = alike ? g : apart;

  const Wide penalty = to_wide(own.penalty);
  const Level calm = leaving.calm();
  Wide pay;  // For each employee.
  Table<double> table{period_, {}, g_error};
  table.rows.reserve(index(levels.to - levels.from + 1));
  double largest_L = 0;
  double largest_cost = 0;
  for (Level y = levels.from; y <= levels.to; ++y) {
    if (y == levels.from || y <= calm) {
      pay = to_wide(own.salary) * leaving.chance_at(y).stay;
    }
    const double L = finite(pay * real(y) + penalty * std::max(charged(y), 0.0));
    const double C = finite(std::max<Wide>(cost_(y) + cost_common_, 0) * unit_);
    table.rows.push_back({y, std::max(g(y), 0.0), L, G(y), C});
    largest_L = std::max(largest_L, L);
    largest_cost = std::max({largest_cost, table.rows.back().G, C});
  }
  const double common_error = unscaled(0, std::max(abs(J_common_), abs(cost_common_))).error;
  table.error =
      finite(round_up(std::max({Wide(g_error), penalty * charged_error + roundoff * largest_L,
                                Wide(common_error) + roundoff * largest_cost})));
  return table;
}

}  // namespace headcount::detail
