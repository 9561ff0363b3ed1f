#include <algorithm>
#include <cmath>

#include <headcount/detail/floating_point.hpp>

#include "numbers/number_value.hpp"
#include "sample/editable_plan.hpp"

namespace headcount {
namespace detail {
namespace {

constexpr std::array cost_columns{&EditablePlan::fixed_cost, &EditablePlan::hire_cost,
                                  &EditablePlan::salary, &EditablePlan::penalty};

double log2_of(const Integer& value) {
  long exponent = 0;
  const double mantissa = mpz_get_d_2exp(&exponent, value.backend().data());
  return static_cast<double>(exponent) + std::log2(mantissa);
}

/// A denominator counts twice, and more unless it makes a short decimal.
double written_bits(const Rational& value) {
  const Integer below = denominator(value);
  return log2_of(numerator(value) + 1) + 2 * log2_of(below) + (100 % below == 0 ? 0 : 2);
}

double written_bits(const EditablePlan& plan) {
  constexpr double per_period = 24;
  constexpr double per_list = 4;
  double bits = per_period * real(std::ssize(plan.need)) + static_cast<double>(plan.cycle) +
                written_bits(plan.initial_staff) + 2 * written_bits(1 - plan.discount);
  for (const auto column : plan_columns) {
    const EditablePlan::Column& values = plan.*column;
    const bool is_need = column == &EditablePlan::need;
    if (!is_need && is_constant(values)) {
      bits += written_bits(values.front());
      continue;
    }
    bits += per_list;
    for (const Rational& value : values) {
      bits += (is_need ? 3 : 1) * written_bits(value);
    }
  }
  const auto add_pairs = [&bits](const auto& list) {
    for (const auto& [first, second] : list) {
      bits += written_bits(exact(first)) + written_bits(exact(second));
    }
  };
  add_pairs(plan.shocks);
  add_pairs(plan.needs);
  add_pairs(plan.cover);
  for (const Level starters : plan.incoming) {
    bits += per_list + written_bits(starters);
  }
  for (const Regime& regime : plan.regimes) {
    bits += per_period + written_bits(exact(regime.need_factor)) +
            written_bits(exact(regime.turnover_factor));
  }
  return bits;
}

/// Collects the changes to a plan that simplify it.
class Shrinker {
 public:
  Shrinker(const Instance& instance, const gen::InstanceOptions& options)
      : plan_(EditablePlan::of(instance)), options_(options), bits_(written_bits(plan_)) {}

  std::vector<Instance> all() && {
    offer_less_structure();
    offer_scaled_costs();
    for (const auto column : plan_columns) {
      offer_plainer_values(column);
    }
    return std::move(found_);
  }

 private:
  template <class Change>
  void offer(const Change& change) {
    constexpr double rounding = 1e-9;
    EditablePlan candidate = plan_;
    change(candidate);
    if (candidate.keeps_promises(options_) && written_bits(candidate) < bits_ - rounding) {
      found_.push_back(candidate.build());
    }
  }

  template <class Outcome>
  void offer_plainer_lottery(std::vector<Outcome> EditablePlan::*list) {
    if (const std::vector<Outcome>& given = plan_.*list; !given.empty()) {
      offer([&](EditablePlan& plain) { (plain.*list).clear(); });
      offer([&](EditablePlan& plain) {
        plain.*list = {{given.front().factor, 0.5}, {given.back().factor, 0.5}};
      });
    }
  }

