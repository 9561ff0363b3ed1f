#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include <headcount/review.hpp>

/// \file
/// A warning is one function from a Subject to a Warning. Declare it here, and list it in
/// review.cpp.

namespace headcount::detail {

/// What a message calls the period at `index`, from 0: its label in quotes, or "period 3".
std::string quoted_period(const Instance& plan, std::size_t index);

/// The plan under review.
struct Subject {
  const Instance& plan;
  const Answer& answer;
  int periods_per_year;  ///< 0 when nothing tells.

  bool has_calendar() const { return !plan.data().labels.empty() || periods_per_year > 0; }

  std::string period_name(std::size_t index) const { return quoted_period(plan, index); }

  /// The index of the first period that passes `test`, which takes a Period and its index.
  template <class Test>
  std::optional<std::size_t> first_period(Test test) const {
    for (std::size_t i = 0; i < plan.horizon(); ++i) {
      if (test(plan.periods()[i], i)) {
        return i;
      }
    }
    return std::nullopt;
  }
};

/// What was seen, its likely cause, and what to type. Nothing when all is well.
using Warning = std::optional<std::string>;

// In units.cpp.
Warning no_need(const Subject& subject);
Warning salary_above_penalty(const Subject& subject);
Warning tiny_salary(const Subject& subject);
Warning turnover_as_count(const Subject& subject);
Warning vast_turnover(const Subject& subject);
Warning uneven_periods(const Subject& subject);
Warning share_as_percentage(const Subject& subject);

// In shortages.cpp.
Warning missed_service_level(const Subject& subject);
Warning abandoned_peak(const Subject& subject);

// In long_run.cpp.
Warning distant_long_run(const Subject& subject);

}  // namespace headcount::detail
