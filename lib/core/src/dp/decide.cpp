#include "dp/decide.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/decision_scan.hpp>

namespace headcount::detail {
namespace {

using Scan = DecisionScan<double>;

/// Stands for all of the line below `start` by visiting its ends, and says whether that was enough.
///
/// Along a line, the gain from hiring to a fixed target is affine, and the gain from hiring to the
/// best target is convex. So a proved choice at both ends holds between them, provided that no
/// level between can be the minimiser. Level 1 supplies the one-step gain and the rival of level 0.
bool visit_line(Scan& scan, const RoundedG& G, Level start) {
  const Scan::Choice choice = scan.visit(start - 1, G(start - 1));
  const bool uniform = choice != Scan::Choice::unsure && scan.visit(1, G(1)) == choice &&
                       scan.visit(0, G(0)) == choice;
  return uniform && (scan.rivals().from >= start || scan.rivals().to == 0);
}

/// Visits every stored level, and as much of the line as it takes.
Scan scan_levels(const Scan& fresh, const RoundedG& G, Level bound) {
  constexpr Level shortest_line = 64;
  Level start = std::min(G.J.start, bound);
  Scan scan = fresh;
  for (Level x = bound - 1;; start -= std::max(shortest_line, bound - start)) {
    start = start < shortest_line ? 0 : start;
    for (; x >= start; --x) {
      scan.visit(x, G(x));
    }
    if (start == 0) {
      return scan;
    }
    if (Scan attempt = scan; visit_line(attempt, G, start)) {
      return attempt;
    }
  }
}

}  // namespace

RoundedDecision decide(const RoundedG& G, const Terms& terms) {
  const Level bound = terms.bound;
  const double size = G.size(bound);
  const double margin = G.margin(bound);
  const double tolerance = 16 * roundoff * std::abs(G(bound));
  const auto by_trends = [&](Level limit) {
    return LimitedScan<double>::decide(std::cref(G), trends_up_to(G, bound),
                                       {terms.fixed_cost, terms.free, limit, tolerance, margin});
  };

  Decision decision;
  if (terms.limit) {
    decision = by_trends(*terms.limit);
  } else {
    const Scan scan = scan_levels({terms.fixed_cost, tolerance, margin, bound, G(bound)}, G, bound);
    decision = scan.decision();
    if (!decision.certain &&
        (terms.convex || (decision.policy.is_s_S() && scan.thresholds_sure()))) {
      if (const auto S = minimiser_by_slopes(G, scan.rivals())) {
        decision = {{terms.convex ? *S : decision.policy.s, *S}, true};
      }
    } else if (!decision.certain && terms.free) {
      if (Decision other = by_trends(max_level); other.certain && other.policy.s != 0) {
        decision = std::move(other);
      }
    }
  }
  return {decision, decision.certain ? 0 : tolerance + 32 * roundoff * size};
}

}  // namespace headcount::detail
