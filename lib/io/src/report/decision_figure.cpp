#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <map>
#include <numeric>
#include <utility>

#include <headcount/detail/preview.hpp>
#include <headcount/error.hpp>

#include "advice/periods.hpp"
#include "report/chart.hpp"
#include "report/figures.hpp"
#include "report/markup.hpp"

namespace headcount::detail {
namespace {

constexpr Level most_points = 200;

// The levels from a little below `s` to well above `S`, where G decides.
Axis level_axis(Level s, Level S, double turnover) {
  const auto low = static_cast<double>(s);
  const auto high = static_cast<double>(S);
  const double scale = std::max({high - low, 2 * std::sqrt(high * turnover), 4.0});
  Axis axis =
      number_axis("Staff after hiring", std::max(0.0, low - 0.6 * scale), high + 1.2 * scale, 1);
  // Rounding the ends outward would let the steep side of G flatten the part that matters.
  axis.low = std::floor(std::max(0.0, low - 0.6 * scale));
  axis.high = std::ceil(std::min(high + 1.2 * scale, static_cast<double>(max_level)));
  std::erase_if(axis.ticks,
                [&](const Tick& tick) { return tick.value < axis.low || tick.value > axis.high; });
  return axis;
}

void mark_level(Chart& chart, Point point, const std::string& name, Anchor anchor, double drop,
                std::string_view style) {
  const std::string text = name + " = " + grouped(fmt::format("{:.0f}", point.x));
  chart.line({{point.x, chart.y().low}, {point.x, chart.y().high}}, fmt::format("guide {}", style));
  chart.dot(point, style);
  chart.label({point.x, chart.y().high}, text, anchor, drop, style);
}

// The part of G that one figure shows.
struct View {
  Level s;
  Level S;
  Axis axis;
  std::vector<Level> levels;

