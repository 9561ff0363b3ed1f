#include <fmt/format.h>

#include <algorithm>

#include <headcount/words.hpp>
#include <headcount/write.hpp>

#include "report/figures.hpp"
#include "report/markup.hpp"
#include "report/style.hpp"

namespace headcount {
namespace {

using detail::escaped;
using detail::grouped;
using detail::Outlook;

std::string money(double cost) {
  return grouped(cost >= 1e5 && cost < 1e15 ? fmt::format("{:.0f}", cost) : show_cost(cost));
}

std::string people(double count) {
  return grouped(fmt::format("{:.{}f}", count, count < 1e4 ? 1 : 0));
}

std::string count_of(Level staff) { return grouped(std::to_string(staff)); }

std::string headline(const Outlook& outlook, const CertifiedSolution& solution) {
  const Level start = outlook.instance.initial_staff();
  const Level hires = outlook.policy[0].staff_after_hiring(start) - start;
  std::string html = fmt::format(
      "<p class=\"lead\">In {}{}: {}. You start with {}, so <b>hire {} now</b>.</p>\n"
      "<p class=\"small\">{}</p>\n<dl>\n<div><dt>Expected cost</dt><dd>{}</dd></div>\n",
      outlook.instance.data().labels.empty() ? "period " : "", escaped(outlook.labels[0]),
      in_words(outlook.policy[0], count_of), count_of(start),
      hires == 0 ? "nobody" : count_of(hires), certificate_in_words(solution),
      money(solution.expected_cost));
  const auto add_part = [&](const char* name, const char* style, double PeriodForecast::*part) {
    double sum = 0;
    for (const PeriodForecast& period : outlook.periods) {
      sum += period.*part;
    }
    const double share = solution.expected_cost > 0 ? sum / solution.expected_cost : 0;
    html += fmt::format("<div><dt><i class=\"{}\"></i>{}, {}</dt><dd>{}</dd></div>\n", style, name,
                        escaped(show_chance(share)), money(sum));
  };
  add_part("Salary", "salary", &PeriodForecast::salary_cost);
  add_part("Hiring", "hiring", &PeriodForecast::hiring_cost);
  add_part("Shortage", "shortage", &PeriodForecast::shortage_cost);
  return html + "</dl>\n";
}

// A table whose first `worded` columns are words, and whose others are figures.
class HtmlTable {
 public:
  HtmlTable(const std::vector<std::string>& titles, std::size_t worded) : worded_(worded) {
    add(titles, "th");
  }

  void add(const std::vector<std::string>& cells, std::string_view tag = "td") {
    rows_ += "<tr>";
    for (std::size_t j = 0; j < cells.size(); ++j) {
      rows_ += fmt::format("<{0}{1}>{2}</{0}>", tag, j < worded_ ? " class=\"words\"" : "",
                           escaped(cells[j]));
    }
    rows_ += "</tr>\n";
  }

  std::string html() const { return "<div class=\"wide\"><table>\n" + rows_ + "</table></div>\n"; }

 private:
  std::size_t worded_;
  std::string rows_;
};

std::string policy_table(const Outlook& outlook) {
  HtmlTable table({"Period", "At its start", "Need", "Expected staff", "Expected hires",
                   "Chance of hiring", "Chance of a shortage", "Expected number short"},
                  2);
  for (std::size_t i = 0; i < outlook.periods.size(); ++i) {
    const PeriodForecast& period = outlook.periods[i];
    table.add({outlook.labels[i], in_words(outlook.policy[i], count_of),
               count_of(outlook.instance.periods()[i].required_staff),
               people(period.expected_staff), people(period.expected_hires),
               show_chance(period.hiring_probability), show_chance(period.shortage_probability),
               people(period.expected_shortage)});
  }
  return table.html();
}

// One row for each run of periods with the same turnover and costs.
std::string input_table(const Outlook& outlook) {
  const auto figures_of = [&](std::size_t i) {
    const Period& period = outlook.instance.periods()[i];
    std::vector<std::string> cells{"", fmt::format("{:.6g}%", 100 * period.turnover.to_double())};
    for (const Number& cost :
         {period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
      cells.push_back(grouped(fmt::format("{:.12g}", cost.to_double())));
    }
    return cells;
  };
  HtmlTable table({"Periods", "Turnover", "Fixed cost", "Hire cost", "Salary", "Penalty"}, 1);
  for (std::size_t first = 0, end = 0; first < outlook.periods.size(); first = end) {
    std::vector<std::string> cells = figures_of(first);
    while (end < outlook.periods.size() && figures_of(end) == cells) {
      ++end;
    }
    cells[0] = outlook.labels[first] + (end - first > 1 ? " to " + outlook.labels[end - 1] : "");
    table.add(cells);
  }
  return table.html() +
         fmt::format("<p class=\"small\">Initial staff {}. Discount factor {:.12g}.</p>\n",
                     count_of(outlook.instance.initial_staff()),
                     outlook.instance.discount().to_double());
}

// Each figure costs a solve, so a long plan shows the first period and a few spread after it.
std::string later_decisions(const Outlook& outlook, const Control& control) {
  const std::size_t later = outlook.periods.size() - 1;
  const std::size_t count = std::min<std::size_t>(later, 4);
  std::string figures;
  for (std::size_t k = 1; k <= count; ++k) {
    figures += detail::decision_figure(outlook, k * later / count, control);
  }
  return count == 0 ? ""
                    : fmt::format("<h2>{} decisions</h2>\n<div class=\"figures\">\n{}</div>\n",
                                  count < later ? "Some later" : "Later", figures);
}

}  // namespace

std::string html_report(const Instance& instance, const CertifiedSolution& solution,
                        const Control& control) {
  Outlook outlook{instance, solution.policy, forecast(instance, solution.policy, control),
                  instance.data().labels};
  while (outlook.labels.size() < instance.horizon()) {
    outlook.labels.push_back(std::to_string(outlook.labels.size() + 1));
  }
  const std::string title =
      escaped(instance.name().empty() ? "Hiring plan" : "Hiring plan: " + instance.name());
  std::string page = fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n",
      title, detail::style_sheet);
  page += headline(outlook, solution);
  page += "<div class=\"figures\">\n" + staff_figure(outlook) + cost_figure(outlook) +
          risk_figure(outlook) + decision_figure(outlook, 0, control) + "</div>\n";
  page +=
      "<h2>The policy</h2>\n<p>Count the staff at the start of each period, and follow its "
      "rule. Where the rule does not apply, hire nobody.</p>\n" +
      policy_table(outlook);
  page += later_decisions(outlook, control);
  page += "<h2>What was assumed</h2>\n" + input_table(outlook);
  return page + "</body>\n</html>\n";
}

}  // namespace headcount
