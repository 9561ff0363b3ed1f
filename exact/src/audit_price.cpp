#include "audit_price.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <headcount/audit.hpp>
#include <headcount/detail/exactly.hpp>
#include <headcount/detail/floating_point.hpp>

#include "passes.hpp"

namespace headcount::detail {
namespace {

template <class Value>
CostRange enclose(const Bounded<Value>& cost) {
  return {std::max<Rational>(exactly(cost.value) - exactly(cost.error), 0),
          exactly(cost.value) + exactly(cost.error)};
}

}  // namespace

double CostRange::rounded() const {
  if (low == high) {
    return to_double(low);
  }
  Rational unit = 1;
  while (unit >= high - low) {
    unit /= 10;
  }
  while (unit < high - low) {
    unit *= 10;
  }
  const Rational units = abs(middle()) / unit + Rational(1) / 2;
  const Rational size = Rational(numerator(units) / denominator(units)) * unit;
  return to_double(middle() < 0 ? -size : size);
}

std::optional<double> CostRange::figure() const {
  if (is_tight()) {
    return to_double(middle());
  }
  return 10 * (high - low) <= low ? std::optional(rounded()) : std::nullopt;
}

Price::Price(const Instance& instance, Policy policy, const Control& control)
    : model_(translate(instance)),
      control_(control),
      enclosure_(enclose(policy_cost(instance, policy, Double{}, control))) {
  policy_ = std::move(policy);
}

Price::Price(const Instance& instance, const CertifiedSolution& best, const Control& control)
    : model_(model_to_optimise(instance, control)),
      control_(control),
      policy_(best.certified ? std::optional(best.policy) : std::nullopt),
      enclosure_{exactly(best.expected_cost_bounds.low), exactly(best.expected_cost_bounds.high)} {}

template <class Arithmetic>
void Price::narrow_in(Arithmetic arithmetic) {
  const Level staff = model_.priced_staff();
  const Steps steps =
      policy_ ? policy_steps(model_, *policy_) : optimal_steps(model_, 1, staff, control_);
  if (const auto pass = run_if_prompt(model_, steps, {staff}, arithmetic, control_)) {
    enclosure_ = enclose(pass->cost);
  }
}

bool Price::narrow() {
  if (stage_ == headcount::Stage::double_precision) {
    narrow_in(SecondOpinion{});
    stage_ = headcount::Stage::mpfr;
    return true;
  }
  if (stage_ == headcount::Stage::mpfr) {
    narrow_in(Exact{});
  }
  return std::exchange(stage_, headcount::Stage::exact) != headcount::Stage::exact;
}

void Price::tighten() {
  if (stage_ == headcount::Stage::double_precision && !enclosure_.is_tight()) {
    narrow();
  }
}

}  // namespace headcount::detail

namespace headcount {

Bounded<double> tight_policy_cost(const Instance& instance, const Policy& policy,
                                  const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  const Bounded<double> rough = policy_cost(instance, policy, Double{}, control);
  if (detail::enclose(rough).is_tight()) {
    return rough;
  }
  detail::Price price(instance, policy, control);
  price.tighten();
  const auto& [low, high] = price.enclosure();
  const double value = to_double(price.enclosure().middle());
  const Rational error = std::max(high - detail::exactly(value), detail::exactly(value) - low);
  return {value, error == 0
                     ? 0
                     : std::nextafter(to_double(error), std::numeric_limits<double>::infinity())};
}

}  // namespace headcount
