#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/validation.hpp>
#include <headcount/error.hpp>
#include <headcount/level_bounds.hpp>
#include <headcount/tables.hpp>

namespace headcount {

std::vector<Level> last_levels(const Instance& instance, const TableRequest& request,
                               const Control& control) {
  if (request.period) {
    instance.period(*request.period);  // Throws unless it exists.
  }
  detail::check_level({"the first level"}, request.from);
  detail::check_level({"the last level"}, request.to.value_or(0));
  std::vector<Level> lasts(instance.horizon(), request.to.value_or(0));
  if (!request.to) {
    lasts = level_bounds(instance, control);
    for (Level& last : lasts) {
      last = std::max(last, request.from);
    }
  }
  const std::size_t tables = lasts.size() * instance.regime_count();
  if (request.period) {
    lasts = {lasts[*request.period - 1]};
    if (instance.regime_count() == 1) {
      return lasts;
    }
  }
  const Level rows = static_cast<Level>(tables) *
                     (*std::max_element(lasts.begin(), lasts.end()) - request.from + 1);
  if (rows > static_cast<Level>(max_table_rows) && !control.force) {
    throw LimitError(
        fmt::format("the tables have {} rows, but the limit is {}; use --from and --to, or --force",
                    rows, max_table_rows));
  }
  return lasts;
}

}  // namespace headcount
