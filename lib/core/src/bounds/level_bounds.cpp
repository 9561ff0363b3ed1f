#include <headcount/level_bounds.hpp>

#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>

#include "bounds/bounds.hpp"

namespace headcount {
namespace detail {
namespace {

[[noreturn]] void refuse(const MarginalBound& marginal, std::size_t t) {
  if (marginal.is_free(t)) {
    throw NoOptimumError(fmt::format(
        "hire_cost in period {} is 0 and so is salary from then on: extra staff cost nothing and "
        "always help, so an optimum need not exist; one of the two must be above 0",
        t));
  }
  throw LimitError(fmt::format(
      "period {} may need hiring past the limit of {} staff levels; count staff in larger units", t,
      max_level));
}

}  // namespace

std::vector<Level> level_bounds_from(const Instance& instance, std::size_t first) {
  constexpr std::size_t short_lookahead = 32;
  const MarginalBound marginal(instance);
  BinomialRow scratch;
  std::vector<Level> bounds;
  for (std::size_t t = first; t <= instance.horizon(); ++t) {
    // Bound B weighs every later period, so it is pursued only where it saves a quarter of bound A,
    // and only as far ahead as the levels at stake can pay for.
    const std::optional<Level> myopic = myopic_bound(instance, t, scratch);
    const Level highest = myopic ? *myopic - *myopic / 4 : max_level;
    const Level spare = std::max<Level>(highest - instance.period(t).required_staff, 0);
    const auto bound = marginal.first(t, highest, short_lookahead + index(spare / 16), scratch);
    if (!bound && !myopic) {
      refuse(marginal, t);
    }
    bounds.push_back(bound ? *bound : *myopic);
  }
  return bounds;
}

}  // namespace detail

std::vector<Level> level_bounds(const Instance& instance) {
  const detail::DefaultFloatingPoint floating_point;
  return detail::level_bounds_from(instance, 1);
}

}  // namespace headcount
