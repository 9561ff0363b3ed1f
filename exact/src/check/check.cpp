#include <fmt/format.h>

#include <algorithm>

#include <headcount/check.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/validation.hpp>
#include <headcount/level_bounds.hpp>

#include "claims.hpp"
#include "tables.hpp"

namespace headcount {

std::vector<Claim> check_claims(const Instance& instance, Level up_to, const Control& control,
                                unsigned threads) {
  const detail::DefaultFloatingPoint floating_point;
  detail::check_level({"to"}, up_to);
  const std::vector<Level> bounds = level_bounds(instance);
  Level top = std::max(instance.initial_staff(), *std::max_element(bounds.begin(), bounds.end()));
  for (const Period& period : instance.periods()) {
    top = std::max(top, period.required_staff);
  }
  // Convexity at a level involves the level above, and no range is then too short to fail.
  top = std::max(std::min(top + 2, max_level), up_to);
  detail::check_work(instance, top)
      .require(fmt::format("checking levels 0 to {} exactly", top), "use fewer staff or periods",
               control);
  return detail::judge_claims(instance, detail::fraction_tables(instance, top, control), control,
                              threads);
}

}  // namespace headcount
