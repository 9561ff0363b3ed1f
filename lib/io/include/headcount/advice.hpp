#pragma once

#include <string>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/forecast.hpp>
#include <headcount/review.hpp>
#include <headcount/words.hpp>

/// \file
/// A policy as a planner needs it: what to do today, and what to expect from there.

namespace headcount {

/// The periods that follow today, with a policy for them and its forecast from today's staff.
struct ComingPeriods {
  Instance plan;  ///< It does not repeat.
  Policy policy;
  std::vector<PeriodForecast> forecast;
};

/// For a plan that ends, these are its own periods. One that repeats is written out to its last
/// period, and at least to six periods past its lead time. Costs and throws as `forecast` does.
ComingPeriods coming_periods(const Instance& instance, const Policy& policy,
                             const Control& control = {});

/// The offers that `policy` makes in period 1, or minus its dismissals.
Level first_change(const Instance& instance, const Policy& policy);

/// Such as "make 4 offers", "hire nobody" or "let 3 go", for a change in period 1.
std::string change_in_words(const Instance& instance, Level change,
                            std::string (*spell)(Level) = plain_level);

/// A policy in words.
struct Advice {
  /// Such as "You have 118 at work and 8 to come. Make 4 offers now; they start in April."
  std::string today{};
  /// One for each entry of the policy. Offers that vary are given at the levels that are likely.
  std::vector<std::string> rules{};
  /// The forecast of the coming periods, where a service level or such offers called for it.
  std::vector<PeriodForecast> forecast{};
};

/// Throws as `validate` does, and Cancelled. It costs at most two forecasts.
Advice advise(const Instance& instance, const Policy& policy, const Provenance& provenance = {},
              const Control& control = {}, std::string (*spell)(Level) = plain_level);

}  // namespace headcount
