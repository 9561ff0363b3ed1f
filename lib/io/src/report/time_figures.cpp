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
  std::vector<Point> committed;
  std::vector<double> all;
  // Under a lead time s and S do not count the staff at work, and each regime has its own.
  const bool waits = outlook.has("lead_time");
  const bool has_pairs = !waits && outlook.policy.size() == horizon;
  for (std::size_t i = 0; i < horizon; ++i) {
    need[i] = static_cast<double>(outlook.instance.periods()[i].required_staff);
    staff.push_back({static_cast<double>(i + 1), outlook.periods[i].expected_staff});
    if (const PeriodPolicy& decision = outlook.policy[i]; has_pairs && decision.s > 0) {
      s[i] = static_cast<double>(decision.s);
      S[i] = static_cast<double>(decision.S);
    }
    for (const std::optional<double>& level : {need[i], s[i], S[i]}) {
      all.push_back(level.value_or(staff.back().y));
    }
    all.push_back(staff.back().y);
    if (waits) {
      committed.push_back({staff.back().x, outlook.periods[i].expected_committed_staff});
      all.push_back(committed.back().y);
    }
  }
  const auto [low, high] = std::minmax_element(all.begin(), all.end());
  Chart chart(period_axis(outlook.labels), number_axis("Staff", *low, *high, 1));
  chart.steps(need, "need");
  chart.key("Need", "need");
  const bool shows_pairs =
      std::ranges::any_of(s, [](const std::optional<double>& level) { return level.has_value(); });
  if (shows_pairs) {
    chart.steps(s, "trigger");
    chart.steps(S, "target");
    chart.key("s: hire below", "trigger");
    chart.key("S: hire up to", "target");
  }
  if (waits) {
    chart.line(committed, "target");
    chart.key("Expected committed staff", "target");
  }
  chart.line(staff, "staff");
  if (horizon <= 26) {
    for (const Point& point : staff) {
      chart.dot(point, "staff");
    }
  }
  chart.key(waits ? "Expected staff at work" : "Expected staff", "staff");
  const bool gaps = shows_pairs && std::find(s.begin(), s.end(), std::nullopt) != s.end();
  return chart.figure(
      "Staff over time",
      std::string("Expected staff are those who stay to the end of the period.") +
          (gaps ? " A gap in s and S is a period with no hiring, or with several rules." : ""));
}

std::string cost_figure(const Outlook& outlook) {
  const std::vector<double> zero(outlook.periods.size());
  std::vector<double> salary;
  std::vector<double> with_hiring;
  std::vector<double> with_shortage;
  std::vector<double> total;
  for (const PeriodForecast& period : outlook.periods) {
    salary.push_back(period.salary_cost);
    with_hiring.push_back(salary.back() + period.hiring_cost);
    with_shortage.push_back(with_hiring.back() + period.shortage_cost);
    total.push_back(with_shortage.back() + period.dismissal_cost);
  }
  Chart chart(period_axis(outlook.labels),
              number_axis("Expected cost", 0, *std::max_element(total.begin(), total.end())));
  chart.bars(zero, salary, "salary");
  chart.bars(salary, with_hiring, "hiring");
  chart.bars(with_hiring, with_shortage, "shortage");
  chart.key("Salary", "salary");
  chart.key("Hiring", "hiring");
  chart.key(outlook.has("cover") ? "Shortage and cover" : "Shortage", "shortage");
  if (outlook.has("dismissal_cost")) {
    chart.bars(with_shortage, total, "dismissal");
    chart.key("Dismissals", "dismissal");
  }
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
  double highest = std::max(1.0, *std::max_element(risk.begin(), risk.end()));
  std::vector<std::optional<double>> allowed;
  for (const Period& period : outlook.instance.periods()) {
    const double level = period.service_level.value_or(0).to_double();
    allowed.push_back(level > 0 ? std::optional(100 * (1 - level)) : std::nullopt);
    highest = std::max(highest, allowed.back().value_or(0));
  }
  Chart chart(period_axis(outlook.labels), number_axis("Chance of a shortage", 0, highest, 0, "%"));
  chart.bars(std::vector<double>(risk.size()), risk, "shortage");
  chart.key("Fewer staff than needed", "shortage");
  if (outlook.has("service_level")) {
    chart.steps(allowed, "curve");
    chart.key("What the service level allows", "curve");
  }
  return chart.figure(
      "Shortage risk",
      "Being one person short counts too. The table gives the expected number short.");
}

}  // namespace headcount::detail
