#include <functional>
#include <map>
#include <tuple>

#include "comparisons.hpp"

using namespace headcount;
using namespace headcount::testing;

namespace {

/// The model's definitions, read straight from an instance. Its state holds each cohort apart, so
/// it assumes nothing of the committed staff.
class Enumeration {
 public:
  static constexpr Level most_staff = 9;
  static constexpr int never = 100;

  /// From the periods until they start and until their notice ends, to how many they are.
  using Cohorts = std::map<std::pair<int, int>, Level>;

  struct When {
    std::size_t t;
    std::size_t regime;

    // NOLINTNEXTLINE(modernize-use-nullptr): it mistakes the 0 in a defaulted comparison.
    auto operator<=>(const When&) const = default;
  };

  explicit Enumeration(const Instance& instance)
      : instance_(instance),
        data_(instance.data()),
        lead_(static_cast<int>(instance.lead_time())),
        regimes_(data_.regimes.empty() ? std::vector{Regime{.next = {1}}} : data_.regimes) {}

  static Cohorts at_work(Level staff) { return {{{0, never}, staff}}; }

  Cohorts initial_cohorts() const {
    Cohorts cohorts = at_work(data_.initial_staff);
    for (std::size_t k = 0; k < data_.incoming_staff.size(); ++k) {
      cohorts[{static_cast<int>(k), never}] += data_.incoming_staff[k];
    }
    return cohorts;
  }

  Rational g(When when, Level y) const {
    return on_starting(when, y, lead_,
                       [](When, const Rational& lacking, Level) { return lacking; });
  }

  Rational L(When when, Level y) const {
    return on_starting(when, y, lead_, [&](When then, const Rational& lacking, Level x) {
      return own_cost(then, lacking, x);
    });
  }

  /// The least cost, and the change that attains it: the fewest moved, and then offers.
  std::pair<Rational, Level> best(When when, const Cohorts& cohorts) {
    if (when.t > instance_.horizon()) {
      return {0, 0};
    }
    if (const auto known = best_.find({when, cohorts}); known != best_.end()) {
      return known->second;
    }
    const Period& period = instance_.period(when.t);
    const Rational r = to_rational(period.acceptance);
    const Level x = committed(cohorts);
    std::vector<std::tuple<Rational, Level, bool>> choices;
    for (Level a = 0; (a == 0 || x + a <= most_staff) && a <= period.hire_limit.value_or(a); ++a) {
      if (a == period.hire_limit ||
          is_allowed(when, over_sets(a, r, [&](Level hires) { return risk(when, x + hires); }))) {
        const Rational hiring = over_sets(a, r, [&](Level hires) {
          Cohorts more = cohorts;
          more[{lead_, never}] += hires;
          return to_rational(period.hire_cost) * hires + after_decision(when, more);
        });
        choices.emplace_back((a > 0 ? to_rational(period.fixed_cost) : 0) + hiring, a, false);
      }
    }
    Cohorts fewer = cohorts;
    for (Level n = 1; period.dismissal_cost && n <= x && is_allowed(when, risk(when, x - n)); ++n) {
      auto& [times, count] = *std::ranges::find_if(
          fewer, [](const auto& each) { return each.first.second == never && each.second > 0; });
      --count;
      ++fewer[{times.first, lead_}];
      choices.emplace_back(to_rational(*period.dismissal_cost) * n + after_decision(when, fewer), n,
                           true);
    }
    RC_ASSERT_FALSE(choices.empty());
    const auto& [cost, moved, dismisses] = std::ranges::min(choices);
    return best_[{when, cohorts}] = {cost, dismisses ? -moved : moved};
  }

  Rational after_decision(When when, Cohorts cohorts) {
    std::erase_if(cohorts, [](const auto& each) {
      return each.second == 0 || each.first.first >= each.first.second;
    });
    if (!known_.contains({when, cohorts})) {
      known_[{when, cohorts}] = over_shocks(when, committed(cohorts), [&](const Rational& q) {
        return over_stayers(when, q, cohorts, {}, 0);
      });
    }
    return known_[{when, cohorts}];
  }

 private:
  using Outcome = std::function<Rational(When, const Rational& lacking, Level stayers)>;

  static Level committed(const Cohorts& cohorts) {
    Level sum = 0;
    for (const auto& [times, count] : cohorts) {
      sum += times.second == never ? count : 0;
    }
    return sum;
  }

