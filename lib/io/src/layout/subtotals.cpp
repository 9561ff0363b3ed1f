#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>
#include <utility>

#include "grid/cell_number.hpp"
#include "layout/timeline.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

// Near enough to tell a sum by, under either decimal mark.
double rough_need(const GridRow& row, const std::vector<const Column*>& needs) {
  const CellNumber cell = split_number(needs.empty() ? "" : row.at(needs[0]->index).text);
  const std::string& digits = cell.with_point.empty() ? cell.with_comma : cell.with_point;
  try {
    return digits.empty() ? 0 : Number::parse(digits).to_double();
  } catch (const InputError&) {
    return 0;  // Its error comes when the cell is read.
  }
}

bool is_sum(double value, double sum, std::size_t terms) {
  return terms > 1 && sum > 0 && std::abs(value - sum) <= 1e-9 * sum;
}

// The months that the finest periods lie in. Month 0 stands for any, and so does year 0.
class Coverage {
 public:
  void add(const Moment& fine) {
    for (const int year : {fine.year, 0}) {
      for (const int month : {fine.first_month(), 0}) {
        months_.emplace(year, month);
      }
    }
    has_years_ = has_years_ || fine.year != 0;
  }

  bool meets(const Moment& coarse) const {
    const auto found = months_.lower_bound({has_years_ ? coarse.year : 0, coarse.first_month()});
    return found != months_.end() && found->first == (has_years_ ? coarse.year : 0) &&
           found->second <= coarse.last_month();
  }

 private:
  std::set<std::pair<int, int>> months_;
  bool has_years_ = false;
};

}  // namespace

void drop_subtotals(const SheetTable& table, std::vector<Entry>& entries, LeftOut& left_out) {
  const auto rank = [](const Entry& entry) {
    const Grain grain = entry.moment.grain();
    return entry.label.empty() ? 100 : grain == Grain::none ? 99 : static_cast<int>(grain);
  };
  const auto [finest, coarsest] = std::ranges::minmax_element(entries, {}, rank);
  const int fine = rank(*finest);
  if (fine == rank(*coarsest)) {
    return;
  }
  const std::vector<const Column*> needs = columns_where(table, is_need);
  struct Sum {
    double value = 0;
    std::size_t terms = 0;
  } whole, so_far, run;
  Coverage covered;
  for (const Entry& entry : entries) {
    if (rank(entry) == fine) {
      covered.add(entry.moment);
      whole = {whole.value + rough_need(*entry.row, needs), whole.terms + 1};
    }
  }
  std::vector<Entry> kept;
  Coverage just_before;
  for (Entry& entry : entries) {
    const double need = rough_need(*entry.row, needs);
    if (rank(entry) == fine) {
      just_before = run.terms == 0 ? Coverage() : std::move(just_before);
      just_before.add(entry.moment);
      so_far = {so_far.value + need, so_far.terms + 1};
      run = {run.value + need, run.terms + 1};
      kept.push_back(std::move(entry));
      continue;
    }
    const bool sums = is_sum(need, run.value, run.terms) ||
                      is_sum(need, so_far.value, so_far.terms) ||
                      is_sum(need, whole.value, whole.terms);
    const bool covers =
        rank(entry) < 99 && entry.moment.grain() > Grain::week && covered.meets(entry.moment);
    run = {};
    if (sums || (covers && (entry.moment.year != 0 || just_before.meets(entry.moment)))) {
      left_out.add(*entry.row, "a total of other periods");
    } else if (covers) {
      throw InputError(fmt::format(
          "{}: {} overlaps other periods; remove it if it is a total, or give the periods years",
          table.grid.row_name(entry.row->number), in_quotes(entry.label)));
    } else {
      kept.push_back(std::move(entry));
    }
  }
  entries = std::move(kept);
}

}  // namespace headcount::detail
