#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <utility>

#include <headcount/detail/preview.hpp>
#include <headcount/error.hpp>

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

std::string period_in_words(const Outlook& outlook, std::size_t index) {
  return (outlook.instance.data().labels.empty() ? "period " : "") + outlook.labels[index];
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
  return chart.figure("Why s and S in " + period_in_words(outlook, index), caption);
}

std::string offers_figure(const Outlook& outlook, std::size_t index) {
  const Period& period = outlook.instance.periods()[index];
  const PeriodPolicy& decision = outlook.policy[index];
  const std::vector<Rule> rules = decision.as_rules();
  const Level end = std::max(rules.empty() ? 0 : rules.back().to + 1, period.required_staff);
  const Level top = end + end / 8 + 2;
  std::vector<Level> levels{top};
  for (Level x = 0; x < top; x += top / most_points + 1) {
    levels.push_back(x);
  }
  // Both sides of each edge of hiring, so that a narrow gap is not lost between the samples.
  for (std::size_t i = 0; i < rules.size() && std::ssize(levels) < 4 * most_points; ++i) {
    if (i + 1 == rules.size() || rules[i + 1].from > rules[i].to + 1) {
      levels.insert(levels.end(), {rules[i].to, rules[i].to + 1});
    }
    if (rules[i].from > 0 && (i == 0 || rules[i].from > rules[i - 1].to + 1)) {
      levels.insert(levels.end(), {rules[i].from - 1, rules[i].from});
    }
  }
  std::sort(levels.begin(), levels.end());
  std::vector<Point> curve;
  double most = 1;
  for (const Level x : levels) {
    curve.push_back(
        {static_cast<double>(x), static_cast<double>(decision.offers(x, period.hire_limit))});
    most = std::max(most, curve.back().y);
  }
  Chart chart(number_axis("Staff at the start", 0, static_cast<double>(top), 1),
              number_axis("Offers", 0, most, 1));
  const auto need = static_cast<double>(period.required_staff);
  chart.line({{need, chart.y().low}, {need, chart.y().high}}, "guide need");
  chart.line(curve, "curve");
  chart.key("Offers to make", "curve");
  chart.key("Need", "need");
  return chart.figure("Offers in " + period_in_words(outlook, index),
                      "Count the staff, and read off how many offers to make.");
}

}  // namespace

std::vector<std::string> decision_figures(const Outlook& outlook,
                                          const std::vector<std::size_t>& indices,
                                          const Control& control) {
  std::map<std::size_t, std::vector<Level>> wanted;
  for (const std::size_t index : indices) {
    if (const Period& period = outlook.instance.periods()[index];
        !period.hire_limit && period.acceptance == 1) {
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
