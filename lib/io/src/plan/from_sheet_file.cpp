#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "decode.hpp"
#include "grid/delimited.hpp"
#include "grid/workbook.hpp"
#include "layout/header.hpp"
#include "plan/source.hpp"
#include "text.hpp"

// A file offers several grids: one for each delimiter, or each sheet. The headers tell which is
// meant.

namespace headcount::detail {
namespace {

char find_delimiter(std::string_view text, const Request& request) {
  std::optional<char> best;
  Header::Score best_score{};
  // R separates with spaces by default, and then quotes its headings.
  for (const char delimiter : std::string_view(text.starts_with('"') ? ",;\t| " : ",;\t|")) {
    if (best && text.find(delimiter) == std::string_view::npos) {
      continue;
    }
    // Quotes look misplaced under a wrong delimiter, so a failure matters only under the best.
    const Grid top = read_delimited(text, delimiter, max_title_rows + 10).grid;
    const Header::Score score = HeaderSearch(request).best(top).score;
    if (!best || score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  return best.value_or(',');
}

}  // namespace

Source delimited_source(std::string text, const Request& request, Notes& notes) {
  if (text.find('\0') != std::string::npos) {
    throw InputError("this is not text, since it has zero bytes; save the sheet as CSV or .xlsx");
  }
  const std::optional<std::string> repair = repair_utf8(text);
  auto [grid, failure] =
      read_delimited(text, find_delimiter(text, request), std::numeric_limits<std::size_t>::max());
  if (failure) {
    std::rethrow_exception(failure);
  }
  if (repair) {
    notes.push_back(*repair);
  }
  return grid_source(std::move(grid), request, notes);
}

Source workbook_source(std::string_view bytes, const Request& request, Notes& notes) {
  Workbook book(bytes);
  HeaderSearch search(request);
  const std::string& wanted = request.options.sheet;
  std::vector<std::string> names;
  std::vector<std::string> with_plans;
  std::vector<std::string> with_needs;
  std::optional<std::pair<std::string, Workbook::Contents>> best;
  Header::Score best_score{};
  for (const Workbook::Sheet& sheet : book.sheets()) {
    const std::string name = in_quotes(sheet.name);
    names.push_back(name);
    if (wanted.empty() ? sheet.hidden : !is_stated_heading(sheet.name, wanted)) {
      continue;
    }
    Workbook::Contents contents = at_place("sheet " + name, [&] { return book.read(sheet); });
    const Header header = search.best(contents.grid);
    with_plans.insert(with_plans.end(), header.has_values() ? 1 : 0, name);
    with_needs.insert(with_needs.end(), header.has_need() ? 1 : 0, name);
    if (!best || header.score > best_score || best->second.grid.rows.empty()) {
      best.emplace(name, std::move(contents));
      best_score = header.score;
    }
  }
  if (!best) {
    throw InputError("--sheet", wanted.empty() ? "missing" : in_quotes(wanted),
                     "one of " + listed(names));
  }
  if (const auto& rivals = with_needs.empty() ? with_plans : with_needs; rivals.size() > 1) {
    throw InputError(
        fmt::format("the sheets {} could each hold the plan; say which, as in --sheet {}",
                    listed(rivals), rivals[0]));
  }
  std::erase(names, best->first);
  if (wanted.empty() && !names.empty()) {
    notes.push_back(fmt::format("read the sheet {}, and not {}; --sheet can say otherwise",
                                best->first, listed(names)));
  }
  if (best->second.hides_cells) {
    notes.emplace_back("the sheet has hidden rows or columns, which were read like the others");
  }
  // A hint about the wrong sheet would lead to a wrong plan, so an error names the others too.
  const std::string others = wanted.empty() && !names.empty()
                                 ? fmt::format(" (--sheet can choose {})", listed(names))
                                 : "";
  return at_place("sheet " + best->first + others,
                  [&] { return grid_source(std::move(best->second.grid), request, notes); });
}

}  // namespace headcount::detail