  void offer_less_structure() {
    for (std::size_t t = 0; t < plan_.horizon() && plan_.horizon() > 1; ++t) {
      offer([t](EditablePlan& plain) { plain.drop_period(t); });
    }
    offer_plainer_lottery(&EditablePlan::shocks);
    offer_plainer_lottery(&EditablePlan::needs);
    if (!plan_.cover.empty()) {
      offer([](EditablePlan& plain) { plain.cover.pop_back(); });
    }
    if (!plan_.incoming.empty()) {
      offer([](EditablePlan& plain) { plain.incoming.pop_back(); });
      offer([](EditablePlan& plain) { std::ranges::fill(plain.incoming, 0); });
    }
    offer([](EditablePlan& plain) {
      plain.regimes.clear();
      plain.initial_regime = 0;
    });
    if (plan_.cycle > 0) {
      offer([](EditablePlan& plain) { plain.cycle = 0; });
      offer([](EditablePlan& plain) { --plain.cycle; });
    }
    offer([](EditablePlan& plain) { plain.discount = 1; });
    for (const Rational& value : plainer(plan_.initial_staff)) {
      offer([&](EditablePlan& plain) { plain.initial_staff = value; });
    }
  }

  /// Another unit of money changes no decision, and may make every cost whole or smaller.
  void offer_scaled_costs() {
    Integer common_numerator = 0;
    Integer common_denominator = 1;
    const auto take_in = [&](const Rational& cost) {
      common_numerator = gcd(common_numerator, numerator(cost));
      common_denominator = lcm(common_denominator, denominator(cost));
    };
    for (const auto column : cost_columns) {
      std::ranges::for_each(plan_.*column, take_in);
    }
    for (const Rational& plus_one : plan_.dismissal_plus_one) {
      take_in(std::max<Rational>(plus_one - 1, 0));
    }
    const Rational scale = Rational(common_denominator) / std::max<Integer>(common_numerator, 1);
    offer([&](EditablePlan& plain) {
      for (const auto column : cost_columns) {
        for (Rational& cost : plain.*column) {
          cost *= scale;
        }
      }
      for (Rational& plus_one : plain.dismissal_plus_one) {
        plus_one = plus_one == 0 ? plus_one : (plus_one - 1) * scale + 1;
      }
    });
  }

  void offer_plainer_values(EditablePlan::Column EditablePlan::*column) {
    const EditablePlan::Column& values = plan_.*column;
    for (auto value = values.begin(); value != values.end(); ++value) {
      const bool is_first = std::find(values.begin(), value, *value) == value;
      const bool has_copies = std::count(values.begin(), values.end(), *value) > 1;
      if (is_first) {
        offer([&](EditablePlan& plain) { (plain.*column).assign(values.size(), *value); });
      }
      for (const Rational& other : plainer(*value)) {
        if (is_first && has_copies) {  // Equal values often matter only while they stay equal.
          offer([&](EditablePlan& plain) {
            std::replace((plain.*column).begin(), (plain.*column).end(), *value, other);
          });
        }
        offer([&](EditablePlan& plain) {
          *((plain.*column).begin() + (value - values.begin())) = other;
        });
      }
    }
  }

  EditablePlan plan_;
  gen::InstanceOptions options_;
  double bits_;
  std::vector<Instance> found_;
};

}  // namespace

std::vector<Rational> plainer(const Rational& value) {
  const auto whole = numerator(value) / denominator(value);
  std::vector<Rational> result;
  const auto offer = [&](const Rational& candidate) {
    if (candidate != value && std::find(result.begin(), result.end(), candidate) == result.end()) {
      result.push_back(candidate);
    }
  };
  offer(0);
  offer(Rational(whole / 2));
  if (denominator(value) == 1) {
    // Where half is too bold, a large number must not be left to fall by ones.
    for (Integer step = whole / 4; abs(step) >= 64; step /= 4) {
      offer(value - step);
    }
    offer(value - value.sign());
    return result;
  }
  offer(Rational(whole));
  offer(Rational(whole) + value.sign());
  offer(Rational(whole) + Rational(value.sign()) / 2);
  return result;
}

}  // namespace detail

double gen::complexity(const Instance& instance) {
  const detail::DefaultFloatingPoint floating_point;
  return detail::written_bits(detail::EditablePlan::of(instance));
}

std::vector<Instance> gen::simpler_instances(const Instance& instance,
                                             const InstanceOptions& options) {
  const detail::DefaultFloatingPoint floating_point;
  detail::check_options(options);
  return detail::Shrinker(instance, options).all();
}

}  // namespace headcount
