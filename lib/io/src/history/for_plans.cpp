#include "history/for_plans.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include <headcount/history.hpp>

#include "calendar/dates.hpp"
#include "calendar/spacing.hpp"
#include "history/headings.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

bool is_history_column(const std::pair<std::string, std::string>& column) {
  return std::ranges::count(role_names, column.first) != 0;
}

const Estimate& estimate_for(const InstanceData& plan, const std::vector<Estimate>& estimates) {
  auto own = std::ranges::find(estimates, plan.name, &Estimate::name);
  if (own == estimates.end()) {
    own = std::ranges::find_if(
        estimates, [&](const Estimate& each) { return is_stated_heading(each.name, plan.name); });
  }
  if (own != estimates.end() || estimates.size() == 1) {
    return own != estimates.end() ? *own : estimates.front();
  }
  std::vector<std::string> teams(estimates.size());
  std::ranges::transform(estimates, teams.begin(),
                         [](const Estimate& each) { return in_quotes(each.name); });
  throw InputError(fmt::format(
      "the history has the teams {}, but the plan {}; give it a team's name, as with --name",
      listed(teams), plan.name.empty() ? "has no name" : "is named " + in_quotes(plan.name)));
}

void check_same_length(const InstanceData& plan, int plans_year, int historys_year, Notes& notes) {
  if (const std::optional<std::size_t> change = change_of_length(plan.labels)) {
    throw InputError(fmt::format(
        "the plan's periods change their length at {}, so they cannot all be like the history's",
        in_quotes(plan.labels[*change])));
  }
  if (plans_year == 0 || historys_year == 0) {
    notes.push_back(fmt::format(
        "the {} does not tell how long its periods are, so they were taken to be as long as the "
        "{}'s",
        plans_year == 0 ? "plan" : "history", plans_year == 0 ? "history" : "plan"));
  } else if (plans_year != historys_year) {
    throw InputError(fmt::format(
        "the periods differ in length: the plan has {0} in a year and the history has {1}; count "
        "the history as the plan does, which --periods-per-year {0} does for a roster",
        plans_year, historys_year));
  }
}

// The place in the year of each of the plan's periods.
std::vector<int> places_of_plan(const InstanceData& plan, const Estimate& estimate, Notes& notes) {
  const int year = estimate.periods_per_year;
  const Grain grain = year == 12   ? Grain::month
                      : year == 52 ? Grain::week
                      : year == 4  ? Grain::quarter
                                   : Grain::none;
  std::vector<int> places;
  if (estimate.has_calendar && plan.labels.size() == plan.required_staff.size()) {
    Notes told_before;
    const LabelColumn labels{grain, false, {plan.labels.begin(), plan.labels.end()}};
    places = places_in_year(read_moments({labels}, told_before), year);
  }
  if (places.empty()) {
    notes.push_back(fmt::format(
        "the {} has no dates to line up the season, so the plan was taken to start right after "
        "the history",
        estimate.has_calendar ? "plan" : "history"));
    for (std::size_t t = 0; t < plan.required_staff.size(); ++t) {
      places.push_back((estimate.next_place_in_year + static_cast<int>(t)) % year);
    }
  }
  return places;
}

std::vector<Number> turnover_for(const InstanceData& plan, const Estimate& estimate, Notes& notes) {
  const std::vector<Number>& season = estimate.fields.turnover;
  if (season.size() == 1) {
    return season;
  }
  const std::size_t horizon = plan.required_staff.size();
  if (plan.repeat_from && *plan.repeat_from <= horizon &&
      (horizon + 1 - *plan.repeat_from) % season.size() != 0) {
    throw InputError(fmt::format(
        "the history has a season of {} periods, but the plan repeats every {}; let it repeat "
        "whole years, or give one rate with --turnover",
        season.size(), horizon + 1 - *plan.repeat_from));
  }
  std::vector<Number> turnover;
  for (const int place : places_of_plan(plan, estimate, notes)) {
    turnover.push_back(season.at(static_cast<std::size_t>(place)));
  }
  return turnover;
}

}  // namespace

ReadOptions without_history(ReadOptions options) {
  if (std::exchange(options.history, std::nullopt)) {
    std::erase_if(options.columns, is_history_column);
  }
  return options;
}

std::vector<Estimate> estimates_for_plans(const ReadOptions& options, Notes& notes) {
  if (!options.history) {
    return {};
  }
  const HistoryFile& file = *options.history;
  const std::string place = file.name.empty() ? "the history" : "the history " + file.name;
  ReadOptions reading{
      .decimal_mark = options.decimal_mark,
      .note = [&](const std::string& note) { notes.push_back(place + ": " + note); },
      .round_staff = options.round_staff,
      .periods_per_year = options.periods_per_year};
  std::ranges::copy_if(options.columns, std::back_inserter(reading.columns), is_history_column);
  return at_place(place, [&] {
    std::vector<Estimate> estimates;
    for (const History& history : read_histories(file.bytes, reading)) {
      estimates.push_back(estimate(history));
    }
    return estimates;
  });
}

bool history_gives(const PlanField& field, const Request& request) {
  return !request.estimates.empty() && field.name == "turnover";
}

void take_history(InstanceData& plan, const Request& request, Notes& notes,
                  Provenance& provenance) {
  if (request.estimates.empty()) {
    return;
  }
  const Estimate& estimate = estimate_for(plan, request.estimates);
  const int year = provenance.periods_per_year != 0 ? provenance.periods_per_year
                                                    : periods_per_year(plan.labels);
  check_same_length(plan, year, estimate.periods_per_year, notes);
  provenance.warnings = estimate.warnings;

  const std::string source =
      estimate.name.empty() ? "the history" : "the history of " + in_quotes(estimate.name);
  const auto is_supplied = [&](std::string_view name) {
    return std::ranges::any_of(request.supplied,
                               [name](const auto& each) { return each.first->name == name; });
  };
  const auto takes = [&](std::string_view field, bool has_own, const std::string& value) {
    const bool is_taken = !is_supplied(field);
    notes.push_back(is_taken ? fmt::format("{} gives {}, as a statistical estimate{}", source,
                                           value, has_own ? " in place of the plan's own" : "")
                             : fmt::format("--{} replaces what {} gives", field, source));
    return is_taken;
  };
  const EstimatedFields& fields = estimate.fields;
  if (takes("turnover", !plan.turnover.values.empty(),
            fields.turnover.size() > 1 ? "a seasonal turnover"
                                       : "a turnover of " + fields.turnover.front().to_string())) {
    plan.turnover = turnover_for(plan, estimate, notes);
  }
  if (!fields.regimes.empty() &&
      takes("regimes", !plan.regimes.empty(), fmt::format("{} regimes", fields.regimes.size()))) {
    plan.regimes = fields.regimes;
    plan.initial_regime =
        is_supplied("initial_regime") ? plan.initial_regime : fields.initial_regime;
  }
}

}  // namespace headcount::detail
