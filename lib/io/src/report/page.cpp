#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include <headcount/advice.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/write.hpp>

#include "advice/periods.hpp"
#include "report/figures.hpp"
#include "report/markup.hpp"
#include "report/style.hpp"
#include "report/tables.hpp"

namespace headcount {
namespace detail {
namespace {

// What the guesses of all plans on a page may take to vary.
constexpr double seconds_to_vary = 10;

std::string warning_boxes(const std::vector<std::string>& warnings) {
  std::string html;
  for (const std::string& warning : warnings) {
    html += "<p class=\"warning\"><b>Warning:</b> " + escaped(warning) + ".</p>\n";
  }
  return html;
}

// The parts of a plan that repeats are those of its cycle, which need not add up to the cost.
std::string cost_tiles(const Outlook& outlook, const CertifiedSolution& solution) {
  const Instance& instance = outlook.instance;
  const auto total = [&](double PeriodForecast::*part) {
    double sum = 0;
    for (std::size_t i = instance.repeat_from().value_or(1) - 1; i < instance.horizon(); ++i) {
      sum += outlook.periods[i].*part;
    }
    return sum;
  };
  const bool of_one_cycle = instance.repeat_from() && !cost_is_per_cycle(instance);
  const double whole =
      of_one_cycle || std::isnan(solution.expected_cost)
          ? total(&PeriodForecast::salary_cost) + total(&PeriodForecast::hiring_cost) +
                total(&PeriodForecast::shortage_cost) + total(&PeriodForecast::dismissal_cost)
          : solution.expected_cost;
  std::string html = fmt::format("<dl>\n<div><dt>{}</dt><dd>{}</dd></div>\n",
                                 cost_in_words(instance), money(solution));
  const auto add_part = [&](const char* name, const char* style, double PeriodForecast::*part) {
    const double sum = total(part);
    html += fmt::format("<div><dt><i class=\"{}\"></i>{}{}, {}</dt><dd>{}</dd></div>\n", style,
                        name, of_one_cycle ? " in a cycle" : "",
                        escaped(show_chance(whole > 0 ? sum / whole : 0)), money(sum));
  };
  add_part("Salary", "salary", &PeriodForecast::salary_cost);
  add_part("Hiring", "hiring", &PeriodForecast::hiring_cost);
  add_part(outlook.has("cover") ? "Shortage and cover" : "Shortage", "shortage",
           &PeriodForecast::shortage_cost);
  if (outlook.has("dismissal_cost")) {
    add_part("Dismissals", "dismissal", &PeriodForecast::dismissal_cost);
  }
  return html + "</dl>\n";
}

std::string figure_grid(const std::string& figures) {
  return "<div class=\"figures\">\n" + figures + "</div>\n";
}

// All that a page says of one plan.
class PlanSection {
 public:
  PlanSection(const ReportedPlan& plan, const Control& control)
      : plan_(plan),
        control_(control),
        advice_(advise(plan.instance, plan.solution.policy, plan.provenance, control, count_of)),
        warnings_(review(plan.instance, plan.provenance,
                         {.optimal_policy = &plan.solution.policy, .control = control})) {}

  const std::string& today() const { return advice_.today; }
  std::size_t warning_count() const { return warnings_.size(); }

  // `rank` is that of its headings, as in h2.
  std::string html(int rank, double seconds) const {
    const Instance& instance = plan_.instance;
    const Policy& policy = plan_.solution.policy;
    const auto heading = [rank](std::string_view text) {
      return fmt::format("<h{0} class=\"part\">{1}</h{0}>\n", rank, text);
    };
    const ComingPeriods periods = coming_periods(instance, policy, control_);
    const Outlook coming(periods.plan, periods.policy, periods.forecast);
    const Outlook whole(
        instance, policy,
        instance.repeat_from() ? forecast(instance, policy, control_) : periods.forecast);
    const std::vector<std::string> decisions =
        decision_figures(around_both(whole, coming), control_);

    std::string html = opening() + cost_tiles(whole, plan_.solution);
    html += heading("The coming periods") +
            paragraph("These start from today's staff. " + forecast_note(periods.plan));
    html += figure_grid(staff_figure(coming) + cost_figure(coming) + risk_figure(coming) +
                        decisions[0]);
    html += forecast_table(coming, 0, instance.lead_time());
    if (const std::optional<std::size_t> cycle = instance.repeat_from()) {
      html += heading("In the long run") + paragraph(forecast_note(instance)) +
              forecast_table(whole, *cycle - 1, 0);
    }
    html += heading("The policy") +
            paragraph(fmt::format("Count the {}staff at the start of each period, and follow its "
                                  "rule. Where the rule does not apply, hire nobody.",
                                  instance.lead_time() > 0 ? "committed " : ""),
                      "plain") +
            policy_table(whole, advice_.rules);
    if (decisions.size() > 1) {
      html += heading(decisions.size() < instance.horizon() ? "Some later decisions"
                                                            : "Later decisions") +
              figure_grid(std::accumulate(decisions.begin() + 1, decisions.end(), std::string()));
    }
    html += heading("If a guess is wrong") +
            sensitivity_table(whole, plan_.solution.expected_cost, seconds, control_);
    return html + heading("What was assumed") + input_table(whole);
  }

