#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include <headcount/double.hpp>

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

}  // namespace

std::string decision_figure(const Outlook& outlook, std::size_t index, const Control& control) {
  const Period& period = outlook.instance.periods()[index];
  const PeriodPolicy& decision = outlook.policy[index];
  // Of several rules, the first is drawn as s and S, and the range takes in the others.
  const Level s = decision.is_s_S() ? decision.s : decision.rules.front().to + 1;
  const Level S = decision.is_s_S() ? decision.S : decision.rules.front().hire_up_to;
  const Level last = decision.is_s_S() ? S : decision.rules.back().hire_up_to;
  Axis levels = level_axis(s, std::max(S, last), period.turnover.to_double());
  const LevelRange range{static_cast<Level>(levels.low), static_cast<Level>(levels.high)};
  const Table<double> table = tabulate(outlook.instance, index + 1, range, Double{}, control);
  const auto point = [&](Level y) {
    return Point{static_cast<double>(y), table.rows[static_cast<std::size_t>(y - range.from)].G};
  };

  std::vector<Level> drawn{s, S, range.to};
  for (Level y = range.from; y < range.to; y += (range.to - range.from) / most_points + 1) {
    drawn.push_back(y);
  }
  std::sort(drawn.begin(), drawn.end());
  std::vector<Point> curve(drawn.size());
  std::transform(drawn.begin(), drawn.end(), curve.begin(), point);

  const double K = period.fixed_cost.to_double();
  const Point best = point(S);
  const double threshold = std::min(best.y + K, std::numeric_limits<double>::max());
  const auto [lowest, highest] = std::minmax_element(
      curve.begin(), curve.end(), [](const Point& a, const Point& b) { return a.y < b.y; });
  Chart chart(std::move(levels), number_axis("G: cost from this period on", lowest->y,
                                             std::max(highest->y, threshold)));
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
  const bool labelled = !outlook.instance.data().labels.empty();
  return chart.figure(
      fmt::format("Why s and S in {}{}", labelled ? "" : "period ", outlook.labels[index]),
      caption);
}

}  // namespace headcount::detail
