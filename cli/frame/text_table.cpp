#include "frame/text_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <utility>

#include <headcount/json.hpp>
#include <headcount/words.hpp>

namespace headcount::cli {
namespace {

// One long cell, such as an exact fraction, should not push every row off the screen.
constexpr std::size_t widest_padding = 60;

std::string title_of(const Key& key) {
  std::string title = key.name;
  std::replace(title.begin(), title.end(), '_', ' ');
  return key.title.empty() ? title : key.title;
}

std::string show_number(const std::string& digits, Style style) {
  // The command stays in the C locale. Before version 20, libc++ has no from_chars for this.
  const double value = std::strtod(digits.c_str(), nullptr);
  switch (style) {
    case Style::cost:
      return show_cost(value);
    case Style::chance:
      return show_chance(value);
    case Style::percent:
      return value == 0 || std::abs(value) >= 0.005 ? fmt::format("{:.2f}%", value)
                                                    : fmt::format("{:.2g}%", value);
    case Style::people:
      return fmt::format("{:.2f}", value);
    case Style::rough:
      return fmt::format("{:.3g}", value);
    default:
      return digits.find_first_of(".e") == std::string::npos ? digits
                                                             : fmt::format("{:.10g}", value);
  }
}

std::string show(const Json& value, Style style) {
  switch (value.kind()) {
    case Json::Kind::absent:
    case Json::Kind::null:
      return "";
    case Json::Kind::boolean:
      return value.text() == "true" ? "yes" : "no";
    case Json::Kind::number:
      return show_number(value.text(), style);
    case Json::Kind::string:
      return printable(value.text());
    default:
      return printable(value.dump());
  }
}

// fmt knows which characters are wide, and tells through the padding that it adds.
std::size_t width_of(const std::string& text) {
  const std::size_t ample = text.size() + 1;
  return ample - (fmt::formatted_size("{:{}}", text, ample) - text.size());
}

struct Column {
  std::size_t width = 0;  // Zero hides it.
  bool on_right = false;
};

std::vector<Column> measure(const Rows& rows) {
  std::vector<Column> layout(rows.columns.size());
  for (std::size_t i = 0; i < rows.count; ++i) {
    const std::vector<Json> values = rows.row(i);
    for (std::size_t j = 0; j < layout.size(); ++j) {
      const Key& key = rows.columns[j];
      if ((key.formats & as_table) != 0) {
        layout[j].width = std::max(layout[j].width, width_of(show(values.at(j), key.style)));
        layout[j].on_right |= values[j].is(Json::Kind::number) || key.style != Style::plain;
      }
    }
  }
  for (std::size_t j = 0; j < layout.size(); ++j) {
    if (layout[j].width > 0) {
      layout[j].width =
          std::max(std::min(layout[j].width, widest_padding), width_of(title_of(rows.columns[j])));
    }
  }
  return layout;
}

std::string aligned(const std::vector<Column>& layout,
                    const std::function<std::string(std::size_t)>& cell) {
  std::string line;
  for (std::size_t j = 0; j < layout.size(); ++j) {
    if (const auto [width, on_right] = layout[j]; width > 0) {
      line += fmt::format(fmt::runtime(on_right ? "{:>{}}  " : "{:<{}}  "), cell(j), width);
    }
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

void render_rows(const Rows& rows, const Sink& sink) {
  const std::vector<Column> layout = measure(rows);
  sink(aligned(layout, [&](std::size_t j) { return title_of(rows.columns[j]); }));
  for (std::size_t i = 0; i < rows.count; ++i) {
    const std::vector<Json> values = rows.row(i);
    sink(aligned(layout, [&](std::size_t j) { return show(values[j], rows.columns[j].style); }));
  }
}

std::string lines_of(const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines) {
    text += printable(line) + '\n';
  }
  return text;
}

std::string fields_of(const Result& result) {
  std::vector<std::pair<std::string, std::string>> shown;
  std::size_t width = 0;
  for (const auto& [key, value] : result.fields) {
    std::string text = (key.formats & as_table) != 0 ? show(value, key.style) : "";
    if (!text.empty()) {
      shown.emplace_back(title_of(key), std::move(text));
      width = std::max(width, width_of(shown.back().first));
    }
  }
  std::string text;
  for (const auto& [title, value] : shown) {
    text += fmt::format("{:<{}}  {}\n", title, width, value);
  }
  return text;
}

}  // namespace

void render_table(const Result& result, const Sink& sink) {
  const std::string above = lines_of(result.heading) + fields_of(result);
  sink(above);
  if (result.rows.count > 0) {
    sink(above.empty() ? "" : "\n");
    render_rows(result.rows, sink);
  }
  if (!result.notes.empty()) {
    sink(above.empty() && result.rows.count == 0 ? "" : "\n");
    sink(lines_of(result.notes));
  }
}

}  // namespace headcount::cli