  /// The expected outcome of the size of a set, which each of `people` is in with chance `q`.
  static Rational over_sets(Level people, const Rational& q,
                            const std::function<Rational(Level)>& outcome) {
    Rational sum = 0;
    detail::Integer sets = 1;
    for (Level size = 0; size <= people; sets = sets * (people - size) / (size + 1), ++size) {
      Rational chance = sets;
      for (Level person = 0; person < people; ++person) {
        chance *= person < size ? q : 1 - q;
      }
      sum += chance == 0 ? 0 : chance * outcome(size);
    }
    return sum;
  }

  Rational forecast(When when) const {
    return to_rational(regimes_[when.regime].need_factor) * instance_.period(when.t).required_staff;
  }

  Rational over_shocks(When when, Level y,
                       const std::function<Rational(const Rational&)>& outcome) const {
    const Period& period = instance_.period(when.t);
    Rational p = to_rational(period.turnover);
    if (const Rational F = forecast(when); y < F) {
      p += to_rational(period.workload_turnover) * (F - y) / F;
    }
    p *= to_rational(regimes_[when.regime].turnover_factor);
    Rational sum = 0;
    for (const auto& [factor, probability] :
         data_.turnover_shocks.empty() ? std::vector<Shock>(1) : data_.turnover_shocks) {
      sum += to_rational(probability) * outcome(1 - std::min<Rational>(to_rational(factor) * p, 1));
    }
    return sum;
  }

  Rational over_regimes(When when, const std::function<Rational(When)>& outcome) const {
    Rational sum = 0;
    for (std::size_t j = 0; j < regimes_.size(); ++j) {
      sum += to_rational(regimes_[when.regime].next[j]) * outcome({when.t + 1, j});
    }
    return sum;
  }

  Rational over_needs(When when, Level x, const Outcome& outcome) const {
    const auto at = [&](const Rational& factor) {
      return outcome(when, std::max<Rational>(factor * forecast(when) - x, 0), x);
    };
    const Rational sigma = to_rational(instance_.period(when.t).forecast_error);
    Rational sum = sigma == 0 && data_.need_scenarios.empty() ? at(1) : 0;
    Rational chance(1, detail::Integer(1) << 64);
    for (int k = 0; sigma > 0 && k <= 64; chance = chance * (64 - k) / (k + 1), ++k) {
      sum += chance * at(1 + sigma * (k - 32) / 4);
    }
    for (const auto& [factor, probability] : data_.need_scenarios) {
      sum += to_rational(probability) * at(to_rational(factor));
    }
    return sum;
  }

  Rational own_cost(When when, Rational lacking, Level x) const {
    const Period& period = instance_.period(when.t);
    Rational cost = to_rational(period.salary) * x;
    for (const auto& [share, factor] : data_.cover) {
      const Rational met = std::min<Rational>(lacking, to_rational(share) * forecast(when));
      cost += met * to_rational(factor) * to_rational(period.salary);
      lacking -= met;
    }
    return cost + lacking * to_rational(period.penalty);
  }

  /// The outcome `wait` periods on, for those who are left of y.
  Rational on_starting(When when, Level y, int wait, const Outcome& outcome) const {
    if (when.t + wait > instance_.horizon()) {
      return 0;
    }
    return over_shocks(when, y, [&](const Rational& q) {
      return over_sets(y, q, [&](Level x) {
        return wait == 0 ? over_needs(when, x, outcome) : over_regimes(when, [&](When next) {
          return on_starting(next, x, wait - 1, outcome);
        });
      });
    });
  }

  Rational risk(When when, Level y) {
    if (!data_.service_level.values.empty() && !risks_.contains({when, y})) {
      risks_[{when, y}] = on_starting(when, y, lead_, [](When, const Rational& lacking, Level) {
        return Rational(lacking.sign());
      });
    }
    return risks_[{when, y}];
  }

  bool is_allowed(When when, const Rational& chance) const {
    const std::size_t start = when.t + instance_.lead_time();
    return start > instance_.horizon() ||
           1 - chance >= to_rational(instance_.period(start).service_level.value_or(0));
  }

