#include "layout/header.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "grid/cell_number.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// For each column, the index of its last row near the top that holds a number.
std::map<std::size_t, std::size_t> last_numbers(const Grid& grid) {
  std::map<std::size_t, std::size_t> last;
  for (std::size_t i = std::min(grid.rows.size(), max_title_rows + 10); i-- > 0;) {
    for (const Cell& cell : grid.rows[i].cells) {
      if (!last.contains(cell.column) && is_amount(cell.text)) {
        last[cell.column] = i;
      }
    }
  }
  return last;
}

}  // namespace

bool is_stated_heading(std::string_view cell, std::string_view stated) {
  return !stated.empty() &&
         lower_case(with_plain_spaces(cell)) == lower_case(with_plain_spaces(trimmed(stated)));
}

Heading heading_in(std::string_view cell, const Request& request) {
  Heading heading = read_heading(cell);
  for (const auto& [name, stated] : request.options.columns) {
    if (is_stated_heading(cell, stated)) {
      return heading_for(*find_field(name), cell);
    }
    heading = heading.field == find_field(name) ? Heading{} : heading;
  }
  return heading;
}

Heading HeaderSearch::heading_of(const std::string& text) {
  constexpr std::size_t most_known = 100'000;
  if (const auto found = known_.find(text); found != known_.end()) {
    return found->second;
  }
  Heading heading = heading_in(text, request_);
  if (known_.size() < most_known) {
    known_.emplace(text, heading);
  }
  return heading;
}

Header HeaderSearch::down(const Grid& grid) {
  const std::map<std::size_t, std::size_t> numbers = last_numbers(grid);
  Header leader;
  for (std::size_t i = 0; i < std::min(grid.rows.size(), grid.is_records ? 1 : max_title_rows + 1);
       ++i) {
    std::set<const PlanField*> fields;
    std::set<const PlanField*> above_numbers;
    std::size_t stated = 0;
    std::size_t words = 0;
    for (const Cell& cell : grid.rows[i].cells) {
      if (request_.options.columns.empty() && std::ranges::none_of(cell.text, is_letter)) {
        continue;
      }
      const Heading heading = heading_of(cell.text);
      const auto last = numbers.find(cell.column);
      const bool has_numbers =
          last != numbers.end() &&
          (last->second > i || (grid.is_transposed && i + 1 == grid.rows.size()));
      stated += heading.match == Match::stated ? 1 : 0;
      if (heading.field != nullptr) {
        fields.insert(heading.field);
      } else if (has_numbers && parse_moment(cell.text, {}, false).grain() == Grain::none) {
        ++words;
      }
      if (has_numbers && heading.holds_numbers()) {
        above_numbers.insert(heading.field);
      }
    }
    const PlanField* const need = find_field("required_staff");
    const Header::Score score{
        stated, above_numbers.count(need), above_numbers.size(), fields.count(need), fields.size(),
        words};
    leader = score > leader.score ? Header{i, score} : leader;
  }
  return leader;
}

Header HeaderSearch::best(const Grid& grid) {
  const Header upright = down(grid);
  if (upright.has_need() || grid.is_records) {
    return upright;
  }
  const Header across = down(transposed(grid));
  return across.score > upright.score ? across : upright;
}

bool runs_across(const Grid& grid, const Request& request) {
  HeaderSearch search(request);
  return search.best(grid).score > search.down(grid).score;
}

}  // namespace headcount::detail
