#include "report/tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <functional>
#include <utility>

#include <headcount/words.hpp>

#include "report/markup.hpp"

namespace headcount::detail {
namespace {

struct PeriodColumn {
  std::string title;
  std::function<std::string(std::size_t)> cell;  // Of the period at an index.
  bool is_shown = true;
};

std::vector<std::string> titles_of(const std::vector<PeriodColumn>& columns) {
  std::vector<std::string> titles;
  for (const PeriodColumn& column : columns) {
    if (column.is_shown) {
      titles.push_back(column.title);
    }
  }
  return titles;
}

std::vector<std::string> cells_at(const std::vector<PeriodColumn>& columns, std::size_t index) {
  std::vector<std::string> cells;
  for (const PeriodColumn& column : columns) {
    if (column.is_shown) {
      cells.push_back(column.cell(index));
    }
  }
  return cells;
}

std::string percentage(const Number& share) {
  return fmt::format("{:.6g}%", 100 * share.to_double());
}

std::string amount(const Number& value) {
  return grouped(fmt::format("{:.12g}", value.to_double()));
}

// A sentence with the first few of `entries`, or nothing when there are none.
template <class Entry, class Phrase>
std::string sentence_of(std::string_view opening, const std::vector<Entry>& entries,
                        Phrase phrase) {
  constexpr std::size_t most = max_shocks;
  std::vector<std::string> phrases;
  for (std::size_t i = 0; i < std::min(entries.size(), most); ++i) {
    phrases.push_back(phrase(entries[i]));
  }
  if (entries.size() > most) {
    phrases.push_back(fmt::format("and {} more", entries.size() - most));
  }
  return paragraph(entries.empty() ? "" : fmt::format("{} {}.", opening, fmt::join(phrases, ", ")));
}

std::string lists_in_words(const InstanceData& data) {
  const auto outcome = [](const auto& each) {
    return fmt::format("by {:.6g} with a chance of {}", each.factor.to_double(),
                       percentage(each.probability));
  };
  const auto tier = [](const CoverTier& each) {
    return fmt::format("by up to {} of the need at {:.6g} times the salary", percentage(each.share),
                       each.factor.to_double());
  };
  return sentence_of("In each period, turnover is multiplied", data.turnover_shocks, outcome) +
         sentence_of("In each period, the need is multiplied", data.need_scenarios, outcome) +
         sentence_of("A shortage is covered in turn", data.cover, tier);
}

std::string regime_table(const std::vector<Regime>& regimes) {
  std::vector<std::string> titles{"Regime", "Need factor", "Turnover factor"};
  for (const Regime& regime : regimes) {
    titles.push_back("Then " + regime.name);
  }
  HtmlTable table(titles, 1);
  for (const Regime& regime : regimes) {
    std::vector<std::string> cells{regime.name, amount(regime.need_factor),
                                   amount(regime.turnover_factor)};
    for (const Number& chance : regime.next) {
      cells.push_back(percentage(chance));
    }
    table.add(cells);
  }
  return regimes.empty() ? "" : table.html();
}

}  // namespace

std::string policy_table(const Outlook& outlook, const std::vector<std::string>& rules) {
  const std::size_t per_period = rules.size() / outlook.labels.size();
  const std::vector<PeriodColumn> columns{
      {"Period", [&](std::size_t i) { return outlook.labels[i / per_period]; }},
      {"Regime",
       [&](std::size_t i) { return outlook.instance.data().regimes[i % per_period].name; },
       per_period > 1},
      {"At its start", [&](std::size_t i) { return rules[i]; }}};
  HtmlTable table(titles_of(columns), columns.size());
  for (std::size_t i = 0; i < rules.size(); ++i) {
    table.add(cells_at(columns, i));
  }
  return table.html();
}

std::string forecast_table(const Outlook& outlook, std::size_t first, std::size_t in_reach) {
  using Figure = double PeriodForecast::*;
  const auto count = [&](Figure figure) {
    return [&outlook, figure](std::size_t i) { return people(outlook.periods[i].*figure); };
  };
  const std::size_t marked = outlook.has("service_level") ? in_reach : 0;
  const bool waits = outlook.has("lead_time");
  std::vector<PeriodColumn> columns{
      {"Period", [&](std::size_t i) { return outlook.labels[i] + (i < marked ? " *" : ""); }},
      {"Need",
       [&](std::size_t i) { return count_of(outlook.instance.periods()[i].required_staff); }},
      {waits ? "Expected staff at work" : "Expected staff", count(&PeriodForecast::expected_staff)},
      {"Expected committed staff", count(&PeriodForecast::expected_committed_staff), waits},
      {"Expected hires", count(&PeriodForecast::expected_hires)},
      {"Expected dismissals", count(&PeriodForecast::expected_dismissals),
       outlook.has("dismissal_cost")},
      {"Chance of hiring",
       [&](std::size_t i) { return show_chance(outlook.periods[i].hiring_probability); }},
      {"Chance of a shortage",
       [&](std::size_t i) { return show_chance(outlook.periods[i].shortage_probability); }},
      {"Expected number short", count(&PeriodForecast::expected_shortage)}};
  constexpr std::size_t most_tiers = 6;
  const std::size_t tiers = outlook.instance.data().cover.size();
  for (std::size_t k = 0; k < std::min(tiers, most_tiers); ++k) {
    columns.push_back({fmt::format("Met by cover {}", k + 1), [&outlook, k](std::size_t i) {
                         return people(outlook.periods[i].expected_cover[k]);
                       }});
  }
  HtmlTable table(titles_of(columns), 1);
  for (std::size_t i = first; i < outlook.periods.size(); ++i) {
    table.add(cells_at(columns, i));
  }
  return table.html() +
         paragraph(marked > 0
                       ? "* No new hire can start by then, so the service level is not promised."
                       : "") +
         paragraph(tiers > most_tiers ? "The other tiers of cover are in the JSON of evaluate."
                                      : "");
}

// One row for each run of periods with the same turnover and costs.
std::string input_table(const Outlook& outlook) {
  const Instance& plan = outlook.instance;
  const auto of_period = [&](auto member, auto show) {
    return [&plan, member, show](std::size_t i) { return show(plan.periods()[i].*member); };
  };
  const auto or_none = [](auto show) {
    return [show](const auto& value) { return value ? show(*value) : "none"; };
  };
  const std::vector<PeriodColumn> columns{
      {"Periods", [](std::size_t) { return ""; }},
      {"Turnover", of_period(&Period::turnover, percentage)},
      {"Fixed cost", of_period(&Period::fixed_cost, amount)},
      {"Hire cost", of_period(&Period::hire_cost, amount)},
      {"Salary", of_period(&Period::salary, amount)},
      {"Penalty", of_period(&Period::penalty, amount)},
      {"Hire limit", of_period(&Period::hire_limit, or_none(count_of)), outlook.has("hire_limit")},
      {"Acceptance", of_period(&Period::acceptance, percentage), outlook.has("acceptance")},
      {"Workload turnover", of_period(&Period::workload_turnover, percentage),
       outlook.has("workload_turnover")},
      {"Forecast error", of_period(&Period::forecast_error, percentage),
       outlook.has("forecast_error")},
      {"Service level", of_period(&Period::service_level, or_none(percentage)),
       outlook.has("service_level")},
      {"Dismissal cost", of_period(&Period::dismissal_cost, or_none(amount)),
       outlook.has("dismissal_cost")}};
  HtmlTable table(titles_of(columns), 1);
  for (std::size_t first = 0, end = 0; first < plan.horizon(); first = end) {
    std::vector<std::string> cells = cells_at(columns, first);
    while (end < plan.horizon() && cells_at(columns, end) == cells) {
      ++end;
    }
    cells[0] = outlook.labels[first] + (end - first > 1 ? " to " + outlook.labels[end - 1] : "");
    table.add(cells);
  }
  const std::size_t delay = plan.lead_time();
  std::vector<Level> incoming = plan.data().incoming_staff;
  incoming.resize(std::min(incoming.size(), delay));
  return table.html() + lists_in_words(plan.data()) + regime_table(plan.data().regimes) +
         paragraph(delay == 0 ? ""
                              : fmt::format("Hires start after {} period{}.", delay,
                                            delay == 1 ? "" : "s")) +
         sentence_of("Those already hired start in the first periods:", incoming, count_of) +
         paragraph(fmt::format("Initial staff {}. Discount factor {:.12g}.",
                               count_of(plan.initial_staff()), plan.discount().to_double()));
}

}  // namespace headcount::detail
