#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>
#include <unordered_map>

#include "field/request.hpp"
#include "grid/grid.hpp"
#include "layout/heading.hpp"

namespace headcount::detail {

/// The header is among this many rows at the top.
inline constexpr std::size_t max_title_rows = 100;

/// The row of a grid that looks most like its header.
struct Header {
  /// In order of weight: the headings that --column names; whether the need has numbers below it;
  /// the fields that have; whether the need is there; the fields; and other words above numbers.
  using Score = std::array<std::size_t, 6>;

  std::size_t index = 0;  ///< Among the rows of the grid.
  Score score{};

  bool has_need() const { return score[1] != 0; }
  bool has_values() const { return score[0] + score[2] != 0; }
  bool has_fields() const { return score[0] + score[4] != 0; }
};

/// Looks for headers. A small workbook can show one shared text in millions of cells, so it
/// remembers what each text says.
class HeaderSearch {
 public:
  explicit HeaderSearch(const Request& request) : request_(request) {}

  /// The header for periods that run down. Of rows that tie, the first.
  Header down(const Grid& grid);

  /// The header in whichever direction is better.
  Header best(const Grid& grid);

 private:
  Heading heading_of(const std::string& text);

  const Request& request_;
  std::unordered_map<std::string, Heading> known_;
};

/// Whether the grid has a better header when its periods are taken to run across.
bool runs_across(const Grid& grid, const Request& request);

/// What a heading says, unless --column says otherwise.
Heading heading_in(std::string_view cell, const Request& request);

/// Whether `cell` is the heading that --column has as `stated`.
bool is_stated_heading(std::string_view cell, std::string_view stated);

}  // namespace headcount::detail
