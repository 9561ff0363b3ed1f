#pragma once

#include <string>
#include <vector>

#include <headcount/control.hpp>

#include "report/outlook.hpp"

/// \file
/// The figures of a report, as HTML.

namespace headcount::detail {

/// s, S, the need and the expected staff over time.
std::string staff_figure(const Outlook& outlook);

/// Hiring, salary and shortage costs over time.
std::string cost_figure(const Outlook& outlook);

/// The chance of a shortage over time.
std::string risk_figure(const Outlook& outlook);

/// One figure for the first period, and for up to four whose decisions differ, the peak's among
/// them. It has G with s, S and K marked, or the offers against the likely staff where G does not
/// tell them. Together they cost one solve.
std::vector<std::string> decision_figures(const Outlook& outlook, const Control& control);

}  // namespace headcount::detail
