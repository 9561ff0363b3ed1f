#include "frame/comparison.hpp"

#include <string>

#include <headcount/result_json.hpp>
#include <headcount/words.hpp>

namespace headcount::cli {

void compare_with_optimum(const Job& job, const Policy& policy, front::Arithmetic arithmetic,
                          Result& result) {
  const Pricing pricing = price_in(arithmetic, job.instance, policy, job.control);
  if (!pricing.optimal_cost) {
    result.notes.push_back("There is no optimal cost to compare with: " + pricing.why_no_optimum);
  }
  const Json figures = pricing_json(pricing, arithmetic.name(), arithmetic.digits);
  const bool has_decimals = figures.find("expected_cost_decimal") != nullptr;
  for (const std::string& key : figures.keys()) {
    const Json value = member_of(figures, key);
    const std::string cost = key.substr(0, key.rfind('_'));
    if (key.ends_with("_cost")) {
      const auto& bounds =
          key == "expected_cost" ? pricing.expected_cost_bounds : pricing.optimal_cost_bounds;
      const double figure = to_double(key == "expected_cost" ? pricing.expected_cost
                                                             : pricing.optimal_cost.value_or(0));
      const std::string proved = bounds ? show_proved_cost(figure, *bounds) : show_cost(figure);
      const bool is_range = proved != show_cost(figure);
      result.add(key, value, has_decimals || is_range ? for_programs : everywhere, Style::cost);
      if (is_range) {
        result.add(key + "_range", Json(proved), as_table, Style::plain, cost + " cost");
      }
    } else if (key.ends_with("_decimal")) {
      result.add(key, value, everywhere, Style::digits, key.substr(0, key.find('_')) + " cost");
    } else if (key.ends_with("_bounds")) {
      result.add(key, value, as_json);
      result.add(cost + "_low", value.has_value() ? value.items().front() : Json(), as_csv);
      result.add(cost + "_high", value.has_value() ? value.items().back() : Json(), as_csv);
    } else if (key == "gap_percent") {
      result.add(key, value, everywhere, Style::percent, "gap");
    } else {
      result.add(key, value, key == "arithmetic" ? for_programs : everywhere);
    }
  }
}

}  // namespace headcount::cli
