#include "report/markup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include <headcount/words.hpp>

namespace headcount::detail {

std::string escaped(std::string_view text) {
  constexpr std::array<std::string_view, 5> entities{"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
  std::string result;
  for (const char c : printable(text)) {
    const std::size_t special = std::string_view("&<>\"'").find(c);
    result += special == std::string_view::npos ? std::string_view(&c, 1) : entities[special];
  }
  return result;
}

std::string grouped(std::string number) {
  const std::size_t start = number.starts_with('-') ? 1 : 0;
  std::size_t end = std::min(number.find_first_not_of("0123456789", start), number.size());
  while (end > start + 3) {
    end -= 3;
    number.insert(end, 1, ',');
  }
  return number;
}

std::string money(const CertifiedSolution& solution) {
  const std::string proved =
      show_proved_cost(solution.expected_cost, solution.expected_cost_bounds);
  return proved == show_cost(solution.expected_cost) ? money(solution.expected_cost) : proved;
}

std::string money(double cost) {
  return grouped(cost >= 1e5 && cost < 1e15 ? fmt::format("{:.0f}", cost) : show_cost(cost));
}

std::string people(double count) {
  return grouped(fmt::format("{:.{}f}", count, count < 1e4 ? 1 : 0));
}

std::string count_of(Level staff) { return grouped(std::to_string(staff)); }

std::string paragraph(const std::string& text, std::string_view style) {
  return text.empty() ? "" : fmt::format("<p class=\"{}\">{}</p>\n", style, escaped(text));
}

HtmlTable::HtmlTable(const std::vector<std::string>& titles, std::size_t worded) : worded_(worded) {
  add(titles, "th");
}

void HtmlTable::add(const std::vector<std::string>& cells, std::string_view tag) {
  constexpr std::size_t longest_phrase = 30;
  rows_ += "<tr>";
  for (std::size_t j = 0; j < cells.size(); ++j) {
    const char* const style = j >= worded_                       ? ""
                              : cells[j].size() > longest_phrase ? " class=\"words long\""
                                                                 : " class=\"words\"";
    rows_ += fmt::format("<{0}{1}>{2}</{0}>", tag, style, escaped(cells[j]));
  }
  rows_ += "</tr>\n";
}

std::string HtmlTable::html() const {
  return "<div class=\"wide\"><table>\n" + rows_ + "</table></div>\n";
}

}  // namespace headcount::detail
