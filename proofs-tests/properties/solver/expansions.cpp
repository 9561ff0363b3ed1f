// Small plans have no far tails, so every term of an expansion is large enough to matter.

#include <concepts>

#include "comparisons.hpp"
#include "dp/decide.hpp"
#include "ties/expansion.hpp"
#include "ties/ties.hpp"

using namespace headcount;
using namespace headcount::testing;
using detail::Events;
using detail::Expansion;

namespace {

/// A plan solved exactly, and later policies whose gains are as wrong as their bound permits.
class SolvedPlan {
 public:
  static constexpr Level top = 40;

  explicit SolvedPlan(double error)
      : instance_(*rc::gen::suchThat(
            rc::gen::oneOf(gen::instances({.max_need = 9}), in_cycles()),
            [](const Instance& instance) { return highest_bound(instance) <= top; })),
        policy_(solve(instance_, Exact{}).policy),
        tables_(tabulate_all(instance_, {0, top}, Exact{})),
        error_(error),
        later_(model_, unit) {}

  const Rational& G(std::size_t t, Level y) const {
    return tables_[t - 1].rows[detail::index(y)].G;
  }

  Rational gain(std::size_t t, Level x) const {
    return G(t, x) - G(t, policy_[t - 1].S) - to_rational(instance_.period(t).fixed_cost);
  }

  /// Calls `visit` for each period, with its later policies or with all that its decision takes.
  template <class Visitor>
  void walk(const Visitor& visit) {
    for (std::size_t t = instance_.horizon(); t >= 1; --t) {
      const Period& period = instance_.period(t);
      detail::Curve J;
      for (Level y = 0; y <= top; ++y) {
        const Rational without_hires = G(t, y) - to_rational(period.hire_cost) * y;
        J.values.push_back(to_double(without_hires) / unit + (y % 2 == 0 ? 0.99 : -0.99) * error_);
        J.magnitude = std::max(J.magnitude, std::abs(J.values.back()));
      }
      const detail::Leaving nobody_leaves(
          std::vector<detail::Scenario>(1));  // So that J is its own f.
      const double hire_cost = period.hire_cost.to_double() / unit;
      const double fixed_cost = period.fixed_cost.to_double() / unit;
      const detail::RoundedG rounded{J, J, nobody_leaves, hire_cost, error_, error_, &later_};
      if constexpr (std::invocable<Visitor, detail::LaterPolicies, std::size_t>) {
        visit(later_, t);
      } else {
        visit(rounded, detail::Terms{fixed_cost, top}, policy_[t - 1]);
      }
      later_.remember(t, threshold_of(rounded, fixed_cost, policy_[t - 1], top));
    }
  }

 private:
  static constexpr double unit = 4;

  static rc::Gen<Instance> in_cycles() {
    return rc::gen::exec([] {
      return Instance({.required_staff = std::vector<Level>(5, *rc::gen::element(3, 5, 7)),
                       .turnover = *rc::gen::element(0.25, 0.5),
                       .fixed_cost = *rc::gen::element(6, 15, 25),
                       .hire_cost = *rc::gen::element(0, 1),
                       .salary = 2,
                       .penalty = *rc::gen::element(5, 9),
                       .discount = *rc::gen::element(1.0, 1.0, 0.75)});
    });
  }

