#include <headcount/detail/work.hpp>

#include <fmt/format.h>

#include <cmath>
#include <string>

#include <headcount/error.hpp>

namespace headcount::detail {
namespace {

std::string readable_time(double seconds) {
  if (seconds < 7200) {
    return fmt::format("{:.0f} minutes", std::ceil(seconds / 60));
  }
  return seconds < 172'800 ? fmt::format("{:.0f} hours", seconds / 3600)
                           : fmt::format("{:.4g} days", std::round(seconds / 86'400));
}

}  // namespace

bool Work::within(double most_seconds) const { return seconds <= most_seconds && bytes <= 4e9; }

void Work::require(std::string_view task, std::string_view way_round,
                   const Control& control) const {
  if (!control.force && !within(600)) {
    throw LimitError(fmt::format(
        "{} would take about {} and {:.1f} GB, past the limit of 10 minutes or 4 GB; {}, or pass "
        "--force (Control::force)",
        task, readable_time(seconds), bytes / 1e9, way_round));
  }
}

}  // namespace headcount::detail
