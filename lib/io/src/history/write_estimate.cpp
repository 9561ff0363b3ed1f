#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/history.hpp>

namespace headcount {
namespace {

Json decimals_json(const std::vector<Number>& values) {
  Json list = Json::array();
  for (const Number& value : values) {
    list.push(value.to_double());
  }
  return list;
}

// Three digits come back from a double as they went in.
Json estimated_fields_json(const EstimatedFields& fields) {
  Json object = Json::object();
  object.add("turnover", fields.turnover.size() == 1 ? Json(fields.turnover.front().to_double())
                                                     : decimals_json(fields.turnover));
  if (!fields.regimes.empty()) {
    Json regimes = Json::array();
    for (const Regime& regime : fields.regimes) {
      regimes.push(Json::object({{"name", regime.name},
                                 {"turnover_factor", regime.turnover_factor.to_double()},
                                 {"next", decimals_json(regime.next)}}));
    }
    object.add("regimes", std::move(regimes));
    object.add("initial_regime", fields.initial_regime);
  }
  return object;
}

std::string rate_in_words(double rate) { return fmt::format("{:.3g}%", 100 * rate); }

std::string fit_in_words(const Estimate& estimate) {
  if (!estimate.dispersion) {
    return "The history is too small to tell whether the binomial model fits.";
  }
  return fmt::format(
      "The binomial model with one rate {}: leavers vary {:.1f} times as much as it expects, which "
      "chance {} explain.",
      estimate.binomial_fits ? "fits" : "does not fit", *estimate.dispersion,
      estimate.binomial_fits ? "can" : "cannot");
}

std::string choice_in_words(const Estimate& estimate) {
  const EstimatedFields& fields = estimate.fields;
  std::string words = "The model chosen by BIC has ";
  if (fields.turnover.size() > 1) {
    const auto [low, high] = std::ranges::minmax(fields.turnover);
    words += fmt::format("a seasonal rate, from {} to {}", rate_in_words(low.to_double()),
                         rate_in_words(high.to_double()));
  } else {
    words += fields.regimes.empty() ? "a constant rate" : "no season";
  }
  if (!fields.regimes.empty()) {
    words += fmt::format(
        ", and {} regimes, from {} to {} times the usual rate. The likeliest now is \"{}\"",
        fields.regimes.size(), fields.regimes.front().turnover_factor.to_string(),
        fields.regimes.back().turnover_factor.to_string(), fields.initial_regime);
  }
  return words + ".";
}

std::string backtest_in_words(const std::optional<Backtest>& backtest) {
  if (!backtest) {
    return fmt::format(
        "With fewer than {} periods, the history is too short for regimes or a backtest.",
        short_history);
  }
  return fmt::format(
      "Fitted without the last {} periods, the 90% band held the leavers in {:.0f}% of them, and "
      "that of one constant rate in {:.0f}%.",
      backtest->periods, 100 * backtest->coverage, 100 * backtest->binomial_coverage);
}

}  // namespace

std::vector<std::string> in_words(const Estimate& estimate) {
  const detail::DefaultFloatingPoint floating_point;
  return {
      fmt::format("Turnover is {} a period, with a 95% interval from {} to {}.",
                  rate_in_words(estimate.turnover), rate_in_words(estimate.turnover_interval.low),
                  rate_in_words(estimate.turnover_interval.high)),
      fit_in_words(estimate), choice_in_words(estimate), backtest_in_words(estimate.backtest),
      "These are statistics, not certificates, and the future may differ from the past."};
}

Json estimate_json(const Estimate& estimate) {
  const detail::DefaultFloatingPoint floating_point;
  const std::optional<Backtest>& backtest = estimate.backtest;
  const Interval& interval = estimate.turnover_interval;
  return Json::object(
      {{"periods", estimate.periods},
       {"periods_per_year",
        estimate.periods_per_year != 0 ? Json(estimate.periods_per_year) : Json()},
       {"turnover", estimate.turnover},
       {"turnover_interval", Json::array({interval.low, interval.high})},
       {"dispersion", estimate.dispersion},
       {"binomial_fits", estimate.binomial_fits},
       {"fields", estimated_fields_json(estimate.fields)},
       {"backtest", backtest ? Json::object({{"periods", backtest->periods},
                                             {"coverage", backtest->coverage},
                                             {"binomial_coverage", backtest->binomial_coverage}})
                             : Json()},
       {"summary", fmt::format("{}", fmt::join(in_words(estimate), " "))}});
}

}  // namespace headcount
