#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include <headcount/detail/floating_point.hpp>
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

std::string small_print(const std::string& text) {
  return text.empty() ? "" : "<p class=\"small\">" + escaped(text) + "</p>\n";
}

std::string warning_boxes(const std::vector<std::string>& warnings) {
  std::string html;
  for (const std::string& warning : warnings) {
    html += "<p class=\"warning\"><b>Warning:</b> " + escaped(warning) + ".</p>\n";
  }
  return html;
}

std::string headline(const Outlook& outlook, const CertifiedSolution& solution,
                     const Provenance& provenance) {
  const Instance& instance = outlook.instance;
  const Period& first = instance.period(1);
  const Level offers = outlook.policy[0].offers(instance.initial_staff(), first.hire_limit);
  const std::string action =
      offers == 0 ? "hire nobody"
      : first.acceptance < 1
          ? fmt::format("make {} offer{}", count_of(offers), offers == 1 ? "" : "s")
          : "hire " + count_of(offers);
  std::string html = fmt::format(
      "<p class=\"lead\">In {}{}: {}. {} {}, so <b>{} now</b>.{}</p>\n",
      instance.data().labels.empty() ? "period " : "", escaped(outlook.labels[0]),
      in_words(outlook.policy[0], first, count_of),
      provenance.assumes_initial_staff ? "This assumes" : "You start with",
      count_of(instance.initial_staff()) +
          (provenance.assumes_initial_staff ? " staff at the start" : ""),
      action,
      provenance.assumes_initial_staff ? " Give your present staff with --initial-staff." : "");
  html += small_print(certificate_in_words(solution));
  for (const std::string& note : policy_notes(instance, outlook.policy)) {
    html += small_print(note);
  }
  html += fmt::format("<dl>\n<div><dt>{}</dt><dd>{}</dd></div>\n", cost_in_words(instance),
                      money(solution.expected_cost));

  // The parts of a plan that repeats are those of its cycle, which need not add up to the cost.
  const auto total = [&](double PeriodForecast::*part) {
    double sum = 0;
    for (std::size_t i = instance.repeat_from().value_or(1) - 1; i < instance.horizon(); ++i) {
      sum += outlook.periods[i].*part;
    }
    return sum;
  };
  const bool of_one_cycle = instance.repeat_from() && !cost_is_per_cycle(instance);
  const double whole = of_one_cycle ? total(&PeriodForecast::salary_cost) +
                                          total(&PeriodForecast::hiring_cost) +
                                          total(&PeriodForecast::shortage_cost)
                                    : solution.expected_cost;
  const auto add_part = [&](const char* name, const char* style, double PeriodForecast::*part) {
    const double sum = total(part);
    html += fmt::format("<div><dt><i class=\"{}\"></i>{}{}, {}</dt><dd>{}</dd></div>\n", style,
                        name, of_one_cycle ? " in a cycle" : "",
                        escaped(show_chance(whole > 0 ? sum / whole : 0)), money(sum));
  };
  add_part("Salary", "salary", &PeriodForecast::salary_cost);
  add_part("Hiring", "hiring", &PeriodForecast::hiring_cost);
  add_part("Shortage", "shortage", &PeriodForecast::shortage_cost);
  return html + "</dl>\n" + small_print(forecast_note(instance));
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
    table.add(
        {outlook.labels[i], in_words(outlook.policy[i], outlook.instance.periods()[i], count_of),
         count_of(outlook.instance.periods()[i].required_staff), people(period.expected_staff),
         people(period.expected_hires), show_chance(period.hiring_probability),
         show_chance(period.shortage_probability), people(period.expected_shortage)});
  }
  return table.html();
}

std::string percentage(const Number& share) {
  return fmt::format("{:.6g}%", 100 * share.to_double());
}

std::string shocks_in_words(const std::vector<Shock>& shocks) {
  std::string words;
  for (const auto& [factor, probability] : shocks) {
    words += fmt::format("{} {:.6g} with a chance of {}",
                         words.empty() ? "In each period, turnover is multiplied by" : ", by",
                         factor.to_double(), percentage(probability));
  }
  return words.empty() ? words : words + ".";
}