  /// Thins the cohorts that are `left`, one after another.
  Rational over_stayers(When when, const Rational& q, Cohorts left, const Cohorts& next,
                        Level working) {
    if (left.empty()) {
      if (!own_costs_.contains({when, working})) {
        own_costs_[{when, working}] = over_needs(
            when, working,
            [&](When, const Rational& lacking, Level x) { return own_cost(when, lacking, x); });
      }
      return own_costs_[{when, working}] +
             to_rational(data_.discount) *
                 over_regimes(when, [&](When then) { return best(then, next).first; });
    }
    const auto cohort = left.extract(left.begin());
    const int wait = cohort.key().first;
    const int notice = cohort.key().second;
    return over_sets(cohort.mapped(), q, [&](Level stayers) {
      Cohorts more = next;
      if (stayers > 0 && notice > 1) {
        more[{std::max(wait - 1, 0), notice == never ? never : notice - 1}] += stayers;
      }
      return over_stayers(when, q, left, more, working + (wait == 0 ? stayers : 0));
    });
  }

  const Instance& instance_;
  const InstanceData& data_;
  int lead_;
  std::vector<Regime> regimes_;
  std::map<std::pair<When, Level>, Rational> risks_;
  std::map<std::pair<When, Level>, Rational> own_costs_;
  std::map<std::pair<When, Cohorts>, Rational> known_;
  std::map<std::pair<When, Cohorts>, std::pair<Rational, Level>> best_;
};

void assert_equals_enumeration_up_to(Level top, const Instance& instance) {
  Enumeration model(instance);
  const auto solution = solve(instance, Exact{});
  RC_ASSERT(solution.expected_cost ==
            model.best({1, instance.initial_regime()}, model.initial_cohorts()).first);
  std::size_t k = 0;
  for (const auto& [t, rows, error] : tabulate_all(instance, {0, top}, Exact{})) {
    const Enumeration::When when{t, k % instance.regime_count()};
    const Period& period = instance.period(t);
    for (const auto& [y, g, L, G, C] : rows) {
      const auto [cost, change] = model.best(when, Enumeration::at_work(y));
      const Rational keeping = model.after_decision(when, Enumeration::at_work(y));
      RC_ASSERT(g == model.g(when, y));
      RC_ASSERT(L == model.L(when, y));
      // Under a lead time, the tables leave out the periods that the decision cannot reach.
      RC_ASSERT(G - to_rational(period.hire_cost) * y - C == keeping - cost);
      RC_ASSERT(instance.lead_time() > 0 || C == cost);
      RC_ASSERT(solution.policy[k].change(y, period.hire_limit) == change);
    }
    ++k;
  }
}

void assert_equals_enumeration(const Instance& instance) {
  RC_PRE(highest_bound(instance) < Enumeration::most_staff);
  assert_equals_enumeration_up_to(Enumeration::most_staff, instance);
}

}  // namespace

TEST_CASE("the exact solver equals an enumeration of who stays and who leaves") {
  for_all(80, [] { assert_equals_enumeration(*gen::instances({3, 3, 5, true})); });
}

TEST_CASE("it does so with any mix of the fields") {
  for_all(150, [] { assert_equals_enumeration(extended_instance({3, 2, 4})); });
}

TEST_CASE("and under a lead time, with each cohort followed on its own") {
  for_all(30, [] {
    assert_equals_enumeration(*gen::instances({.max_periods = 3,
                                               .max_need = 2,
                                               .max_initial_staff = 3,
                                               .lead_time = true,
                                               .service_level = true,
                                               .dismissal_cost = true}));
  });
}

TEST_CASE("and where staff are free from some period on, so that only a limit ends the hiring") {
  int endless = 0;
  for_all(150, [&] {
    InstanceData data = extended_instance({3, 2, 3}).data();
    const std::size_t periods = data.required_staff.size();
    RC_PRE(data.incoming_staff.empty());
    data.hire_limit.values = {*rc::gen::element<Level>(1, 2)};  // So 3 staff never pass 9.
    for (PerPeriod* const price : {&data.fixed_cost, &data.hire_cost, &data.salary}) {
      price->values.resize(periods, price->values.back());
      const auto paid = *rc::gen::weightedElement<std::size_t>({{2, 0}, {1, 1}});
      std::fill(price->values.begin() + std::ptrdiff_t(paid), price->values.end(), Number(0));
    }
    data.cover.clear();  // It would be free too.
    const Instance instance(data);
    try {
      assert_equals_enumeration_up_to(3, instance);
    } catch (const NoOptimumError&) {
      RC_DISCARD("more staff are not proved to help at every level");
    }
    const auto truth = solve(instance, Exact{});
    assert_pass_is_sound(instance, optimal_pass(instance, Double{}), truth);
    RC_ASSERT(solve(instance).policy == truth.policy);
    endless += truth.policy[0].s == max_level ? 1 : 0;
  });
  CHECK(endless > scaled(20));
}
