#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "calendar/dates.hpp"
#include "history/shapes.hpp"
#include "history/spells.hpp"
#include "layout/rows.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// What exports write for someone who has not left: a word, or a date that will never come.
bool means_still_employed(std::string_view cell) {
  const std::string word = squeezed(cell);
  const auto has_year = [cell](std::string_view year) {
    return cell.starts_with(year) || cell.ends_with(year);
  };
  return (word.empty() && cell.find('#') == std::string_view::npos) ||
         is_among(word,
                  "na nan nat null none active current present employed stillemployed 00000000") ||
         (cell.size() >= 8 && std::ranges::any_of(split("9999 2999 2099 4712", ' '), has_year));
}

class RosterReader {
 public:
  RosterReader(const Grid& grid, const HistoryHeader& header)
      : grid_(grid),
        header_(grid.rows[header.place.index]),
        hired_(header.only(Role::hired)),
        left_(header.only(Role::left)),
        teams_(header.all(Role::team)),
        team_(teams_.size() == 1 ? teams_.front() : nullptr) {}

  Roster read(Notes& notes) && {
    notes.push_back(
        fmt::format("took {} as hired and {} as left{}; no other {} was read",
                    in_quotes(hired_.text), in_quotes(left_.text),
                    team_ != nullptr ? ", for each team in " + in_quotes(team_->text) : "",
                    grid_.column_word()));
    if (teams_.size() > 1) {
      notes.emplace_back(
          "several headings could name the teams, so the roster was taken as one; --column "
          "team=HEADING splits it");
    }
    std::vector<std::string> skipped;
    roster_.spells.reserve(grid_.rows.size());
    for (const GridRow& row : grid_.rows) {
      if (&row < &header_ || (&row > &header_ && !add(row))) {
        skipped.push_back(grid_.row_name(row.number));
      }
    }
    if (!skipped.empty()) {
      notes.push_back("left out as titles, headers, totals or remarks: " + listed(skipped, 30));
    }
    if (roster_.spells.empty()) {
      throw InputError("there is no employee below the header in " +
                       grid_.row_name(header_.number));
    }
    read_dates(notes);
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      check(roster_.spells[i], rows_[i]);
    }
    return std::move(roster_);
  }

 private:
  // A lone name is an employee whose dates are missing.
  bool is_no_employee(const GridRow& row) const {
    const std::string& first = row.cells.front().text;
    const bool is_remark = first.starts_with('#') || first.find(':') != std::string::npos ||
                           std::ranges::count(first, ' ') >= 3;
    return row.at(hired_.column).text == hired_.text || (row.cells.size() == 1 && is_remark) ||
           names_a_total(first, "", false);
  }

  bool add(const GridRow& row) {
    const std::string& hired = row.at(hired_.column).text;
    const auto known = date_indices_.find(hired);
    if (known == date_indices_.end() && parse_moment(hired, {}, false).month == 0 &&
        is_no_employee(row)) {
      return false;
    }
    if (grid_.delimiter != 0 && row.cells.back().column >= header_.width) {
      throw InputError(grid_.row_name(row.number) +
                       " has more cells than the header; put quotes around any cell that contains "
                       "the delimiter");
    }
    const std::size_t start = known != date_indices_.end() ? known->second : date_index(hired);
    roster_.spells.push_back({team_index(row), start, end_index(row.at(left_.column).text)});
    rows_.push_back(row.number);
    return true;
  }

  std::size_t date_index(std::string_view text) {
    const auto [found, is_new] = date_indices_.try_emplace(text, date_texts_.size());
    if (is_new) {
      date_texts_.push_back(text);
    }
    return found->second;
  }

  std::optional<std::size_t> end_index(std::string_view text) {
    const auto [found, is_new] = end_indices_.try_emplace(text);
    if (is_new && !means_still_employed(text)) {
      found->second = date_index(text);
    }
    return found->second;
  }

  // Spellings that differ only in case are one team.
  std::size_t team_index(const GridRow& row) {
    constexpr std::size_t longest_name = 1000;
    std::string_view name;
    if (team_ != nullptr) {
      name = row.at(team_->column).text;
      name = name.empty() ? "(no team)" : name;
    }
    if (name.size() > longest_name) {
      throw LimitError(fmt::format("{}: the name is past the limit of {} bytes",
                                   grid_.row_name(row.number), longest_name));
    }
    const auto [found, is_new] = team_indices_.try_emplace(lower_case(name), roster_.teams.size());
    if (is_new) {
      roster_.teams.emplace_back(name);
    }
    return found->second;
  }

  // Both columns are read as one, so a clear date in either settles the doubtful ones.
  void read_dates(Notes& notes) {
    const char* const doubt =
        "no date in the roster tells whether the day or the month comes first; write the dates as "
        "in 2027-01-31";
    try {
      roster_.dates = read_moments({{.cells = date_texts_}}, notes);
    } catch (const InputError&) {
      throw InputError(doubt);
    }
    if (std::ranges::any_of(roster_.dates, &Moment::may_swap)) {
      throw InputError(doubt);
    }
  }

  void check(const Spell& spell, std::size_t row) const {
    const auto date = [&](std::size_t index, const Cell& heading) -> const Moment& {
      const Moment& moment = roster_.dates[index];
      if (moment.year == 0 || moment.month == 0 || moment.loose_year) {
        throw InputError(
            grid_.place(row, heading.column) + (&heading == &hired_ ? ": hired" : ": left"),
            date_texts_[index].empty() ? "empty" : "no date",
            "one such as 2027-01-31, written like the others");
      }
      return moment;
    };
    const Moment& hired = date(spell.hired, hired_);
    if (!spell.left) {
      return;
    }
    const Moment& left = date(*spell.left, left_);
    if (std::tuple(left.year, left.month, left.day == 0 ? 31 : left.day) <
        std::tuple(hired.year, hired.month, hired.day)) {
      throw InputError(grid_.row_name(row) + ": left", in_quotes(date_texts_[*spell.left]),
                       "no earlier than hired, which is " + in_quotes(date_texts_[spell.hired]));
    }
  }

  const Grid& grid_;
  const GridRow& header_;
  const Cell& hired_;
  const Cell& left_;
  const std::vector<const Cell*>& teams_;
  const Cell* team_;
  Roster roster_;
  std::vector<std::size_t> rows_;  // The number of each spell's.
  // A roster has far fewer dates than rows, and each is read once.
  std::vector<std::string_view> date_texts_;
  std::unordered_map<std::string_view, std::size_t> date_indices_;
  std::unordered_map<std::string_view, std::optional<std::size_t>> end_indices_;
  std::unordered_map<std::string, std::size_t> team_indices_;
};

}  // namespace

std::vector<History> read_roster(const Grid& grid, const HistoryHeader& header,
                                 const ReadOptions& options, Notes& notes) {
  const Roster roster = RosterReader(grid, header).read(notes);
  return count_spells(roster, options.periods_per_year.value_or(12), notes);
}

}  // namespace headcount::detail
