#include <fmt/format.h>

#include <headcount/error.hpp>
#include <headcount/forecast.hpp>

#include "review/subject.hpp"

namespace headcount::detail {

Warning distant_long_run(const Subject& subject) {
  const Answer& answer = subject.answer;
  const Policy* const policy =
      answer.given_policy != nullptr ? answer.given_policy : answer.optimal_policy;
  if (policy == nullptr || !cost_is_per_cycle(subject.plan)) {
    return std::nullopt;
  }
  // Without a calendar, a period counts as a month.
  const auto century =
      100 * static_cast<std::size_t>(subject.periods_per_year > 0 ? subject.periods_per_year : 12);
  try {
    if (reaches_long_run(subject.plan, *policy, century, answer.control)) {
      return std::nullopt;
    }
  } catch (const LimitError&) {
    return "the staff settle too slowly for their long run to be found, so the cost of a cycle may "
           "say little of what is to come; give a --discount below 1, or leave out --repeat-from";
  }
  return fmt::format(
      "from {} staff, the long run is more than {} periods away, so the cost of a cycle says "
      "little of what is to come; check --initial-staff, give a --discount below 1, or leave out "
      "--repeat-from",
      subject.plan.committed_staff(), century);
}

}  // namespace headcount::detail
