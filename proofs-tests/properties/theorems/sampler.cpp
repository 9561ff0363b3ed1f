#include <map>
#include <string>

#include <headcount/detail/model.hpp>
#include <headcount/error.hpp>
#include <headcount/sample.hpp>

#include "definitions.hpp"

namespace headcount::testing {
namespace {

/// Every value in `instance`, under the names of `gen::ranges`.
std::multimap<std::string_view, Number> values_by_field(const Instance& instance) {
  std::multimap<std::string_view, Number> values{
      {"periods", instance.horizon()},
      {"initial_staff", instance.initial_staff()},
      {"discount", instance.discount()},
      {"repeat_from", instance.repeat_from().value_or(1)},
      {"need_scenarios", instance.data().need_scenarios.size()},
      {"cover", instance.data().cover.size()},
      {"lead_time", instance.lead_time()},
      {"regimes", instance.data().regimes.size()}};
  for (const Period& period : instance.periods()) {
    values.insert({{"required_staff", period.required_staff},
                   {"turnover", period.turnover},
                   {"fixed_cost", period.fixed_cost},
                   {"hire_cost", period.hire_cost},
                   {"salary", period.salary},
                   {"penalty", period.penalty},
                   {"hire_limit", period.hire_limit.value_or(0)},
                   {"acceptance", period.acceptance},
                   {"workload_turnover", period.workload_turnover},
                   {"forecast_error", period.forecast_error},
                   {"service_level", period.service_level.value_or(0)},
                   {"dismissal_cost", period.dismissal_cost.value_or(0)}});
  }
  for (const Shock& shock : instance.data().turnover_shocks) {
    values.emplace("shock_factor", shock.factor);
  }
  return values;
}

gen::InstanceOptions any_family() {
  gen::InstanceOptions options{.max_periods = 3, .max_need = *rc::gen::element<Level>(0, 1, 6)};
  for (const char* const field :
       {"hire_limit", "acceptance", "workload_turnover", "turnover_shocks", "repeat_from",
        "forecast_error", "need_scenarios", "cover", "lead_time", "service_level", "dismissal_cost",
        "regimes", "rising_fixed_cost"}) {
    if (*rc::gen::element(0, 1) == 1) {
      gen::allow(options, field);
    }
  }
  return options;
}

void assert_in_family(const Instance& instance, const gen::InstanceOptions& options) {
  const std::vector<gen::FieldRange> ranges = gen::ranges(options);
  for (const std::string_view field : extensions(instance)) {
    RC_ASSERT(std::any_of(ranges.begin(), ranges.end(), [&](const gen::FieldRange& range) {
      return range.name == (field == "turnover_shocks"  ? "shock_factor"
                            : field == "incoming_staff" ? "lead_time"
                            : field == "initial_regime" ? "regimes"
                                                        : field);
    }));
  }
  for (std::size_t t = 1; t <= instance.horizon(); ++t) {
    RC_ASSERT(options.fixed_cost_may_rise ||
              detail::translate(instance).fixed_cost_does_not_rise(t));
  }
}

std::uint64_t any_seed() {
  return *rc::gen::noShrink(rc::gen::resize(100, rc::gen::arbitrary<std::uint64_t>()));
}

}  // namespace

TEST_CASE("Draws and their neighbours keep to the stated ranges and have an optimum") {
  for_all(150, [] {
    const gen::InstanceOptions options = any_family();
    std::uint64_t next_seed = any_seed();
    Instance instance = gen::draw_instance(options, next_seed);
    for (int step = 0; step < 30; ++step) {
      assert_in_family(instance, options);
      const auto values = values_by_field(instance);
      for (const gen::FieldRange& range : gen::ranges(options)) {
        const auto [first, last] = values.equal_range(range.name);
        RC_ASSERT(first != last);
        for (auto each = first; each != last; ++each) {
          const auto& [field, value] = *each;
          if (value < range.from || range.to < value) {
            RC_FAIL(std::string(field) + " is " + value.to_string() + " in " +
                    rc::toString(instance));
          }
        }
      }
      const Instance next = gen::nearby_instance(instance, options, ++next_seed);
      RC_ASSERT(rc::toString(next) != rc::toString(instance) ||
                next.data().turnover_shocks != instance.data().turnover_shocks ||
                next.data().need_scenarios != instance.data().need_scenarios);
      instance = next;
    }
    RC_ASSERT(solve(instance, Double{}).policy.size() ==
              instance.horizon() * instance.regime_count());
  });
}

TEST_CASE("Simpler instances stay in the family and lead to the plainest plan") {
  for_all(30, [] {
    const gen::InstanceOptions options = any_family();
    Instance instance = gen::draw_instance(options, any_seed());
    for (std::vector<Instance> simpler = gen::simpler_instances(instance, options);
         !simpler.empty(); simpler = gen::simpler_instances(instance, options)) {
      for (const Instance& each : simpler) {
        assert_in_family(each, options);
        RC_ASSERT(gen::complexity(each) < gen::complexity(instance));
      }
      instance = simpler.front();
    }
    RC_ASSERT(instance.horizon() == 1U);
    RC_ASSERT(instance.period(1).required_staff == 0);
    RC_ASSERT(extensions(instance).empty());
  });
}

TEST_CASE("The sampler names what it refuses") {
  gen::InstanceOptions options;
  CHECK_THROWS_WITH(gen::allow(options, "salary"),
                    "the field to draw is \"salary\", but must be one of hire_limit, acceptance, "
                    "workload_turnover, turnover_shocks, repeat_from, forecast_error, "
                    "need_scenarios, cover, lead_time, service_level, dismissal_cost, regimes, "
                    "rising_fixed_cost");
  CHECK_THROWS_AS(gen::draw_instance({.max_periods = 0}, 1), InputError);
  CHECK_THROWS_AS(gen::ranges({.max_need = -1}), InputError);
}

}  // namespace headcount::testing
