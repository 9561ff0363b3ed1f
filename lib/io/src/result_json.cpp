#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>
#include <variant>

#include <headcount/detail/floating_point.hpp>
#include <headcount/result_json.hpp>

namespace headcount {
namespace {

Json bounds_json(const std::optional<Interval>& bounds) {
  return bounds ? Json::array({decimal_lower_bound(bounds->low), decimal_upper_bound(bounds->high)})
                : Json();
}

Json period_json(const Instance& instance, std::size_t index) {
  return Json::object({{"period", index + 1}, {"label", label_json(instance, index)}});
}

Json place_json(const ConvexityWitness& at) {
  return Json::object({{"x", at.x}, {"a", at.a}, {"b", at.b}});
}
Json place_json(const LevelWitness& at) { return Json::object({{"x", at.x}}); }
Json place_json(const ShapeWitness& at) {
  return Json::object({{"x", at.x}, {"hire_up_to", at.hire_up_to}, {"expected", at.expected}});
}

Json parts_json(bool cost, bool policy, Json neither) {
  if (cost) {
    return policy ? "both" : "cost";
  }
  return policy ? Json("policy") : std::move(neither);
}

Json keys_json(const std::vector<std::string>& keys) {
  return Json::array(std::vector<Json>(keys.begin(), keys.end()));
}

}  // namespace

Json summary_json(const Instance& instance, std::string_view arithmetic, const Rational& cost,
                  int digits) {
  Json summary = summary_json(instance, arithmetic, to_double(cost));
  summary.add("expected_cost_decimal", to_decimal(cost, digits));
  if (arithmetic == "exact") {
    summary.add("expected_cost_exact", cost.str());
  }
  return summary;
}

Json pricing_json(const Pricing& pricing, std::string_view arithmetic, int digits) {
  Json result = Json::object({{"arithmetic", arithmetic}});
  const auto add_costs = [&](const std::string& suffix, auto spell) {
    result.add("expected_cost" + suffix, spell(pricing.expected_cost));
    result.add("optimal_cost" + suffix,
               pricing.optimal_cost ? Json(spell(*pricing.optimal_cost)) : Json());
  };
  add_costs("", [](const Rational& cost) { return to_double(cost); });
  if (arithmetic == "mpfr" || arithmetic == "exact") {
    add_costs("_decimal", [digits](const Rational& cost) { return to_decimal(cost, digits); });
  }
  result.add("gap_percent", pricing.gap_percent);
  if (arithmetic == "exact") {
    add_costs("_exact", [](const Rational& cost) { return cost.str(); });
  } else if (arithmetic == "certified") {
    result.add("expected_cost_bounds", bounds_json(pricing.expected_cost_bounds));
    result.add("optimal_cost_bounds", bounds_json(pricing.optimal_cost_bounds));
  }
  return result;
}

Json forecast_json(const Instance& instance, const std::vector<PeriodForecast>& periods) {
  Json list = Json::array();
  for (std::size_t i = 0; i < periods.size(); ++i) {
    const PeriodForecast& period = periods[i];
    Json row = period_json(instance, i);
    row.add("required_staff", instance.period(i + 1).required_staff);
    row.add("hiring_probability", period.hiring_probability);
    row.add("shortage_probability", period.shortage_probability);
    row.add("expected_hires", period.expected_hires);
    row.add("expected_staff_after_hiring", period.expected_staff_after_hiring);
    row.add("expected_staff", period.expected_staff);
    row.add("expected_shortage", period.expected_shortage);
    row.add("hiring_cost", period.hiring_cost);
    row.add("salary_cost", period.salary_cost);
    row.add("shortage_cost", period.shortage_cost);
    row.add("expected_dismissals", period.expected_dismissals);
    row.add("dismissal_cost", period.dismissal_cost);
    if (!instance.data().cover.empty()) {
      row.add("expected_cover", Json::array(std::vector<Json>(period.expected_cover.begin(),
                                                              period.expected_cover.end())));
    }
    if (instance.lead_time() > 0) {
      row.add("expected_committed_staff", period.expected_committed_staff);
    }
    list.push(std::move(row));
  }
  return list;
}

Json simulation_json(const SimulationOptions& options, const Simulation& sample) {
  Json percentiles = Json::object();
  for (const std::size_t k : {1U, 5U, 25U, 50U, 75U, 95U, 99U}) {
    percentiles.add(std::to_string(k), sample.percentiles[k]);
  }
  const auto [low, high] = sample.confidence_interval;
  return Json::object({{"runs", options.runs},
                       {"seed", options.seed},
                       {"mean", sample.mean},
                       {"standard_deviation", sample.standard_deviation},
                       {"standard_error", sample.standard_error},
                       {"confidence_interval", Json::array({low, high})},
                       {"percentiles", std::move(percentiles)}});
}

// The shortest decimal of a double is within half a unit in its last place, which is at most
// max(|value|, least normal) epsilon / 2. The next double up covers the rounding of the sum.
double error_as_printed(const Table<double>& table) {
  const detail::DefaultFloatingPoint floating_point;
  using Limits = std::numeric_limits<double>;
  double largest = 0;
  for (const auto& [y, g, L, G, C] : table.rows) {
    largest = std::max({largest, std::abs(g), std::abs(L), std::abs(G), std::abs(C)});
  }
  if (largest == 0) {
    return decimal_upper_bound(table.error);
  }
  const double printing = std::max(largest * (Limits::epsilon() / 2), Limits::denorm_min());
  return decimal_upper_bound(std::nextafter(table.error + printing, Limits::infinity()));
}

Json witness_json(const std::optional<ClaimWitness>& witness) {
  const auto with_amount = [](const auto& at) {
    Json object = place_json(at);
    object.add("amount", at.amount.str());
    return object;
  };
  return witness ? std::visit(with_amount, *witness) : Json();
}

Json claims_json(const std::vector<Claim>& claims) { return claims_json(claims, {}); }

Json claims_json(const std::vector<Claim>& claims, const std::vector<Regime>& regimes) {
  Json list = Json::array();
  for (const Claim& claim : claims) {
    list.push(Json::object(
        {{"name", claim.name},
         {"source", claim.source},
         {"statement", claim.statement},
         {"period", claim.period},
         {"regime", regimes.empty() ? Json::absent() : Json(regimes.at(claim.regime).name)},
         {"range", Json::object({{"from", claim.range.from}, {"to", claim.range.to}})},
         {"holds", claim.holds()},
         {"hypothesis_met", claim.hypothesis_met},
         {"witness", witness_json(claim.witness)}}));
  }
  return Json::object({{"holds", std::ranges::all_of(claims, &Claim::holds)},
                       {"hypotheses_met", std::ranges::all_of(claims, &Claim::hypothesis_met)},
                       {"claims", std::move(list)}});
}

Json audit_json(const AuditReport& report, double tolerance) {
  Json list = Json::array();
  for (const AuditEntry& entry : report.entries) {
    const std::string reason =
        entry.reason + (entry.explanation.empty() ? "" : ": ") + entry.explanation;
    list.push(
        Json::object({{"instance", list.items().size() + 1},
                      {"name", entry.name},
                      {"passed", entry.passed},
                      {"optimal_cost", entry.optimal_cost},
                      {"claimed_cost", entry.claimed_cost},
                      {"cost_error", entry.cost_error},
                      {"policy_cost", entry.policy_cost},
                      {"policy_loss", entry.policy_loss},
                      {"reason", entry.passed ? Json() : Json(reason)},
                      {"checked", parts_json(entry.cost_checked, entry.policy_checked, "nothing")},
                      {"unread_keys", keys_json(entry.unread_keys)}}));
  }
  return Json::object(
      {{"passed", report.passed}, {"tolerance", tolerance}, {"instances", std::move(list)}});
}

Json attempts_json(const std::vector<Instance>& instances,
                   const std::vector<ProofAttempt>& attempts) {
  Json list = Json::array();
  for (std::size_t i = 0; i < attempts.size(); ++i) {
    const ProofAttempt& attempt = attempts[i];
    const std::optional<Proof>& proof = attempt.proof;
    const std::optional<Mistake>& mistake = attempt.mistake;
    list.push(
        Json::object({{"instance", i + 1},
                      {"name", instances.at(i).name()},
                      {"given", parts_json(attempt.cost_given, attempt.policy_given, nullptr)},
                      {"right", proof.has_value()},
                      {"cost_low", proof ? Json::number(proof->low.to_string()) : Json()},
                      {"cost_high", proof ? Json::number(proof->high.to_string()) : Json()},
                      {"period", mistake ? Json(mistake->period) : Json()},
                      {"staff", mistake ? Json(mistake->staff) : Json()},
                      {"reason", proof ? Json() : Json(attempt.reason)},
                      {"unread_keys", keys_json(attempt.unread_keys)}}));
  }
  return list;
}

Json approximation_json(const Instance& instance, const milp::Approximation& approximation,
                        const milp::Comparison& comparison) {
  Json plan = Json::array();
  for (std::size_t i = 0; i < approximation.plan.size(); ++i) {
    const milp::PlannedPeriod& period = approximation.plan[i];
    Json row = period_json(instance, i);
    row.add("hires", period.hires);
    row.add("staff_after_hiring", period.staff_after_hiring);
    row.add("expected_staff", period.expected_staff);
    row.add("expected_shortage", period.expected_shortage);
    plan.push(std::move(row));
  }
  const Policy& policy = approximation.policy;
  return Json::object({{"optimal_cost", comparison.optimum.expected_cost},
                       {"certified", comparison.optimum.certified},
                       {"milp_objective", approximation.objective},
                       {"milp_gap_percent", comparison.milp_gap},
                       {"policy_cost", comparison.policy_cost},
                       {"gap_percent", comparison.policy_gap},
                       {"policy", policy.empty() ? Json() : policy_json(instance, policy)},
                       {"plan", std::move(plan)}});
}

}  // namespace headcount
