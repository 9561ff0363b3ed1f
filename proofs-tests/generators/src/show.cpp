#include <iomanip>
#include <map>
#include <sstream>
#include <string>

#include <headcount/generators.hpp>

namespace headcount {
namespace {

std::string json(Level level) { return std::to_string(level); }

/// Most JSON readers round a number to double, so only a short decimal goes without quotes.
std::string json(const Number& number) {
  const std::string text = number.to_string();
  return text.size() <= 15 && text.find_first_of("/e") == std::string::npos ? text
                                                                            : '"' + text + '"';
}

template <class Value>
std::string json(const std::optional<Value>& value) {
  return value ? json(*value) : "null";
}

std::string json_text(const std::string& text) {
  std::ostringstream out;
  out << std::quoted(text);
  return out.str();
}

std::string json(const Regime& regime);

template <class Outcome>
requires requires(Outcome outcome) { outcome.probability; }
std::string json(const Outcome& outcome) {
  return R"({"factor": )" + json(outcome.factor) + R"(, "probability": )" +
         json(outcome.probability) + '}';
}

std::string json(const CoverTier& tier) {
  return R"({"share": )" + json(tier.share) + R"(, "factor": )" + json(tier.factor) + '}';
}

template <class Value>
std::string json(const std::vector<Value>& values) {
  std::string text;
  for (const Value& value : values) {
    text.append(text.empty() ? "" : ", ").append(json(value));
  }
  return '[' + text + ']';
}

std::string json(const Regime& regime) {
  return R"({"name": )" + json_text(regime.name) + R"(, "need_factor": )" +
         json(regime.need_factor) + R"(, "turnover_factor": )" + json(regime.turnover_factor) +
         R"(, "next": )" + json(regime.next) + '}';
}

template <class PerPeriodValues>
requires requires(PerPeriodValues each) { each.values; }
std::string json(const PerPeriodValues& each) {
  return each.values.size() == 1 ? json(each.values.front()) : json(each.values);
}

}  // namespace

void showValue(const Instance& instance, std::ostream& out) {
  const InstanceData& data = instance.data();
  out << R"({"required_staff": )" << json(data.required_staff)  //
      << R"(, "turnover": )" << json(data.turnover)             //
      << R"(, "fixed_cost": )" << json(data.fixed_cost)         //
      << R"(, "hire_cost": )" << json(data.hire_cost)           //
      << R"(, "salary": )" << json(data.salary)                 //
      << R"(, "penalty": )" << json(data.penalty)               //
      << R"(, "initial_staff": )" << json(data.initial_staff)   //
      << R"(, "discount": )" << json(data.discount);
  const std::map<std::string_view, std::string> fields{
      {"hire_limit", json(data.hire_limit)},
      {"acceptance", json(data.acceptance)},
      {"workload_turnover", json(data.workload_turnover)},
      {"turnover_shocks", json(data.turnover_shocks)},
      {"repeat_from", std::to_string(data.repeat_from.value_or(0))},
      {"forecast_error", json(data.forecast_error)},
      {"need_scenarios", json(data.need_scenarios)},
      {"cover", json(data.cover)},
      {"lead_time", std::to_string(data.lead_time)},
      {"incoming_staff", json(data.incoming_staff)},
      {"service_level", json(data.service_level)},
      {"dismissal_cost", json(data.dismissal_cost)},
      {"regimes", json(data.regimes)},
      {"initial_regime", json_text(data.initial_regime)}};
  for (const std::string_view field : extensions(instance)) {
    out << R"(, ")" << field << R"(": )" << fields.at(field);
  }
  out << '}';
}

void showValue(const Number& number, std::ostream& out) { out << number.to_string(); }

void gen::showValue(const KConvexFunction& function, std::ostream& out) {
  out << "K = " << function.K << ", f = ";
  rc::show(function.values, out);
}

}  // namespace headcount