// One row for each run of periods with the same turnover and costs.
std::string input_table(const Outlook& outlook) {
  const std::vector<std::string_view> fields = extensions(outlook.instance);
  const auto has = [&](std::string_view field) {
    return std::find(fields.begin(), fields.end(), field) != fields.end();
  };
  const auto with_extensions = [&](std::vector<std::string> cells, const std::string& limit,
                                   const std::string& acceptance, const std::string& workload) {
    for (const auto& [field, cell] :
         {std::pair("hire_limit", limit), std::pair("acceptance", acceptance),
          std::pair("workload_turnover", workload)}) {
      if (has(field)) {
        cells.push_back(cell);
      }
    }
    return cells;
  };
  const auto figures_of = [&](std::size_t i) {
    const Period& period = outlook.instance.periods()[i];
    std::vector<std::string> cells{"", percentage(period.turnover)};
    for (const Number& cost :
         {period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
      cells.push_back(grouped(fmt::format("{:.12g}", cost.to_double())));
    }
    return with_extensions(std::move(cells),
                           period.hire_limit ? count_of(*period.hire_limit) : "none",
                           percentage(period.acceptance), percentage(period.workload_turnover));
  };
  HtmlTable table(
      with_extensions({"Periods", "Turnover", "Fixed cost", "Hire cost", "Salary", "Penalty"},
                      "Hire limit", "Acceptance", "Workload turnover"),
      1);
  for (std::size_t first = 0, end = 0; first < outlook.periods.size(); first = end) {
    std::vector<std::string> cells = figures_of(first);
    while (end < outlook.periods.size() && figures_of(end) == cells) {
      ++end;
    }
    cells[0] = outlook.labels[first] + (end - first > 1 ? " to " + outlook.labels[end - 1] : "");
    table.add(cells);
  }
  return table.html() + small_print(shocks_in_words(outlook.instance.data().turnover_shocks)) +
         fmt::format("<p class=\"small\">Initial staff {}. Discount factor {:.12g}.</p>\n",
                     count_of(outlook.instance.initial_staff()),
                     outlook.instance.discount().to_double());
}

// A long plan shows the first period and a few spread after it.
std::vector<std::size_t> shown_periods(std::size_t horizon) {
  const std::size_t count = std::min<std::size_t>(horizon - 1, 4);
  std::vector<std::size_t> indices{0};
  for (std::size_t k = 1; k <= count; ++k) {
    indices.push_back(k * (horizon - 1) / count);
  }
  return indices;
}

}  // namespace

std::string html_report(const Instance& instance, const CertifiedSolution& solution,
                        const Control& control) {
  return html_report(instance, solution, control, {});
}

std::string html_report(const Instance& instance, const CertifiedSolution& solution,
                        const Control& control, const Provenance& provenance) {
  const detail::DefaultFloatingPoint floating_point;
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
  const std::vector<std::string> decisions =
      decision_figures(outlook, shown_periods(instance.horizon()), control);
  page += warning_boxes(review(instance, provenance, {&solution.policy}));
  page += headline(outlook, solution, provenance);
  page += "<div class=\"figures\">\n" + staff_figure(outlook) + cost_figure(outlook) +
          risk_figure(outlook) + decisions[0] + "</div>\n";
  page +=
      "<h2>The policy</h2>\n<p>Count the staff at the start of each period, and follow its "
      "rule. Where the rule does not apply, hire nobody.</p>\n" +
      policy_table(outlook);
  if (decisions.size() > 1) {
    page += fmt::format("<h2>{} decisions</h2>\n<div class=\"figures\">\n{}</div>\n",
                        decisions.size() < instance.horizon() ? "Some later" : "Later",
                        std::accumulate(decisions.begin() + 1, decisions.end(), std::string()));
  }
  page += "<h2>What was assumed</h2>\n" + input_table(outlook);
  return page + "</body>\n</html>\n";
}

}  // namespace headcount
