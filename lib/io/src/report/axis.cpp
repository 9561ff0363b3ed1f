#include "report/axis.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <string_view>
#include <utility>

#include "report/markup.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// The least of 1, 2 or 5 times a power of ten that is at least `step`.
double round_step(double step) {
  const double power = std::pow(10.0, std::floor(std::log10(step)));
  const double ratio = step / power;
  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

int magnitude(double value) { return static_cast<int>(std::floor(std::log10(value) + 1e-9)); }

// Just enough digits to tell neighbouring ticks apart.
std::string tick_label(double value, double step, double top) {
  if (value == 0) {
    return "0";
  }
  if (top >= 1e15 || top < 1e-3) {
    return fmt::format("{:.{}g}", value, magnitude(top) - magnitude(step) + 1);
  }
  const bool abbreviate = top >= 1e7 || (top >= 1e6 && step >= 1e4);
  const int thousands = abbreviate ? magnitude(top) / 3 : 0;
  const int decimals = std::max(0, 3 * thousands - magnitude(step));
  return grouped(fmt::format("{:.{}f}", value / std::pow(1e3, thousands), decimals)) +
         (abbreviate ? std::string(1, "MBT"[thousands - 2]) : "");
}

// `label` cut to `most` characters, and how many it then has.
std::pair<std::string, std::size_t> shortened(std::string_view label, std::size_t most) {
  std::size_t size = 0;
  std::size_t count = 0;
  for (; size < label.size() && count < most; ++count) {
    size += std::max<std::size_t>(utf8_length(label.substr(size)), 1);
  }
  return {std::string(label.substr(0, size)) + (size < label.size() ? "…" : ""), count};
}

}  // namespace

Axis number_axis(std::string title, double low, double high, double least_step,
                 const std::string& suffix) {
  // The floors keep the ticks distinct in double, and their labels short.
  const double span = high > low ? high - low : std::max(high / 10, 1.0);
  const double step = round_step(std::max({span / 6, least_step, high * 1e-8, 1e-300}));
  const double first = std::floor(low / step);
  const int steps = std::max(1, static_cast<int>(std::ceil(high / step) - first));
  const double top = std::min((first + steps) * step, std::numeric_limits<double>::max());
  Axis axis{std::move(title), first * step, top};
  for (int i = 0; i <= steps && (first + i) * step <= top; ++i) {
    const double value = (first + i) * step;
    axis.ticks.push_back({value, tick_label(value, step, top) + suffix});
  }
  return axis;
}

Axis period_axis(const std::vector<std::string>& labels) {
  constexpr std::size_t longest_label = 12;
  constexpr std::size_t characters_across = 56;
  std::size_t widest = 1;
  for (const std::string& label : labels) {
    widest = std::max(widest, shortened(label, longest_label).second);
  }
  const std::size_t room = characters_across / (widest + 1);
  const std::size_t stride = (labels.size() + room - 1) / room;
  Axis axis{"Period", 0.5, static_cast<double>(labels.size()) + 0.5};
  for (std::size_t i = 0; i < labels.size(); i += stride) {
    axis.ticks.push_back({static_cast<double>(i + 1), shortened(labels[i], longest_label).first});
  }
  return axis;
}

}  // namespace headcount::detail
