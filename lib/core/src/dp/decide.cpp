#include "dp/decide.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/decision_scan.hpp>
#include <headcount/detail/dismissals.hpp>

#include "thinning/kernels.hpp"

namespace headcount::detail {
namespace {

using Scan = DecisionScan<double>;

/// Stands for the line from `floor` to `start` by visiting its ends, and says whether that was
/// enough.
///
/// Along a line, the gain from hiring to a fixed target is affine, and the gain from hiring to the
/// best target is convex. So a proved choice at both ends holds between them, provided that no
/// level between can be the minimiser. The level above the floor supplies the one-step gain and the
/// floor's rival.
bool visit_line(Scan& scan, const RoundedG& G, Level floor, Level start) {
  const Scan::Choice choice = scan.visit(start - 1, G(start - 1));
  const bool uniform = choice != Scan::Choice::unsure &&
                       scan.visit(floor + 1, G(floor + 1)) == choice &&
                       scan.visit(floor, G(floor)) == choice;
  return uniform && (scan.rivals().from >= start || scan.rivals().to == floor);
}

/// The lowest stored level from which each step up to `bound` surely rises, or else bound - 1. Each
/// level of such a run keeps its staff and displaces the one above, so the lowest stands for all.
Level foot_of_rise(const RoundedG& G, Level floor, Level bound, double margin) {
  Level x = bound;
  for (double above = G(x); x > std::max(G.J.start, floor) && G(x - 1) + margin < above;) {
    above = G(--x);
  }
  return std::min(x, bound - 1);
}

/// Visits the stored levels, and as much of the line as it takes. A run of sure hires changes only
/// where their rule starts, so its last level stands for it.
Scan scan_levels(const Scan& fresh, const RoundedG& G, Level floor, Level bound, double margin) {
  constexpr Level shortest_line = 64;
  Level start = std::min(G.J.start, bound);
  Scan scan = fresh;
  for (Level x = foot_of_rise(G, floor, bound, margin);;
       start -= std::max(shortest_line, bound - start)) {
    start = start < floor + shortest_line ? floor : start;
    for (; x >= start; --x) {
      if (scan.visit(x, G(x)) == Scan::Choice::hire && x > G.J.start) {
        const std::size_t kept =
            kernels::start_above(G.J.values.data(), index(x - G.J.start), real(G.J.start),
                                 G.hire_cost, scan.sure_to_hire());
        x = std::min(x, G.J.start + static_cast<Level>(kept) + 1);
      }
    }
    if (start == floor) {
      return scan;
    }
    if (Scan attempt = scan; visit_line(attempt, G, floor, start)) {
      return attempt;
    }
  }
}

/// The pair that a scan came near, if its close calls can be settled.
std::optional<PeriodPolicy> settled_pair(const RoundedG& G, const Scan& scan,
                                         const PeriodPolicy& likeliest, bool convex) {
  const std::optional<Level> S = minimiser_among(G, scan.rivals());
  std::optional<Level> s = convex ? S : likeliest.s;
  if (const auto doubts = scan.doubts(); S && doubts && !convex) {
    s = threshold_among(G, {std::min(doubts->from, *s), std::max(doubts->to, *s - 1)}, *S);
  }
  return s && S ? std::optional(PeriodPolicy{*s, *S}) : std::nullopt;
}

}  // namespace

RoundedDecision decide(const RoundedG& G, const Terms& terms) {
  const Level bound = terms.bound;
  const double size = G.size(bound);
  const double margin = G.margin(bound);
  const double tolerance = 16 * roundoff * std::abs(G(bound));
  const auto by_trends = [&](Level limit) {
    return LimitedScan<double>::decide(
        std::cref(G), trends_on(G, {terms.floor, bound}).after_fall(terms.floor),
        {terms.fixed_cost, terms.free, limit, tolerance, margin, terms.floor});
  };

  Decision decision;
  if (terms.limit) {
    decision = by_trends(*terms.limit);
  } else {
    Scan scan = scan_levels({terms.fixed_cost, tolerance, margin, bound, G(bound)}, G, terms.floor,
                            bound, margin);
    scan.hire_below(terms.floor);
    decision = scan.decision();
    if (!decision.certain && (terms.convex || decision.policy.is_s_S())) {
      if (auto pair = settled_pair(G, scan, decision.policy, terms.convex)) {
        decision = {std::move(*pair), true};
      }
    }
    if (!decision.certain && terms.free && !terms.convex) {
      if (Decision other = by_trends(max_level); other.certain && other.policy.s != 0) {
        decision = std::move(other);
      }
    }
  }
  return {decision, decision.certain ? 0 : tolerance + 32 * roundoff * size};
}

RoundedDecision decide_dismissals(const RoundedG& G, LevelRange levels) {
  const Level top = levels.to;
  const double tolerance = 16 * roundoff * std::abs(G(top));
  const auto [hiring, certain] = LimitedScan<double>::decide(
      [&](Level below_top) { return G(top - below_top); }, trends_on(G, levels).mirrored(),
      {0, true, max_level, tolerance, G.margin(top)});
  return {{{.dismissals = mirrored(hiring, top)}, certain},
          certain ? 0 : tolerance + 32 * roundoff * G.size(top)};
}

Threshold threshold_of(const RoundedG& G, double fixed_cost, const PeriodPolicy& pair, Level top) {
  if (pair.s == 0) {
    return {};
  }
  // Staff that come down to s from `top` have this variance. Only the reach of the ties depends on
  // it.
  const double variance = real(pair.s) * (1 - real(pair.s) / real(top));
  const Level width = 8 + static_cast<Level>(6 * std::sqrt(variance));
  const LevelRange near{std::max<Level>(pair.s - width, 0), std::min(pair.s + width, top)};
  // Since level 0 hires, K is below 2 sizes.
  Threshold threshold{pair.s,
                      pair.S,
                      near.from,
                      std::vector<double>(index(near.to + 1 - near.from)),
                      G.margin(std::max(near.to, pair.S)),
                      5 * G.size(top)};
  for_each_level(G.J, near,
                 [gains = threshold.gains.data(), first = near.from, hire_cost = G.hire_cost,
                  hiring = G(pair.S) + fixed_cost](int x, double J) {
                   gains[x - first] = J + hire_cost * x - hiring;
                 });
  return threshold;
}

}  // namespace headcount::detail