  // Of several rules, the first is drawn as s and S, and the range takes in the others.
  View(const PeriodPolicy& decision, const Period& period)
      : s(decision.is_s_S() ? decision.s : decision.rules.front().to + 1),
        S(decision.is_s_S() ? decision.S : decision.rules.front().hire_up_to),
        axis(level_axis(s, decision.is_s_S() ? S : std::max(S, decision.rules.back().hire_up_to),
                        period.turnover.to_double())),
        levels{s, S, static_cast<Level>(axis.high)} {
    const auto from = static_cast<Level>(axis.low);
    const auto to = static_cast<Level>(axis.high);
    for (Level y = from; y < to; y += (to - from) / most_points + 1) {
      levels.push_back(y);
    }
    std::sort(levels.begin(), levels.end());
  }
};

std::string cost_curve_figure(const Outlook& outlook, std::size_t index,
                              const std::vector<double>& G) {
  const Period& period = outlook.instance.periods()[index];
  const PeriodPolicy& decision = outlook.policy[index];
  View view(decision, period);
  const Level s = view.s;
  const Level S = view.S;
  const auto point = [&](Level y) {
    const auto place =
        std::lower_bound(view.levels.begin(), view.levels.end(), y) - view.levels.begin();
    return Point{static_cast<double>(y), G[static_cast<std::size_t>(place)]};
  };
  std::vector<Point> curve(view.levels.size());
  std::transform(view.levels.begin(), view.levels.end(), curve.begin(), point);

  const double K = period.fixed_cost.to_double();
  const Point best = point(S);
  const double threshold = std::min(best.y + K, std::numeric_limits<double>::max());
  const auto [lowest, highest] = std::minmax_element(
      curve.begin(), curve.end(), [](const Point& a, const Point& b) { return a.y < b.y; });
  view.axis.title = outlook.has("lead_time") ? "Committed staff after hiring" : view.axis.title;
  Chart chart(std::move(view.axis), number_axis(cost_is_per_cycle(outlook.instance)
                                                    ? "G: cost, relative to having no staff"
                                                    : "G: cost from this period on",
                                                lowest->y, std::max(highest->y, threshold)));
  chart.line({{chart.x().low, threshold}, {chart.x().high, threshold}}, "guide fixed");
  chart.line(curve, "curve");
  mark_level(chart, point(s), "s", Anchor::start, 14, "trigger");
  mark_level(chart, best, "S", Anchor::start, 31, "target");
  chart.line({best, {best.x, threshold}}, "fixed");
  chart.label({best.x, threshold}, "K = " + grouped(fmt::format("{:.10g}", K)), Anchor::start, -6,
              "fixed");
  chart.key("G", "curve");
  chart.key("Its least value plus the fixed cost K", "fixed");

  const char* const caption =
      !decision.is_s_S()
          ? "G has several dips, so this period has several rules. The first is marked."
      : s == 0 ? "No staff level saves more than the fixed cost K, so nobody is hired."
               : "G is least at S. Below s, hiring up to S saves more than the fixed cost K.";
  return chart.figure("Why s and S in " + period_in_words(outlook.instance, index), caption);
}

// The regimes whose decisions one chart can tell apart: all of them, or else the initial one.
std::vector<std::size_t> charted_regimes(const Outlook& outlook) {
  constexpr std::size_t colours = 6;
  const std::size_t count = outlook.policy.size() / outlook.periods.size();
  std::vector<std::size_t> regimes(count);
  std::iota(regimes.begin(), regimes.end(), 0);
  return count <= colours ? regimes : std::vector{outlook.instance.initial_regime()};
}

// The level from which on nobody is hired.
Level end_of_hiring(const PeriodPolicy& decision) {
  return decision.is_s_S() ? decision.s : decision.rules.back().to + 1;
}

// The likely levels with a margin. They reach to where each decision starts to act, or it would
// show as a flat line.
LevelRange charted_levels(LevelRange levels, const std::vector<const PeriodPolicy*>& decisions) {
  const auto take_in = [&levels](Level x) {
    levels = {std::min(levels.from, x), std::max(levels.to, x)};
  };
  for (const PeriodPolicy* const decision : decisions) {
    if (end_of_hiring(*decision) > 0) {
      take_in(end_of_hiring(*decision));
    }
    if (!decision->dismissals.empty()) {
      take_in(decision->dismissals.back().from);
    }
  }
  const Level margin = std::max((levels.to - levels.from) / 5, levels.to / 50) + 3;
  return {std::max<Level>(levels.from - margin, 0), levels.to + margin};
}

// Even samples, and both sides of each edge of hiring, so that a narrow gap is not lost.
std::vector<Level> sampled_levels(LevelRange range, const PeriodPolicy& decision, Level points) {
  std::vector<Level> levels{range.to};
  for (Level x = range.from; x < range.to; x += (range.to - range.from) / points + 1) {
    levels.push_back(x);
  }
  const auto add_edge = [&](Level first) {
    if (first > range.from && first <= range.to && std::ssize(levels) < 4 * points) {
      levels.insert(levels.end(), {first - 1, first});
    }
  };
  const std::vector<Rule> rules = decision.as_rules();
  for (std::size_t i = 0; i < rules.size(); ++i) {
    if (i + 1 == rules.size() || rules[i + 1].from > rules[i].to + 1) {
      add_edge(rules[i].to + 1);
    }
    if (i == 0 || rules[i].from > rules[i - 1].to + 1) {
      add_edge(rules[i].from);
    }
  }
  std::sort(levels.begin(), levels.end());
  return levels;
}

std::string offers_figure(const Outlook& outlook, std::size_t index) {
  const Instance& instance = outlook.instance;
  const std::vector<std::size_t> regimes = charted_regimes(outlook);
  std::vector<const PeriodPolicy*> decisions;
  decisions.reserve(regimes.size());
  for (const std::size_t regime : regimes) {
    decisions.push_back(&decision_in(outlook.policy, instance, index + 1, regime));
  }
  const LevelRange likely = outlook.periods[index].likely_staff;
  const LevelRange wanted = charted_levels(likely, decisions);
  Axis axis =
      number_axis(outlook.has("lead_time") ? "Committed staff at the start" : "Staff at the start",
                  static_cast<double>(wanted.from), static_cast<double>(wanted.to), 1);
  const LevelRange range{static_cast<Level>(axis.low), static_cast<Level>(axis.high)};
  std::vector<std::vector<Point>> offers(regimes.size());
  std::vector<std::vector<Point>> dismissals(regimes.size());
  double most = 1;
  bool dismisses = false;
  for (std::size_t i = 0; i < regimes.size(); ++i) {
    for (const Level x : sampled_levels(range, *decisions[i], most_points / std::ssize(regimes))) {
      const auto change =
          static_cast<double>(decisions[i]->change(x, instance.periods()[index].hire_limit));
      offers[i].push_back({static_cast<double>(x), std::max(change, 0.0)});
      dismissals[i].push_back({static_cast<double>(x), std::max(-change, 0.0)});
      most = std::max(most, std::abs(change));
      dismisses = dismisses || change < 0;
    }
  }
  Chart chart(std::move(axis), number_axis(dismisses ? "People" : "Offers", 0, most, 1));
  for (const Level x : {likely.from, likely.to}) {
    chart.line({{static_cast<double>(x), 0}, {static_cast<double>(x), chart.y().high}},
               "guide frame");
  }
  const bool by_regime = outlook.policy.size() > instance.horizon();
  for (std::size_t i = 0; i < regimes.size(); ++i) {
    const std::string style = by_regime ? fmt::format("regime{}", i) : "curve";
    chart.line(offers[i], style);
    chart.key(by_regime ? instance.data().regimes[regimes[i]].name : "Offers to make", style);
    if (dismisses) {
      chart.line(dismissals[i], "down " + (by_regime ? style : "dismissal"));
    }
  }
  chart.key(likely.from == likely.to ? "Staff by then" : "Likely range of staff", "frame");
  return chart.figure(
      (dismisses ? "Offers and dismissals in " : "Offers in ") + period_in_words(instance, index),
      fmt::format("Count the staff, and read off how many offers to make{}.",
                  dismisses ? ", or from the dashed line how many to let go" : ""));
}

// The first period and the one that hires for the peak, and then each time the period whose
// decision is farthest from all of those. One that hires nobody and dismisses nobody has nothing to
// show.
std::vector<std::size_t> shown_periods(const Outlook& outlook) {
  constexpr std::size_t most = 5;
  const Instance& instance = outlook.instance;
  std::vector<std::array<Level, 3>> traits;
  for (std::size_t t = 1; t <= instance.horizon(); ++t) {
    const PeriodPolicy& decision =
        decision_in(outlook.policy, instance, t, instance.initial_regime());
    traits.push_back({end_of_hiring(decision), decision.staff_after_hiring(0),
                      decision.dismissals.empty() ? 0 : decision.dismissals.back().from});
  }
  std::vector<std::size_t> shown{0};
  const auto distance = [&](std::size_t i) {
    Level least = traits[i] == std::array<Level, 3>{} ? 0 : 3 * max_level;
    for (const std::size_t j : shown) {
      least = std::min(least, std::abs(traits[i][0] - traits[j][0]) +
                                  std::abs(traits[i][1] - traits[j][1]) +
                                  std::abs(traits[i][2] - traits[j][2]));
    }
    return least;
  };
  std::size_t for_peak = 0;
  Level peak = -1;
  for (std::size_t i = 0; i < traits.size(); ++i) {
    const std::optional<std::size_t> start = period_at(instance, i + instance.lead_time());
    if (start && instance.periods()[*start].required_staff > peak) {
      peak = instance.periods()[*start].required_staff;
      for_peak = i;
    }
  }
  if (for_peak != 0) {
    shown.push_back(for_peak);
  }
  while (shown.size() < most) {
    std::size_t farthest = 0;
    for (std::size_t i = 1; i < traits.size(); ++i) {
      farthest = distance(i) > distance(farthest) ? i : farthest;
    }
    if (farthest == 0) {
      break;
    }
    shown.push_back(farthest);
  }
  std::sort(shown.begin(), shown.end());
  return shown;
}

// Whether the decision can be read off G and K alone.
bool follows_from_G(const Outlook& outlook, const Period& period) {
  return !period.hire_limit && period.acceptance == 1 && !period.dismissal_cost &&
         !outlook.has("service_level") && outlook.instance.regime_count() == 1;
}

}  // namespace

std::vector<std::string> decision_figures(const Outlook& outlook, const Control& control) {
  const std::vector<std::size_t> indices = shown_periods(outlook);
  std::map<std::size_t, std::vector<Level>> wanted;
  for (const std::size_t index : indices) {
    if (const Period& period = outlook.instance.periods()[index]; follows_from_G(outlook, period)) {
      wanted[index + 1] = View(outlook.policy[index], period).levels;
    }
  }
  std::map<std::size_t, std::vector<double>> curves;
  try {
    curves = sample_G(outlook.instance, wanted, control);
  } catch (const LimitError&) {
    // Double cannot give G for this plan, but the offers can always be drawn.
  }
  std::vector<std::string> figures;
  for (const std::size_t index : indices) {
    const auto G = curves.find(index + 1);
    figures.push_back(G == curves.end() ? offers_figure(outlook, index)
                                        : cost_curve_figure(outlook, index, G->second));
  }
  return figures;
}

}  // namespace headcount::detail
