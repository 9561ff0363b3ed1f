#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/forecast.hpp>
#include <headcount/policy.hpp>

/// \file
/// The figures of a report, as HTML.

namespace headcount::detail {

/// A plan, its policy and what follows from them.
struct Outlook {
  const Instance& instance;
  const Policy& policy;
  std::vector<PeriodForecast> periods;
  std::vector<std::string> labels;  ///< The plan's own, or else the periods' numbers.
};

/// s, S, the need and the expected staff over time.
std::string staff_figure(const Outlook& outlook);

/// Hiring, salary and shortage costs over time.
std::string cost_figure(const Outlook& outlook);

/// The chance of a shortage over time.
std::string risk_figure(const Outlook& outlook);

/// One figure for the period at each of `indices`, from 0. It has G with s, S and K marked, or the
/// offers against the staff where G does not tell them. Together they cost one solve.
std::vector<std::string> decision_figures(const Outlook& outlook,
                                          const std::vector<std::size_t>& indices,
                                          const Control& control);

}  // namespace headcount::detail
