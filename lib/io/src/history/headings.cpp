#include "history/headings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>

#include "layout/columns.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// The words of a heading, joined, without those that add nothing, as in "No. of leavers".
std::string gist_of(std::string_view heading) {
  std::string gist;
  for (const std::string& word : words_of(heading)) {
    if (!is_among(word,
                  "of the at on in per no number count total date dt month week quarter period")) {
      gist += word;
    }
  }
  return gist;
}

// 2 for the likes of "Opening headcount", which says more than "Headcount".
int rank_as_staff(std::string_view gist) {
  for (const std::string_view noun : split("staff headcount employees workforce strength", ' ')) {
    if (gist.starts_with(noun) || gist.ends_with(noun)) {
      const std::string_view rest =
          gist.substr(gist.starts_with(noun) ? noun.size() : 0, gist.size() - noun.size());
      return rest.empty() ? 1 : is_among(rest, "start starting opening beginning initial") ? 2 : 0;
    }
  }
  return 0;
}

// Those of a plan's name that cannot describe a person.
bool names_a_team(std::string_view gist) {
  if (gist.ends_with("name")) {
    gist.remove_suffix(4);
  }
  return is_among(gist,
                  "team department dept site ward store branch unit businessunit division depot "
                  "plant warehouse");
}

// How well a heading names a role. The role's own name beats any other word for it.
int rank_as(Role role, std::string_view gist) {
  const bool is_own = gist == role_names[static_cast<std::size_t>(role)];
  const auto or_among = [&](std::string_view words) {
    return is_own ? 2 : is_among(gist, words) ? 1 : 0;
  };
  switch (role) {
    case Role::staff:
      return rank_as_staff(gist);
    case Role::leavers:
      return or_among("left departures exits separations terminations quits resignations");
    case Role::hired:
      return or_among(
          "hire hiring start started starting join joined joining doj appointed appointment entry "
          "commencement employmentstart firstday");
    case Role::left:
      return or_among(
          "leave leaving leaver end ended termination terminated term exit separation separated "
          "resigned resignation departure quit employmentend lastday lastworkingday");
    default:
      return is_own ? 2 : names_a_team(gist) ? 1 : 0;
  }
}

// "Hired" and "Left" may head numbers of people as well as dates.
bool is_above_small_numbers(const Grid& grid, std::size_t header, std::size_t column) {
  for (std::size_t i = header + 1; i < std::min(grid.rows.size(), header + 10); ++i) {
    if (const std::string& text = grid.rows[i].at(column).text; !text.empty()) {
      return text.size() <= 4 && is_digit(text.front());
    }
  }
  return false;
}

HistoryHeader header_in_row(const Grid& grid, std::size_t index, const ReadOptions& options) {
  constexpr int stated_rank = 3;
  constexpr std::size_t longest_heading = 100;
  HistoryHeader header;
  std::array<int, role_names.size()> ranks{};
  for (const Cell& cell : grid.rows[index].cells) {
    const std::string gist = cell.text.size() <= longest_heading ? gist_of(cell.text) : "";
    for (std::size_t k = 0; k < role_names.size(); ++k) {
      const auto role = static_cast<Role>(k);
      int rank = gist.empty() ? 0 : rank_as(role, gist);
      if (rank != 0 && (role == Role::hired || role == Role::left) &&
          is_above_small_numbers(grid, index, cell.column)) {
        rank = 0;
      }
      for (const auto& [field, heading] : options.columns) {
        if (is_stated_heading(cell.text, heading) && field == role_names[k]) {
          rank = stated_rank;
          break;
        }
        rank = field == role_names[k] || is_stated_heading(cell.text, heading) ? 0 : rank;
      }
      if (rank > ranks[k]) {
        ranks[k] = rank;
        header.candidates[k].clear();
      }
      if (rank != 0 && rank == ranks[k]) {
        header.candidates[k].push_back(&cell);
      }
    }
  }
  const std::size_t whole = header.has_counts() || header.has_dates() ? 1 : 0;
  const auto stated = static_cast<std::size_t>(std::ranges::count(ranks, stated_rank));
  const auto found = ranks.size() - static_cast<std::size_t>(std::ranges::count(ranks, 0));
  header.place = {index, {stated, whole, whole, whole, found, 0}};
  return header;
}

}  // namespace

const Cell& HistoryHeader::only(Role role) const {
  const std::vector<const Cell*>& cells = all(role);
  if (cells.size() > 1) {
    const std::string_view name = role_names[static_cast<std::size_t>(role)];
    throw InputError(fmt::format("{} and {} could both be {}; {}", in_quotes(cells[0]->text),
                                 in_quotes(cells[1]->text), name,
                                 is_stated_heading(cells[0]->text, cells[1]->text)
                                     ? "remove or rename one"
                                     : "say which, as in " + column_flag(name, cells[0]->text)));
  }
  return *cells.at(0);
}

HistoryHeader find_history_header(const Grid& grid, const ReadOptions& options) {
  HistoryHeader leader;
  const std::size_t rows = std::min(grid.rows.size(), grid.is_records ? 1 : max_title_rows + 1);
  for (std::size_t i = 0; i < rows && !leader.place.has_need(); ++i) {
    if (HistoryHeader header = header_in_row(grid, i, options);
        header.place.score > leader.place.score) {
      leader = std::move(header);
    }
  }
  return leader;
}

}  // namespace headcount::detail
