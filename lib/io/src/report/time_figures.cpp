#include <algorithm>
#include <optional>

#include "report/chart.hpp"
#include "report/figures.hpp"

namespace headcount::detail {

std::string staff_figure(const Outlook& outlook) {
  const std::size_t horizon = outlook.periods.size();
  std::vector<std::optional<double>> need(horizon);
  std::vector<std::optional<double>> s(horizon);
  std::vector<std::optional<double>> S(horizon);
  std::vector<Point> staff;
  std::vector<double> all;
  for (std::size_t i = 0; i < horizon; ++i) {
    need[i] = static_cast<double>(outlook.instance.periods()[i].required_staff);
    staff.push_back({static_cast<double>(i + 1), outlook.periods[i].expected_staff});
    if (const PeriodPolicy& decision = outlook.policy[i]; decision.s > 0) {
      s[i] = static_cast<double>(decision.s);
      S[i] = static_cast<double>(decision.S);
    }
    for (const std::optional<double>& level : {need[i], s[i], S[i]}) {
      all.push_back(level.value_or(staff.back().y));
    }
    all.push_back(staff.back().y);
  }
  const auto [low, high] = std::minmax_element(all.begin(), all.end());
  Chart chart(period_axis(outlook.labels), number_axis("Staff", *low, *high, 1));
  chart.steps(need, "need");
  chart.steps(s, "trigger");
  chart.steps(S, "target");
  chart.line(staff, "staff");
  if (horizon <= 26) {
    for (const Point& point : staff) {
      chart.dot(point, "staff");
    }
  }
  chart.key("Need", "need");
  chart.key("s: hire below", "trigger");
  chart.key("S: hire up to", "target");
  chart.key("Expected staff", "staff");
  const bool gaps = std::find(s.begin(), s.end(), std::nullopt) != s.end();
  return chart.figure(
      "Staff over time",
      std::string("Expected staff are those who stay to the end of the period.") +
          (gaps ? " A gap in s and S is a period with no hiring, or with several rules." : ""));
}

std::string cost_figure(const Outlook& outlook) {
  const std::vector<double> zero(outlook.periods.size());
  std::vector<double> salary;
  std::vector<double> with_hiring;
  std::vector<double> total;
  for (const PeriodForecast& period : outlook.periods) {
    salary.push_back(period.salary_cost);
    with_hiring.push_back(salary.back() + period.hiring_cost);
    total.push_back(with_hiring.back() + period.shortage_cost);
  }
  Chart chart(period_axis(outlook.labels),
              number_axis("Expected cost", 0, *std::max_element(total.begin(), total.end())));
  chart.bars(zero, salary, "salary");
  chart.bars(salary, with_hiring, "hiring");
  chart.bars(with_hiring, total, "shortage");
  chart.key("Salary", "salary");
  chart.key("Hiring", "hiring");
  chart.key("Shortage", "shortage");
  return chart.figure(
      "Where the cost goes",
      std::string("Hiring is the fixed cost and the cost of each hire.") +
          (outlook.instance.discount() < 1 ? " Costs are discounted to the first period." : ""));
}

std::string risk_figure(const Outlook& outlook) {
  std::vector<double> risk;
  for (const PeriodForecast& period : outlook.periods) {
    risk.push_back(std::clamp(100 * period.shortage_probability, 0.0, 100.0));
  }
  const double highest = std::max(1.0, *std::max_element(risk.begin(), risk.end()));
  Chart chart(period_axis(outlook.labels), number_axis("Chance of a shortage", 0, highest, 0, "%"));
  chart.bars(std::vector<double>(risk.size()), risk, "shortage");
  chart.key("Fewer staff than needed", "shortage");
  return chart.figure(
      "Shortage risk",
      "Being one person short counts too. The table gives the expected number short.");
}

}  // namespace headcount::detail
