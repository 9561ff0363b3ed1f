#include "report/chart.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "report/markup.hpp"

namespace headcount::detail {
namespace {

constexpr double width = 520;
constexpr double height = 290;
constexpr double right = width - 26;
constexpr double top = 12;
constexpr double bottom = height - 46;

double left_margin(const Axis& y) {
  std::size_t longest = 0;
  for (const Tick& tick : y.ticks) {
    longest = std::max(longest, tick.label.size());
  }
  return 34 + 7 * static_cast<double>(longest);
}

std::string path(std::string_view kind, std::string_view style, const std::string& data) {
  return fmt::format("<path class=\"{} {}\" d=\"{}\"/>\n", kind, style, data);
}

std::string text_at(double x, double y, std::string_view text, Anchor anchor,
                    std::string_view style) {
  constexpr std::array<const char*, 3> anchors{"start", "middle", "end"};
  return fmt::format("<text class=\"{}\" x=\"{:.1f}\" y=\"{:.1f}\" text-anchor=\"{}\">{}</text>\n",
                     style, x, y, anchors[static_cast<std::size_t>(anchor)], escaped(text));
}

}  // namespace

Chart::Chart(Axis x, Axis y) : x_(std::move(x)), y_(std::move(y)), left_(left_margin(y_)) {}

double Chart::across(double x) const { return left_ + (right - left_) * x_.fraction(x); }

double Chart::down(double y) const { return bottom - (bottom - top) * y_.fraction(y); }

void Chart::line(const std::vector<Point>& points, std::string_view style) {
  std::string data;
  for (const auto& [x, y] : points) {
    data += fmt::format("{}{:.1f} {:.1f}", data.empty() ? 'M' : 'L', across(x), down(y));
  }
  marks_ += path("line", style, data);
}

void Chart::steps(const std::vector<std::optional<double>>& levels, std::string_view style) {
  std::string data;
  bool joined = false;
  double period = 0;
  for (const std::optional<double>& level : levels) {
    ++period;
    if (level) {
      data += joined ? fmt::format("V{:.1f}", down(*level))
                     : fmt::format("M{:.1f} {:.1f}", across(period - 0.5), down(*level));
      data += fmt::format("H{:.1f}", across(period + 0.5));
    }
    joined = level.has_value();
  }
  marks_ += path("line", style, data);
}

void Chart::bars(const std::vector<double>& bottoms, const std::vector<double>& tops,
                 std::string_view style) {
  const double half = tops.size() > 100 ? 0.5 : 0.38;  // Gaps between thin bars would shimmer.
  std::string data;
  for (std::size_t i = 0; i < tops.size(); ++i) {
    const auto period = static_cast<double>(i + 1);
    data += fmt::format("M{:.1f} {:.1f}V{:.1f}H{:.1f}V{:.1f}Z", across(period - half),
                        down(bottoms[i]), down(tops[i]), across(period + half), down(bottoms[i]));
  }
  marks_ += path("solid", style, data);
}

void Chart::dot(Point point, std::string_view style) {
  marks_ += fmt::format("<circle class=\"solid {}\" cx=\"{:.1f}\" cy=\"{:.1f}\" r=\"3.5\"/>\n",
                        style, across(point.x), down(point.y));
}

void Chart::label(Point point, std::string_view text, Anchor anchor, double drop,
                  std::string_view style) {
  const double length = 7.5 * static_cast<double>(text.size());
  const double x = across(point.x);
  // A label that would leave the plot goes on the other side of its point.
  if (anchor == Anchor::start && x + length > width) {
    anchor = Anchor::end;
  } else if (anchor == Anchor::end && x - length < left_) {
    anchor = Anchor::start;
  }
  const double gap = anchor == Anchor::start ? 6 : anchor == Anchor::end ? -6 : 0;
  marks_ += text_at(x + gap, down(point.y) + drop, text, anchor, fmt::format("mark {}", style));
}

void Chart::key(std::string_view name, std::string_view style) {
  legend_ += fmt::format("<span><i class=\"{}\"></i>{}</span>", style, escaped(name));
}

std::string Chart::axes() const {
  std::string grid;
  std::string frame = fmt::format("M{:.1f} {}V{}H{}", left_, top, bottom, right);
  std::string labels;
  for (const auto& [value, label] : y_.ticks) {
    grid += fmt::format("M{:.1f} {:.1f}H{}", left_, down(value), right);
    labels += text_at(left_ - 6, down(value) + 4, label, Anchor::end, "tick");
  }
  for (const auto& [value, label] : x_.ticks) {
    frame += fmt::format("M{:.1f} {}v4", across(value), bottom);
    labels += text_at(across(value), bottom + 18, label, Anchor::middle, "tick");
  }
  return path("line", "grid", grid) + path("line", "frame", frame) + labels +
         text_at((left_ + right) / 2, height - 6, x_.title, Anchor::middle, "title") +
         "<g transform=\"rotate(-90)\">" +
         text_at(-(top + bottom) / 2, 14, y_.title, Anchor::middle, "title") + "</g>\n";
}

std::string Chart::figure(std::string_view heading, std::string_view caption) const {
  return fmt::format(
      "<figure>\n<h3>{0}</h3>\n<div class=\"legend\">{1}</div>\n"
      "<svg viewBox=\"0 0 {2} {3}\" role=\"img\" aria-label=\"{0}\">\n{4}{5}</svg>\n"
      "<figcaption>{6}</figcaption>\n</figure>\n",
      escaped(heading), legend_, width, height, axes(), marks_, escaped(caption));
}

}  // namespace headcount::detail
