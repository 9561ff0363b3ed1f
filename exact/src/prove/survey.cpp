#include "prove/survey.hpp"

#include <algorithm>
#include <limits>

namespace headcount::detail {
namespace {

constexpr Mpfr survey_digits{20};

}  // namespace

Survey::Survey(const Instance& instance, Level top, const Control& control)
    : instance_(&instance), model_(translate(instance)), top_(top), drift_(drift(top)) {
  const auto tables = tabulate_all(instance, {0, top}, survey_digits, control);
  cost_ = to_rational(tables.front().rows[index(instance.initial_staff())].C);

  double largest = 1;
  for (const Table<Real>& table : tables) {
    std::vector<double>& G = G_.emplace_back();
    for (const Row<Real>& row : table.rows) {
      G.push_back(to_double(row.G));
    }
    const Period& period = instance.period(table.period);
    largest =
        std::max({largest, *std::max_element(G.begin(), G.end()), period.fixed_cost.to_double(),
                  period.salary.to_double(), period.penalty.to_double()});
  }
  floor_ = largest < 1e280 ? 1e-300 * largest : std::numeric_limits<double>::infinity();

  for (const Table<Real>& table : tables) {
    bound_clears_.push_back(bound_A_clears(table));
    needs_bound_B_ = needs_bound_B_ || !bound_clears_.back();
  }
  if (needs_bound_B_) {
    try_bound_B(control);
  }
}

// An operation of Intervals.v rounds and then steps outward, which makes 3 roundings. A row of the
// triangle has a weight, a product and a sum. The rest of a period is less than 8 rows.
double Survey::drift(Level reach) const {
  return 9 * roundoff * real(reach + 8) * static_cast<double>(instance_->horizon());
}

bool Survey::below(double smaller, double larger) const {
  return smaller * (1 + drift_) + floor_ < larger * (1 - drift_);
}

bool Survey::bound_A_clears(const Table<Real>& table) const {
  const std::size_t t = table.period;
  const Period& period = instance_->period(t);
  double margin = 0;
  double rebate = 0;
  if (t < instance_->horizon()) {
    const Period& next = instance_->period(t + 1);
    const double discount = instance_->discount().to_double();
    margin = discount * next.fixed_cost.to_double();
    rebate = discount * next.hire_cost.to_double() * period.survival.to_double();
  }
  const auto own = [hire_cost = period.hire_cost.to_double()](const Row<Real>& row) {
    return hire_cost * real(row.y) + to_double(row.L);
  };
  const double at_top = own(table.rows.back());
  return model_.fixed_cost_does_not_rise(t) &&
         std::any_of(table.rows.begin(), table.rows.end(), [&](const Row<Real>& row) {
           return below(own(row) + margin + rebate * real(top_ - row.y), at_top);
         });
}

// By `saving_unfold` and `pay_unfold` in BoundB.v.
void Survey::try_bound_B(const Control& control) {
  const auto rounded = [](const Number& value) { return Real(to_rational(value), 128); };
  const Real discount = rounded(instance_->discount());
  std::vector<Real> saving(index(top_ + 1));
  Real pay;
  for (std::size_t t = instance_->horizon(); t >= 1; --t) {
    const Period& period = instance_->period(t);
    const Real survival = rounded(period.survival);
    const Real penalty = rounded(period.penalty);
    for (Level x = 0; x <= top_; ++x) {
      Real& saved = saving[index(x)];
      saved = survival * ((x < period.required_staff ? penalty : Real()) + discount * saved);
    }
    saving = thin(saving, period.survival, survey_digits, control).values;
    pay = survival * (rounded(period.salary) + discount * pay);
    if (below(to_double(saving.back()), to_double(rounded(period.hire_cost) + pay))) {
      bound_clears_[t - 1] = true;
    }
  }
}

ChoiceReview Survey::choices(std::size_t t, const PeriodPolicy& policy) const {
  return compare_choices(t, policy, G_[t - 1], instance_->period(t).fixed_cost.to_double(),
                         [this](double a, double b) { return below(a, b); });
}

Level Survey::best_from(std::size_t t, Level staff) const {
  if (staff >= top_) {
    return staff;
  }
  const std::vector<double>& G = G_[t - 1];
  const auto best = std::min_element(G.begin() + static_cast<std::ptrdiff_t>(staff), G.end());
  const bool hires = *best + instance_->period(t).fixed_cost.to_double() < G[index(staff)];
  return hires ? best - G.begin() : staff;
}

}  // namespace headcount::detail
