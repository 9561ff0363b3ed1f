#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/estimate.hpp>

#include "estimate/choice.hpp"
#include "estimate/scatter.hpp"

namespace headcount {
namespace detail::estimation {
namespace {

constexpr int most_periods_per_year = 366;

// The year in seasons. Periods shorter than a month share the rate of their twelfth of the year.
struct Year {
  std::size_t periods;

  explicit Year(const History& history)
      : periods(history.periods_per_year > most_periods_per_year
                    ? 1
                    : static_cast<std::size_t>(std::max(history.periods_per_year, 1))) {}

  std::size_t seasons() const { return std::min<std::size_t>(periods, 12); }
  std::size_t season_of(std::size_t place) const { return place % periods * seasons() / periods; }
};

std::size_t place_in_year(const History& history, std::size_t t) {
  return history.places_in_year.empty() ? t : static_cast<std::size_t>(history.places_in_year[t]);
}

void check(const History& history) {
  if (history.periods_per_year < 0) {
    throw InputError("periods_per_year", std::to_string(history.periods_per_year), "0 or more");
  }
  const std::vector<int>& places = history.places_in_year;
  const auto is_in_year = [&](int place) { return place >= 0 && place < history.periods_per_year; };
  if (!places.empty() &&
      (places.size() != history.periods.size() || !std::ranges::all_of(places, is_in_year))) {
    throw InputError("places_in_year must have a place below periods_per_year for each period");
  }
  for (std::size_t t = 0; t < history.periods.size(); ++t) {
    const auto [staff, leavers] = history.periods[t];
    if (staff < 0 || staff > max_level) {
      throw InputError(fmt::format("staff in period {}", t + 1), std::to_string(staff),
                       fmt::format("from 0 to {}", max_level));
    }
    if (leavers < 0 || leavers > staff) {
      throw InputError(fmt::format("leavers in period {}", t + 1), std::to_string(leavers),
                       fmt::format("from 0 to the staff of {}", staff));
    }
  }
}

std::vector<Observation> observations_of(const History& history, const Year& year) {
  std::vector<Observation> observations;
  for (std::size_t t = 0; t < history.periods.size(); ++t) {
    if (const auto [staff, leavers] = history.periods[t]; staff > 0) {
      observations.push_back({static_cast<double>(staff), static_cast<double>(leavers),
                              year.season_of(place_in_year(history, t))});
    }
  }
  if (observations.empty()) {
    throw InputError(fmt::format("the history{} has no period that starts with any staff",
                                 history.name.empty() ? "" : " of \"" + history.name + "\""));
  }
  return observations;
}

Number three_digits(double value) {
  return Number::parse(fmt::format("{:.3g}", value < 1e-9 ? 0 : value));
}

// None is 0, so each regime leads to every other. The largest takes up the rounding.
std::vector<Number> in_thousandths(const Chances& chances) {
  std::vector<long> parts;
  for (const double chance : chances) {
    parts.push_back(std::max(1L, std::lround(1000 * chance)));
  }
  *std::ranges::max_element(parts) += 1000 - std::accumulate(parts.begin(), parts.end(), 0L);
  std::vector<Number> row;
  row.reserve(parts.size());
  for (const long part : parts) {
    row.push_back(Number::parse(fmt::format("{}/1000", part)));
  }
  return row;
}

const char* regime_name(std::size_t index, std::size_t count) {
  constexpr std::array<std::array<const char*, 4>, 3> names{
      {{"low", "high"}, {"low", "middle", "high"}, {"lowest", "low", "high", "highest"}}};
  return names.at(count - 2).at(index);
}

EstimatedFields fields_of(const TurnoverModel& model, Observations history, const Year& year) {
  EstimatedFields fields;
  for (std::size_t place = 0; place < (model.rates.size() > 1 ? year.periods : 1); ++place) {
    fields.turnover.push_back(three_digits(std::min(1.0, model.rates[year.season_of(place)])));
  }
  if (model.regimes() == 1) {
    return fields;
  }
  for (std::size_t i = 0; i < model.regimes(); ++i) {
    fields.regimes.push_back({.name = regime_name(i, model.regimes()),
                              .turnover_factor = three_digits(model.factors[i]),
                              .next = in_thousandths(model.next[i])});
  }
  const Chances now = regimes_ahead(model, history).back();
  const auto likeliest = static_cast<std::size_t>(std::ranges::max_element(now) - now.begin());
  fields.initial_regime = fields.regimes[likeliest].name;
  return fields;
}

}  // namespace
}  // namespace detail::estimation

Estimate estimate(const History& history) {
  namespace stats = detail::estimation;
  const detail::DefaultFloatingPoint floating_point;
  stats::check(history);
  const stats::Year year(history);
  const std::vector<stats::Observation> seen = stats::observations_of(history, year);
  const stats::Scatter scatter(seen, 1);
  const stats::TurnoverModel model = stats::choose_model(seen, year.seasons());
  const std::size_t last_place = stats::place_in_year(history, history.periods.size() - 1);
  return {.name = history.name,
          .periods = seen.size(),
          .periods_per_year = history.periods_per_year,
          .turnover = scatter.turnover(),
          // A season is no noise: it comes back each year.
          .turnover_interval = stats::Scatter(seen, model.rates.size()).interval(),
          .dispersion = scatter.dispersion(),
          .binomial_fits = scatter.is_binomial(),
          .fields = stats::fields_of(model, seen, year),
          .backtest = seen.size() < short_history
                          ? std::nullopt
                          : std::optional(stats::backtest(seen, year.seasons())),
          .has_calendar = !history.places_in_year.empty(),
          .next_place_in_year = static_cast<int>((last_place + 1) % year.periods),
          .warnings = history.warnings};
}

}  // namespace headcount
