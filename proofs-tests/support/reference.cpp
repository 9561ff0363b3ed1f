#include "reference.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <stdexcept>

namespace headcount::testing {
namespace {

using Json = nlohmann::json;

std::string text(const Json& value) {
  return value.is_string() ? value.get<std::string>() : value.dump();
}

PerPeriod per_period(const Json& values) {
  PerPeriod result;
  for (const Json& value : values) {  // A lone value iterates as itself.
    result.values.push_back(Number::parse(text(value)));
  }
  return result;
}

OptionalPerPeriod where_given(const Json& values) {
  OptionalPerPeriod result;
  for (const Json& value : values) {
    result.values.push_back(value.is_null() ? std::nullopt
                                            : std::optional(Number::parse(text(value))));
  }
  return result;
}

std::vector<Regime> regimes(const Json& list) {
  std::vector<Regime> result;
  for (const Json& regime : list) {
    result.push_back({regime["name"], Number::parse(text(regime.value("need_factor", Json(1)))),
                      Number::parse(text(regime.value("turnover_factor", Json(1)))),
                      per_period(regime["next"]).values});
  }
  return result;
}

template <class Pair>
std::vector<Pair> pairs(const Json& list, const char* first, const char* second) {
  std::vector<Pair> result;
  for (const Json& entry : list) {
    result.push_back({Number::parse(text(entry[first])), Number::parse(text(entry[second]))});
  }
  return result;
}

Policy policy(const Json& periods) {
  Policy result;
  for (const Json& period : periods) {
    if (!period["s"].is_null()) {
      result.push_back({period["s"], period["S"]});
      continue;
    }
    result.push_back({-1, -1});
    for (const Json& rule : period["rules"]) {
      result.back().rules.push_back({rule["from"], rule["to"], rule["hire_up_to"]});
    }
  }
  return result;
}

std::string cost(const Json& answer) {
  for (const char* key : {"expected_cost_exact", "expected_cost_decimal"}) {
    if (answer.contains(key)) {
      return answer[key];
    }
  }
  return text(answer.at("expected_cost"));
}

}  // namespace

Instance parse_instance(const std::string& json) {
  const Json data = Json::parse(json);
  HireLimits limits;
  for (const Json& limit : data.value("hire_limit", Json())) {
    limits.values.push_back(limit.is_null() ? std::nullopt : std::optional(limit.get<Level>()));
  }
  return Instance({.name = data.value("name", ""),
                   .required_staff = data["required_staff"].get<std::vector<Level>>(),
                   .turnover = per_period(data["turnover"]),
                   .fixed_cost = per_period(data["fixed_cost"]),
                   .hire_cost = per_period(data["hire_cost"]),
                   .salary = per_period(data["salary"]),
                   .penalty = per_period(data.value("penalty", Json())),
                   .initial_staff = data.value("initial_staff", 0),
                   .discount = Number::parse(text(data.value("discount", Json(1)))),
                   .hire_limit = limits,
                   .acceptance = per_period(data.value("acceptance", Json(1))),
                   .workload_turnover = per_period(data.value("workload_turnover", Json(0))),
                   .turnover_shocks =
                       pairs<Shock>(data.value("turnover_shocks", Json()), "factor", "probability"),
                   .repeat_from = data.contains("repeat_from")
                                      ? std::optional(data["repeat_from"].get<std::size_t>())
                                      : std::nullopt,
                   .forecast_error = per_period(data.value("forecast_error", Json(0))),
                   .need_scenarios = pairs<NeedScenario>(data.value("need_scenarios", Json()),
                                                         "factor", "probability"),
                   .cover = pairs<CoverTier>(data.value("cover", Json()), "share", "factor"),
                   .lead_time = data.value("lead_time", std::size_t{0}),
                   .incoming_staff = data.value("incoming_staff", std::vector<Level>{}),
                   .service_level = where_given(data.value("service_level", Json())),
                   .dismissal_cost = where_given(data.value("dismissal_cost", Json())),
                   .regimes = regimes(data.value("regimes", Json())),
                   .initial_regime = data.value("initial_regime", "")});
}

std::vector<Reference> references(const std::string& set) {
  const std::string stem = HEADCOUNT_SOURCE_DIR "/proofs-tests/data/" + set;
  std::ifstream instances(stem + ".jsonl");
  std::ifstream answers(stem + "-expected.jsonl");
  std::vector<Reference> result;
  for (std::string instance, line; getline(instances, instance) && getline(answers, line);) {
    const Json answer = Json::parse(line);
    result.push_back({parse_instance(instance), policy(answer.value("policy", Json())),
                      cost(answer), answer.value("milp_objective", 0.0),
                      answer.value("offers", std::vector<std::vector<Level>>{}),
                      answer.value("first_change", 0)});
    for (const Json& period : answer.value("changes", Json())) {
      for (const Json& regime : period) {
        result.back().offers.push_back(regime.get<std::vector<Level>>());
      }
    }
  }
  if (result.empty()) {
    throw std::runtime_error("no reference data at " + stem);
  }
  return result;
}

Reference reference(const std::string& set, const std::string& name) {
  for (Reference& candidate : references(set)) {
    if (candidate.instance.name() == name) {
      return candidate;
    }
  }
  throw std::runtime_error("no reference instance " + name);
}

}  // namespace headcount::testing
