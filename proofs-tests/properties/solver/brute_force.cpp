#include <bit>
#include <map>

#include <headcount/generators.hpp>
#include <headcount/level_bounds.hpp>

#include "property.hpp"
#include "solver_support.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// The paper's definitions, with each expectation taken over every set of people who might stay.
class Enumeration {
 public:
  static constexpr Level most_staff = 7;

  explicit Enumeration(const Instance& instance) : instance_(instance) {}

  Rational g(std::size_t t, Level y) const {
    return expect(t, y, [&](Level x) { return Rational(shortage(t, x)); });
  }

  Rational L(std::size_t t, Level y) const {
    const Period& period = instance_.period(t);
    return expect(t, y, [&](Level x) {
      return to_rational(period.salary) * x + to_rational(period.penalty) * shortage(t, x);
    });
  }

  Rational G(std::size_t t, Level y) {
    return to_rational(instance_.period(t).hire_cost) * y + after_hiring(t, y);
  }

  /// The least cost from x, and the first level that attains it.
  std::pair<Rational, Level> best(std::size_t t, Level x) {
    if (t > instance_.horizon()) {
      return {0, x};
    }
    const Period& period = instance_.period(t);
    std::pair<Rational, Level> least{after_hiring(t, x), x};
    for (Level y = x + 1; y <= most_staff; ++y) {
      const Rational hiring =
          to_rational(period.fixed_cost) + to_rational(period.hire_cost) * (y - x);
      least = std::min(least, {hiring + after_hiring(t, y), y});
    }
    return least;
  }

 private:
  Level shortage(std::size_t t, Level x) const {
    return std::max<Level>(instance_.period(t).required_staff - x, 0);
  }

  template <class Outcome>
  Rational expect(std::size_t t, Level y, const Outcome& outcome) const {
    const Rational p = to_rational(instance_.period(t).turnover);
    std::vector<Rational> outcomes;
    for (Level x = 0; x <= y; ++x) {
      outcomes.push_back(outcome(x));
    }
    Rational sum = 0;
    for (unsigned stayers = 0; stayers < 1U << y; ++stayers) {
      Rational chance = 1;
      for (Level person = 0; person < y; ++person) {
        chance *= (stayers >> person & 1U) != 0 ? 1 - p : p;
      }
      sum += chance * outcomes[std::popcount(stayers)];
    }
    return sum;
  }

  Rational after_hiring(std::size_t t, Level y) {
    if (!known_.contains({t, y})) {
      const Rational later = expect(t, y, [&](Level x) { return best(t + 1, x).first; });
      known_[{t, y}] = L(t, y) + to_rational(instance_.discount()) * later;
    }
    return known_[{t, y}];
  }

  const Instance& instance_;
  std::map<std::pair<std::size_t, Level>, Rational> known_;
};

}  // namespace

TEST_CASE("the exact solver equals an enumeration of who stays and who leaves") {
  for_all(80, [] {
    const Instance instance = *gen::instances({3, 3, 5, true});
    const auto bounds = level_bounds(instance);
    RC_PRE(*std::max_element(bounds.begin(), bounds.end()) < Enumeration::most_staff);

    Enumeration paper(instance);
    const auto solution = solve(instance, Exact{});
    RC_ASSERT(solution.expected_cost == paper.best(1, instance.initial_staff()).first);
    for (const auto& [t, rows, error] :
         tabulate_all(instance, {0, Enumeration::most_staff}, Exact{})) {
      for (const auto& [y, g, L, G, C] : rows) {
        RC_ASSERT(g == paper.g(t, y));
        RC_ASSERT(L == paper.L(t, y));
        RC_ASSERT(G == paper.G(t, y));
        RC_ASSERT(C == paper.best(t, y).first);
        RC_ASSERT(solution.policy[t - 1].staff_after_hiring(y) == paper.best(t, y).second);
      }
    }
  });
}