 private:
  // A decision of a cycle is met both from today's staff and in the long run.
  static Outlook around_both(Outlook whole, const Outlook& coming) {
    for (std::size_t i = 0; i < whole.periods.size(); ++i) {
      LevelRange& levels = whole.periods[i].likely_staff;
      levels = {std::min(levels.from, coming.periods[i].likely_staff.from),
                std::max(levels.to, coming.periods[i].likely_staff.to)};
    }
    return whole;
  }

  std::string opening() const {
    const Instance& instance = plan_.instance;
    const bool is_unstated =
        plan_.provenance.assumes_initial_staff && !advice_.today.starts_with("This assumes");
    std::string html = paragraph(advice_.today, "lead") + warning_boxes(warnings_);
    const std::size_t per_period = advice_.rules.size() / instance.horizon();
    for (std::size_t i = 0; i < per_period; ++i) {
      html += paragraph(fmt::format("In {}{}: {}.", period_in_words(instance, 0),
                                    per_period > 1 ? fmt::format(", if the regime is \"{}\"",
                                                                 instance.data().regimes[i].name)
                                                   : "",
                                    advice_.rules[i]),
                        "plain");
    }
    html += paragraph(
        is_unstated ? "This assumes 0 staff at the start (give yours with --initial-staff)." : "");
    html += paragraph(certificate_in_words(plan_.solution));
    for (const std::string& note : policy_notes(instance, plan_.solution.policy)) {
      html += paragraph(note);
    }
    return html;
  }

  const ReportedPlan& plan_;
  const Control& control_;
  Advice advice_;
  std::vector<std::string> warnings_;
};

std::string page_of(const std::string& title, const std::string& body) {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
      "<title>{0}</title>\n<style>{1}</style>\n</head>\n<body>\n<h1>{0}</h1>\n{2}</body>\n</"
      "html>\n",
      escaped(title), style_sheet, body);
}

// The costs are not added up, since the plans may be alternatives, or of different lengths.
std::string page_of_several(const std::vector<ReportedPlan>& plans, const Control& control) {
  HtmlTable summary({"Plan", "Today", "Expected cost", "Certified", "Warnings"}, 2);
  std::string sections;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const Instance& instance = plans[i].instance;
    const CertifiedSolution& solution = plans[i].solution;
    const std::string name =
        instance.name().empty() ? fmt::format("Plan {}", i + 1) : instance.name();
    const PlanSection section(plans[i], control);
    summary.add({name, section.today(),
                 money(solution) + (cost_is_per_cycle(instance) ? " a cycle" : ""),
                 solution.certified ? "yes" : "no",
                 section.warning_count() == 0 ? "none" : std::to_string(section.warning_count())});
    sections += fmt::format("<section>\n<h2>{}</h2>\n{}</section>\n", escaped(name),
                            section.html(3, seconds_to_vary / static_cast<double>(plans.size())));
  }
  return page_of("Hiring plans", "<h2 class=\"part\">Summary</h2>\n" + summary.html() + sections);
}

}  // namespace
}  // namespace detail

std::string html_report(const Instance& instance, const CertifiedSolution& solution,
                        const Control& control) {
  return html_report(instance, solution, control, {});
}

std::string html_report(const Instance& instance, const CertifiedSolution& solution,
                        const Control& control, const Provenance& provenance) {
  return html_report(std::vector<ReportedPlan>{{instance, solution, provenance}}, control);
}

std::string html_report(const std::vector<ReportedPlan>& plans, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  if (plans.empty()) {
    throw InputError("the list of plans", "empty", "at least one plan long");
  }
  if (plans.size() > 1) {
    return detail::page_of_several(plans, control);
  }
  const std::string& name = plans.front().instance.name();
  return detail::page_of(
      name.empty() ? "Hiring plan" : "Hiring plan: " + name,
      detail::PlanSection(plans.front(), control).html(2, detail::seconds_to_vary));
}

}  // namespace headcount
