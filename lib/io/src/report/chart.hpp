#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "report/axis.hpp"

namespace headcount::detail {

/// A place in the units of the axes.
struct Point {
  double x;
  double y;
};

/// Which way a label extends from its place.
enum class Anchor { start, middle, end };

/// One inline SVG chart. Each `style` is a class in the page's style sheet.
class Chart {
 public:
  Chart(Axis x, Axis y);

  const Axis& x() const { return x_; }
  const Axis& y() const { return y_; }

  /// A line through the points.
  void line(const std::vector<Point>& points, std::string_view style);

  /// A level across the slot of each period that has one.
  void steps(const std::vector<std::optional<double>>& levels, std::string_view style);

  /// A bar for each period, from `bottoms` up to `tops`.
  void bars(const std::vector<double>& bottoms, const std::vector<double>& tops,
            std::string_view style);

  void dot(Point point, std::string_view style);

  /// Text beside `point`, moved down by `drop` pixels.
  void label(Point point, std::string_view text, Anchor anchor, double drop,
             std::string_view style);

  /// Adds an entry to the legend.
  void key(std::string_view name, std::string_view style);

  /// A figure with a heading, the legend, the chart and a caption.
  std::string figure(std::string_view heading, std::string_view caption) const;

 private:
  double across(double x) const;
  double down(double y) const;
  std::string axes() const;

  Axis x_;
  Axis y_;
  double left_;
  std::string marks_;
  std::string legend_;
};

}  // namespace headcount::detail
