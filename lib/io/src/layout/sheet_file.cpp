#include "layout/sheet_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>
#include <vector>

#include "decode.hpp"
#include "grid/delimited.hpp"
#include "grid/workbook.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

char find_delimiter(std::string_view text, const FindHeader& find_header) {
  std::optional<char> best;
  Header::Score best_score{};
  // R separates with spaces by default, and then quotes its headings.
  for (const char delimiter : std::string_view(text.starts_with('"') ? ",;\t| " : ",;\t|")) {
    if (best && text.find(delimiter) == std::string_view::npos) {
      continue;
    }
    // Quotes look misplaced under a wrong delimiter, so a failure matters only under the best.
    const Grid top = read_delimited(text, delimiter, max_title_rows + 10).grid;
    const Header::Score score = find_header(top).score;
    if (!best || score > best_score) {
      best = delimiter;
      best_score = score;
    }
  }
  return best.value_or(',');
}

}  // namespace

Grid delimited_grid(std::string text, const FindHeader& find_header, Notes& notes) {
  if (text.find('\0') != std::string::npos) {
    throw InputError("this is not text, since it has zero bytes; save the sheet as CSV or .xlsx");
  }
  const std::optional<std::string> repair = repair_utf8(text);
  auto [grid, failure] = read_delimited(text, find_delimiter(text, find_header),
                                        std::numeric_limits<std::size_t>::max());
  if (failure) {
    std::rethrow_exception(failure);
  }
  if (repair) {
    notes.push_back(*repair);
  }
  return std::move(grid);
}

ChosenSheet choose_sheet(std::string_view bytes, const std::string& wanted,
                         std::string_view subject, const FindHeader& find_header, Notes& notes) {
  Workbook book(bytes);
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
    const Header header = find_header(contents.grid);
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
        fmt::format("the sheets {} could each hold the {}; say which, as in --sheet {}",
                    listed(rivals), subject, rivals[0]));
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
  return {std::move(best->second.grid), "sheet " + best->first + others};
}

}  // namespace headcount::detail
