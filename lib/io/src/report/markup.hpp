#pragma once

#include <cstddef>
#include <headcount/results.hpp>
#include <string>
#include <string_view>
#include <vector>

#include <headcount/limits.hpp>

namespace headcount::detail {

/// A user's text, safe in HTML and SVG content and in a quoted attribute.
std::string escaped(std::string_view text);

/// `number` with commas between the thousands of its whole part.
std::string grouped(std::string number);

/// Figures for people, with their thousands grouped.
std::string money(double cost);

/// That of a solution, or its range if the digits are not proved.
std::string money(const CertifiedSolution& solution);
std::string people(double count);
std::string count_of(Level staff);

/// A paragraph of `text` with that class, or nothing when there is no text.
std::string paragraph(const std::string& text, std::string_view style = "small");

/// A table whose first `worded` columns are words, and whose others are figures.
class HtmlTable {
 public:
  HtmlTable(const std::vector<std::string>& titles, std::size_t worded);

  void add(const std::vector<std::string>& cells, std::string_view tag = "td");
  std::string html() const;

 private:
  std::size_t worded_;
  std::string rows_;
};

}  // namespace headcount::detail
