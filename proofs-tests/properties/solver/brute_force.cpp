
#include <map>

#include "comparisons.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// The model's definitions, with each expectation taken over every set of people who might accept
/// an offer or stay.
class Enumeration {
 public:
  static constexpr Level most_staff = 8;

  explicit Enumeration(const Instance& instance) : instance_(instance) {}

  Rational g(std::size_t t, Level y) const {
    return over_stayers(t, y, [&](Level x) {
      return over_needs(t, x, [](const Rational& lacking) { return lacking; });
    });
  }

  Rational L(std::size_t t, Level y) const {
    const Period& period = instance_.period(t);
    return over_stayers(t, y, [&](Level x) {
      return to_rational(period.salary) * x + over_needs(t, x, [&](const Rational& lacking) {
               return cost_of_lacking(period, lacking);
             });
    });
  }

  Rational G(std::size_t t, Level y) {
    return to_rational(instance_.period(t).hire_cost) * y + after_hiring(t, y);
  }

  /// The least cost from x, and the fewest offers that attain it.
  std::pair<Rational, Level> best(std::size_t t, Level x) {
    if (t > instance_.horizon()) {
      return {0, 0};
    }
    if (!best_.contains({t, x})) {
      const Period& period = instance_.period(t);
      std::pair<Rational, Level> least{after_hiring(t, x), 0};
      for (Level a = 1; x + a <= most_staff && a <= period.hire_limit.value_or(a); ++a) {
        const Rational hiring = over_sets(a, to_rational(period.acceptance), [&](Level hires) {
          return to_rational(period.hire_cost) * hires + after_hiring(t, x + hires);
        });
        least = std::min(least, {to_rational(period.fixed_cost) + hiring, a});
      }
      best_[{t, x}] = least;
    }
    return best_[{t, x}];
  }

 private:
  Level shortage(std::size_t t, Level x) const {
    return std::max<Level>(instance_.period(t).required_staff - x, 0);
  }

  template <class Outcome>
  Rational over_needs(std::size_t t, Level x, const Outcome& outcome) const {
    const Period& period = instance_.period(t);
    const auto at = [&](const Rational& factor) {
      return outcome(std::max<Rational>(factor * period.required_staff - x, 0));
    };
    if (period.forecast_error > 0) {
      return over_sets(64, Rational(1, 2), [&](Level k) {
        return at(1 + to_rational(period.forecast_error) * (k - 32) / 4);
      });
    }
    Rational sum = instance_.data().need_scenarios.empty() ? at(1) : 0;
    for (const auto& [factor, probability] : instance_.data().need_scenarios) {
      sum += to_rational(probability) * at(to_rational(factor));
    }
    return sum;
  }

  Rational cost_of_lacking(const Period& period, Rational lacking) const {
    Rational cost = 0;
    for (const auto& [share, factor] : instance_.data().cover) {
      const Rational met = std::min<Rational>(lacking, to_rational(share) * period.required_staff);
      cost += met * to_rational(factor) * to_rational(period.salary);
      lacking -= met;
    }
    return cost + lacking * to_rational(period.penalty);
  }

  /// The expected outcome of the size of a set, which each of `people` is in with chance `q`.
  template <class Outcome>
  static Rational over_sets(Level people, const Rational& q, const Outcome& outcome) {
    std::vector<Rational> outcomes;
    for (Level x = 0; x <= people; ++x) {
      outcomes.push_back(outcome(x));
      for (Level person = 0; person < people; ++person) {
        outcomes.back() *= person < x ? q : 1 - q;
      }
    }
    Rational sum = 0;
    detail::Integer sets = 1;
    for (Level size = 0; size <= people; sets = sets * (people - size) / (size + 1), ++size) {
      sum += outcomes[size] * sets;
    }
    return sum;
  }

  template <class Outcome>
  Rational over_stayers(std::size_t t, Level y, const Outcome& outcome) const {
    const Period& period = instance_.period(t);
    Rational p = to_rational(period.turnover);
    if (period.required_staff > 0) {
      p += to_rational(period.workload_turnover) * shortage(t, y) / period.required_staff;
    }
    const std::vector<Shock>& given = instance_.data().turnover_shocks;
    Rational sum = 0;
    for (const auto& [factor, probability] : given.empty() ? std::vector<Shock>(1) : given) {
      sum += to_rational(probability) *
             over_sets(y, 1 - std::min<Rational>(to_rational(factor) * p, 1), outcome);
    }
    return sum;
  }

  Rational after_hiring(std::size_t t, Level y) {
    if (!known_.contains({t, y})) {
      const Rational later = over_stayers(t, y, [&](Level x) { return best(t + 1, x).first; });
      known_[{t, y}] = L(t, y) + to_rational(instance_.discount()) * later;
    }
    return known_[{t, y}];
  }

  const Instance& instance_;
  std::map<std::pair<std::size_t, Level>, Rational> known_;
  std::map<std::pair<std::size_t, Level>, std::pair<Rational, Level>> best_;
};

void assert_equals_enumeration(const Instance& instance) {
  RC_PRE(highest_bound(instance) < Enumeration::most_staff);
  Enumeration model(instance);
  const auto solution = solve(instance, Exact{});
  RC_ASSERT(solution.expected_cost == model.best(1, instance.initial_staff()).first);
  for (const auto& [t, rows, error] :
       tabulate_all(instance, {0, Enumeration::most_staff}, Exact{})) {
    for (const auto& [y, g, L, G, C] : rows) {
      RC_ASSERT(g == model.g(t, y));
      RC_ASSERT(L == model.L(t, y));
      RC_ASSERT(G == model.G(t, y));
      RC_ASSERT(C == model.best(t, y).first);
      RC_ASSERT(solution.policy[t - 1].offers(y, instance.period(t).hire_limit) ==
                model.best(t, y).second);
    }
  }
}

}  // namespace

TEST_CASE("the exact solver equals an enumeration of who stays and who leaves") {
  for_all(80, [] { assert_equals_enumeration(*gen::instances({3, 3, 5, true})); });
}

TEST_CASE("it does so with limits, declined offers, workload and shocks") {
  for_all(120, [] { assert_equals_enumeration(extended_instance({3, 3, 5})); });
}
