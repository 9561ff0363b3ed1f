#include <utility>

#include <headcount/detail/floating_point.hpp>
#include <headcount/json.hpp>
#include <headcount/write.hpp>

namespace headcount {

Json label_json(const Instance& instance, std::size_t index) {
  const std::vector<std::string>& labels = instance.data().labels;
  return labels.empty() ? Json::absent() : Json(labels.at(index));
}

Json regime_json(const Instance& instance, std::size_t index) {
  const std::vector<Regime>& regimes = instance.data().regimes;
  return regimes.empty() ? Json::absent() : Json(regimes.at(index).name);
}

Json policy_json(const Instance& instance, const Policy& policy) {
  validate(policy, instance);
  Json list = Json::array();
  list.reserve(policy.size());
  const std::size_t per_period = policy.size() / instance.horizon();
  for (std::size_t i = 0; i < policy.size(); ++i) {
    const PeriodPolicy& decision = policy[i];
    Json entry = Json::object();
    entry.reserve(4);
    entry.add("period", i / per_period + 1);
    entry.add("label", label_json(instance, i / per_period));
    if (per_period == instance.data().regimes.size()) {
      entry.add("regime", regime_json(instance, i % per_period));
    }
    entry.add("s", decision.is_s_S() ? Json(decision.s) : Json());
    entry.add("S", decision.is_s_S() ? Json(decision.S) : Json());
    if (!decision.is_s_S()) {
      Json rules = Json::array();
      for (const auto& [from, to, target] : decision.rules) {
        rules.push(Json::object({{"from", from}, {"to", to}, {"hire_up_to", target}}));
      }
      entry.add("rules", std::move(rules));
    }
    if (!decision.dismissals.empty()) {
      Json rules = Json::array();
      for (const auto& [from, to, target] : decision.dismissals) {
        rules.push(Json::object({{"from", from}, {"to", to}, {"down_to", target}}));
      }
      entry.add("dismissals", std::move(rules));
    }
    list.push(std::move(entry));
  }
  return list;
}

Json summary_json(const Instance& instance, std::string_view arithmetic, double expected_cost) {
  Json summary = Json::object();
  summary.reserve(8);
  summary.add("name", instance.name());
  summary.add("arithmetic", arithmetic);
  summary.add("expected_cost", expected_cost);
  return summary;
}

Json summary_json(const Instance& instance, const CertifiedSolution& solution) {
  const auto [low, high] = solution.expected_cost_bounds;
  Json summary = summary_json(instance, "certified", solution.expected_cost);
  summary.add("certified", solution.certified);
  summary.add("expected_cost_bounds",
              Json::array({decimal_lower_bound(low), decimal_upper_bound(high)}));
  summary.add("max_loss", decimal_upper_bound(solution.max_loss));
  return summary;
}

namespace {

std::string with_policy(Json summary, const Instance& instance, const Policy& policy) {
  summary.add("policy", policy_json(instance, policy));
  const std::vector<std::string> warnings = review(instance, {}, {&policy});
  if (!warnings.empty()) {
    summary.add("warnings", Json::array({warnings.begin(), warnings.end()}));
  }
  return summary.dump();
}

}  // namespace

std::string to_json(const Instance& instance, const CertifiedSolution& solution) {
  const detail::DefaultFloatingPoint floating_point;
  return with_policy(summary_json(instance, solution), instance, solution.policy);
}

std::string to_json(const Instance& instance, const Solution<double>& solution) {
  const detail::DefaultFloatingPoint floating_point;
  return with_policy(summary_json(instance, "double", solution.expected_cost), instance,
                     solution.policy);
}

}  // namespace headcount
