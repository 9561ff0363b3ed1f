#include "sheet/header.hpp"

#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "sheet/heading.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

constexpr std::size_t max_title_rows = 100;

// A title may hold a word such as "Period" or "Salary" too, so the need counts first.
using Score = std::tuple<bool, std::size_t>;

Score score_of(const SheetRow& row) {
  std::set<std::string_view> fields;
  for (const std::string& cell : row.cells) {
    fields.insert(read_heading(cell).field);
  }
  fields.erase("");
  return {fields.contains("required_staff"), fields.size()};
}

}  // namespace

Header find_header(std::string_view text) {
  Header best;
  Score best_score{};
  std::vector<std::string> obstacles;
  const std::string_view delimiters = ",;\t|";
  for (const char delimiter : delimiters) {
    SheetRows rows(text, delimiter);
    try {
      for (std::size_t count = 0; count <= max_title_rows; ++count) {
        const std::optional<SheetRow> row = rows.next();
        if (!row) {
          break;
        }
        if (const Score score = score_of(*row); score > best_score) {
          best = {delimiter, *row};
          best_score = score;
        }
      }
    } catch (const Error& error) {
      // Quotes look misplaced under a wrong delimiter, so this matters only if none is right.
      obstacles.emplace_back(error.what());
    }
  }
  if (best.row.cells.empty() && obstacles.size() == delimiters.size()) {
    throw InputError(obstacles.front());
  }
  if (best.row.cells.empty()) {
    throw InputError(
        "no header row was found: a plan needs a column named required_staff, with one row for "
        "each period");
  }
  return best;
}

}  // namespace headcount::detail