  Instance instance_;
  detail::Model model_ = detail::translate(instance_);
  Policy policy_;
  std::vector<Table<Rational>> tables_;
  double error_;
  detail::LaterPolicies later_;
};

Level any_level(Level most) { return *rc::gen::resize(100, rc::gen::inRange<Level>(0, most + 1)); }

/// P(X = x, event) for each x, by thinning the whole distribution.
std::vector<double> law_of(const Events& events, Events::Id id) {
  const detail::Event& event = events[id];
  std::vector<double> law(detail::index(event.staff + 1));
  if (event.tails == 0) {
    law.back() = 1;
    return law;
  }
  const std::vector<double> before = law_of(events, event.before);
  for (std::size_t y = before.size(); y-- > 0;) {
    for (std::size_t x = law.size(); x-- > 0;) {
      law[x] = double(event.chance.leave) * law[x] +
               (x > 0 ? double(event.chance.stay) * law[x - 1] : before[y]);
    }
  }
  for (Level x = 0; x <= event.staff; ++x) {
    law[detail::index(x)] *= (x - event.edge) * event.outward >= 0 ? 1 : 0;
  }
  return law;
}

template <class Function>
double mean_of(const Events& events, Events::Id id, const Function& f) {
  double mean = 0;
  for (Level x = 0; const double chance : law_of(events, id)) {
    mean += chance > 0 ? chance * f(x) : 0;
    ++x;
  }
  return mean;
}

/// Each term by its definition.
std::vector<double> values_of(Expansion& expansion, const SolvedPlan& plan) {
  const Events& events = expansion.events();
  std::vector<double> values;
  for (const auto& [term, entry] : expansion.terms()) {
    for (const auto& [t, weight] : entry.weights) {
      const auto integrand = [&, kind = term.integrand, id = term.event, period = t](Level x) {
        return kind == Expansion::Integrand::gain ? to_double(plan.gain(period, x))
                                                  : double(std::abs(x - events[id].edge) + 1);
      };
      double value = to_double(weight);
      if (term.integrand != Expansion::Integrand::one) {
        value *= mean_of(events, term.event, integrand);
      }
      for (const Events::Id factor : term.factors) {
        value *= mean_of(events, factor, [](Level /*x*/) { return 1.0; });
      }
      values.push_back(value);
    }
  }
  return values;
}

}  // namespace

TEST_CASE("the expansion of a slope encloses it") {
  int runs = 0;
  int narrow = 0;
  for_all(200, [&] {
    SolvedPlan plan(*rc::gen::element(1e-6, 0.25));
    plan.walk([&](const detail::LaterPolicies& later, std::size_t t) {
      for (Level y = 0; y + 3 < SolvedPlan::top; ++y) {
        const LevelRange steps{y, y + (y % 4 == 0 ? 2 : 0)};
        const auto slope = enclose_slope(later, steps);
        ++runs;
        narrow += slope && slope->has_sign() ? 1 : 0;
        for (Level x = y; slope && x <= steps.to; ++x) {
          RC_ASSERT(detail::exact(slope->low) <= plan.G(t, x + 1) - plan.G(t, x));
          RC_ASSERT(detail::exact(slope->high) >= plan.G(t, x + 1) - plan.G(t, x));
        }
      }
    });
  });
  CHECK(narrow > runs / 3);
}

TEST_CASE("the terms of a gain add up to it, however often they are expanded") {
  std::size_t most_factors = 0;
  for_all(100, [&] {
    SolvedPlan plan(1);
    plan.walk([&](const detail::LaterPolicies& later, std::size_t t) {
      const Level x = any_level(20);
      const Level target = any_level(20);
      Expansion expansion(later);
      RC_PRE(expansion.add_gain(x, target, 7));
      for (int round = 0; round < 6; ++round) {
        double error = to_double(Rational(plan.G(t, x) - plan.G(t, target) - 7));
        double size = std::abs(error);
        for (const double value : values_of(expansion, plan)) {
          error -= value;
          size += std::abs(value);
        }
        RC_ASSERT(std::abs(error) <= 1e-12 * size);

        std::vector<Expansion::Term> gains;
        for (const auto& [term, entry] : expansion.terms()) {
          most_factors = std::max(most_factors, term.factors.size());
          if (term.integrand == Expansion::Integrand::gain &&
              expansion.events()[term.event].edge >= 0) {
            gains.push_back(term);
          }
        }
        if (!gains.empty()) {
          RC_PRE(expansion.expand(gains[detail::index(any_level(std::ssize(gains) - 1))]));
        }
      }
    });
  });
  CHECK(most_factors >= 2);
}

