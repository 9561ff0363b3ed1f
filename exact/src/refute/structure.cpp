#include "refute/structure.hpp"

#include <algorithm>

#include <headcount/convexity.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/exact.hpp>
#include <headcount/level_bounds.hpp>
#include <headcount/refute.hpp>

namespace headcount {
namespace detail {
namespace {

std::optional<Breach> convexity_breach(const Instance& instance, const Control& control) {
  const auto pass = solve_with_tables(instance, checked_top(instance, control), Exact{}, control);
  for (std::size_t k = 0; k < pass.tables.size(); ++k) {
    const Table<Rational>& table = pass.tables[k];
    const Period& period = instance.period(table.period);
    std::vector<Rational> G;
    for (const Row<Rational>& row : table.rows) {
      G.push_back(row.G);
    }
    if (const auto at = check_k_convex(G, to_rational(period.fixed_cost)).witness) {
      Breach breach{Structure::k_convex,
                    table.period,
                    {at->x - at->b, at->x, at->x + at->a},
                    {},
                    at->amount,
                    k % instance.regime_count()};
      for (const Level level : breach.levels) {
        breach.offers.push_back(pass.policy[k].change(level, period.hire_limit));
      }
      return breach;
    }
  }
  return std::nullopt;
}

}  // namespace

// A pair gives the offers just when they start at level 0, and each level makes one more than the
// level above it, as far as the limit allows.
std::optional<Breach> offers_breach(Structure claim, std::optional<Level> limit, std::size_t t,
                                    const PeriodPolicy& decision) {
  const auto offers = [&](Level staff) { return decision.offers(staff, limit); };
  const auto between = [&](Level low, Level high) {
    return Breach{
        claim, t, {low, high}, {decision.change(low, limit), decision.change(high, limit)}};
  };
  if (claim == Structure::one_ceiling) {
    if (decision.dismissals.empty()) {
      return std::nullopt;
    }
    const auto& [from, to, down_to] = decision.dismissals.front();
    return down_to + 1 < from ? between(from - 1, from)
           : to               ? std::optional(between(*to, *to + 1))
                              : std::nullopt;
  }
  Level last = -1;  // The highest level so far that makes offers.
  for (const Rule& rule : decision.as_rules()) {
    for (Level x = rule.from; x <= rule.to; last = x++) {
      if (claim != Structure::offers_fall && last != x - 1) {
        return between(x - 1, x);
      }
      if (last >= 0 && (claim == Structure::s_S
                            ? offers(last) != std::min(offers(x) + 1, limit.value_or(max_level))
                            : claim == Structure::offers_fall && offers(last) < offers(x))) {
        return between(last, x);
      }
    }
  }
  return std::nullopt;
}

Level checked_top(const Instance& instance, const Control& control) {
  const std::vector<Level> bounds = level_bounds(instance, control);
  const Level highest = std::max({instance.committed_staff(), translate(instance).peak_need(),
                                  *std::max_element(bounds.begin(), bounds.end())});
  return std::min(highest + 2, max_level);
}

}  // namespace detail

std::optional<Breach> find_breach(const Instance& instance, Structure claim,
                                  const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  if (claim == Structure::k_convex) {
    return detail::convexity_breach(instance, control);
  }
  const Policy policy = solve(instance, Exact{}, control).policy;
  for (std::size_t k = 0; k < policy.size(); ++k) {
    const std::size_t t = k / instance.regime_count() + 1;
    if (auto breach = detail::offers_breach(claim, instance.period(t).hire_limit, t, policy[k])) {
      breach->regime = k % instance.regime_count();
      return breach;
    }
  }
  return std::nullopt;
}

}  // namespace headcount