TEST_CASE("a mean over tails of tails is enclosed, and narrowly once they are cut finely") {
  int narrow = 0;
  for_all(300, [&] {
    Events events;
    Events::Id id = events.level(20 + any_level(40));
    for (Level tails = 2 + any_level(1); tails > 0; --tails) {
      const Number q = *rc::gen::element<Number>("0.5", "0.9", "2/3");
      const double mean = double(events[id].edge) * q.to_double();
      const Level outward = *rc::gen::element(-1, 1);
      id = events.tail(id, {.chance = detail::Chance::of_survival(q), .survival = to_rational(q)},
                       Level(mean) + outward * any_level(8), outward);
    }
    const double truth = mean_of(events, id, [](Level /*x*/) { return 1.0; });
    for (const int cuts : {0, 3, 1000}) {
      const auto [low, high] = events.mean(id, {events[id].edge, events[id].outward}, cuts);
      RC_ASSERT(double(low) <= truth * (1 + 1e-12));
      RC_ASSERT(double(high) >= truth * (1 - 1e-12));
      narrow += low > 0 && high < 1.1 * low ? 1 : 0;
    }
  });
  CHECK(narrow > scaled(30));
}

// With the true difference as the price, no sign can be found, so every step of narrowing is tried.
TEST_CASE("the enclosure of a gain holds it") {
  int runs = 0;
  int narrow = 0;
  for_all(100, [&] {
    SolvedPlan plan(*rc::gen::element(1e-6, 0.25));
    plan.walk([&](const detail::LaterPolicies& later, std::size_t t) {
      const Level x = any_level(SolvedPlan::top);
      const Level target = any_level(SolvedPlan::top);
      const Rational truth = plan.G(t, x) - plan.G(t, target);
      const auto gain = enclose_gain(later, x, target, to_number(truth));
      RC_ASSERT(!gain || (gain->low <= 0 && gain->high >= 0));
      ++runs;
      narrow += gain && double(gain->width()) < std::abs(to_double(truth)) / 10 ? 1 : 0;
    });
  });
  CHECK(narrow > runs / 4);
}

TEST_CASE("close calls that the later policies settle are settled as exact arithmetic does") {
  int thresholds = 0;
  int targets = 0;
  for_all(400, [&] {
    SolvedPlan plan(*rc::gen::element(0.02, 0.1, 0.4));
    plan.walk([&](detail::RoundedG G, const detail::Terms& terms, const PeriodPolicy& truth) {
      const auto [policy, certain] = decide(G, terms).decision;
      RC_ASSERT(!certain || policy == truth);
      G.later = nullptr;
      const PeriodPolicy unaided = decide(G, terms).decision.policy;
      thresholds += certain && unaided.s != truth.s ? 1 : 0;
      targets += certain && unaided.S != truth.S ? 1 : 0;
    });
  });
  CHECK(thresholds > 5);
  CHECK(targets > 5);
}

TEST_CASE("a threshold is given only where the hires of a range come first") {
  int found = 0;
  for_all(150, [&] {
    SolvedPlan plan(1e-6);
    plan.walk([&](const detail::RoundedG& G, const detail::Terms&, const PeriodPolicy& truth) {
      const Level last = any_level(SolvedPlan::top);
      const LevelRange levels{any_level(last), last};
      const std::optional<Level> s = threshold_among(G, levels, truth.S);
      found += s ? 1 : 0;
      for (Level x = levels.from; s && x <= levels.to; ++x) {
        RC_ASSERT((plan.gain(G.later->period(), x) > 0) == (x < s));
      }
    });
  });
  CHECK(found > scaled(100));
}

TEST_CASE("a path ends before anything that the expansions do not know") {
  const InstanceData plain{.required_staff = {5, 5, 5},
                           .turnover = 0.1,
                           .fixed_cost = 1,
                           .hire_cost = 1,
                           .salary = 1,
                           .penalty = 9};
  const auto is_followed = [](const InstanceData& data, bool last_is_proved) {
    const detail::Model model = detail::translate(Instance(data));
    detail::LaterPolicies later(model, 1);
    last_is_proved ? later.remember(3, {}) : later.forget(3);
    later.remember(2, {});
    return later.mean_path(1, 10).has_value();
  };
  InstanceData strained = plain;
  strained.workload_turnover = {0.0, 0.0, 0.2};
  InstanceData shocked = plain;
  shocked.turnover_shocks = {{1, 0.5}, {2, 0.5}};
  CHECK(is_followed(plain, true));
  CHECK(!is_followed(plain, false));
  CHECK(!is_followed(strained, true));
  CHECK(!is_followed(shocked, true));
}
