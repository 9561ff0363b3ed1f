#include <algorithm>
#include <set>
#include <string>
#include <utility>

#include "grid/cell_number.hpp"
#include "layout/columns.hpp"
#include "text.hpp"

// Which columns say when a row is, and whose it is.

namespace headcount::detail {
namespace {

constexpr std::size_t most_text_columns = 8;

class TextColumns {
 public:
  TextColumns(SheetTable& table, const Rows& periods) : table_(table), periods_(periods) {
    bool before_values = true;
    for (Column& column : table.columns) {
      const Heading& heading = column.heading;
      before_values = before_values && !heading.holds_numbers();
      if (heading.match == Match::usual && is_label(heading.field)) {
        usual_labels_.push_back(&column);
      } else if (heading.match == Match::usual && is_name(heading.field)) {
        usual_names_.push_back(&column);
      } else if (heading.field == nullptr && before_values &&
                 by_content_.size() < most_text_columns && holds_times(column)) {
        by_content_.push_back(&column);
      }
    }
  }

  void choose(bool may_infer_labels) {
    for (Column* const column : usual_names_) {
      column->heading.field = nullptr;
    }
    for (Column* const column : usual_labels_) {
      column->only_orders = true;
    }
    if (may_infer_labels && labels().empty()) {
      infer_labels();
    }
    choose_names();
    for (const std::vector<Column*>* more : {&usual_labels_, &by_content_}) {
      if (may_infer_labels && repeats()) {
        take_as_labels(*more);
      }
    }
  }

 private:
  const std::string& cell(std::size_t i, const Column& column) const {
    return periods_[i]->at(column.index).text;
  }

  template <class Test>
  bool every_cell(const Column& column, Test test) const {
    return std::all_of(periods_.begin(), periods_.end(),
                       [&](const GridRow* row) { return test(row->at(column.index).text); });
  }

  // The odd row may be a total that is yet to be found.
  bool holds_times(const Column& column) const {
    if (parse_moment(cell(0, column), {}, false).grain() <= Grain::count) {
      return false;
    }
    std::size_t others = 0;
    for (std::size_t i = 0; i < periods_.size(); ++i) {
      const std::string& text = cell(i, column);
      others += !text.empty() && parse_moment(text, {}, false).grain() <= Grain::count ? 1 : 0;
    }
    return 4 * others <= periods_.size();
  }

  std::vector<const Column*> labels() const {
    std::vector<const Column*> found = columns_where(table_, is_label);
    std::erase_if(found, [](const Column* column) { return column->only_orders; });
    return found;
  }

  bool repeats() const {
    const std::vector<const Column*> columns = labels();
    const std::vector<std::string> names = names_of(table_, periods_);
    std::set<std::pair<std::string, std::string>> seen;
    for (std::size_t i = 0; i < periods_.size(); ++i) {
      std::string label = label_of(*periods_[i], columns);
      if (!label.empty() && !seen.emplace(names[i], std::move(label)).second) {
        return true;
      }
    }
    return false;
  }

  static void take_as_labels(const std::vector<Column*>& columns) {
    for (Column* const column : columns) {
      if (column->heading.field == nullptr) {
        column->heading = heading_for(*find_field("labels"), column->title);
        column->heading.match = column->title.empty() ? Match::stated : Match::usual;
      }
      column->only_orders = false;
    }
  }

  // The first column with values, if nothing else claims it. A title above periods that run across
  // becomes such a column with a value or two.
  Column* free_first_column() const {
    const auto filled = [&](const Column& column) {
      const auto count = static_cast<std::size_t>(std::ranges::count_if(
          periods_, [&](const GridRow* row) { return !row->at(column.index).text.empty(); }));
      return table_.grid.is_transposed ? 2 * count > periods_.size() : count > 0;
    };
    const auto first = std::find_if(table_.columns.begin(), table_.columns.end(), filled);
    if (first == table_.columns.end() || first->heading.match != Match::none) {
      return nullptr;
    }
    const std::string word = squeezed(first->title);
    const bool is_free = field_resembling(first->title) == nullptr &&
                         !read_heading(first->title).holds_numbers() && !word.starts_with("note") &&
                         !word.starts_with("comment");
    return is_free ? &*first : nullptr;
  }

  // A first column that only numbers the rows, or that repeats, gives way to one about time.
  void infer_labels() {
    Column* const first = free_first_column();
    const std::vector<Column*>& times = usual_labels_.empty() ? by_content_ : usual_labels_;
    std::set<std::string_view> seen;
    const auto is_new = [&](const std::string& text) { return seen.insert(text).second; };
    const bool first_serves =
        first != nullptr &&
        (times.empty() || (every_cell(*first, is_new) && !every_cell(*first, all_digits)));
    take_as_labels(times);
    if (first_serves) {
      for (Column* const column : times) {
        column->only_orders = true;
      }
      take_as_labels({first});
    }
  }

  // A heading such as "Office" may stand over numbers of staff, and "Unit" over "FTE".
  void choose_names() {
    const bool has_own_name = !columns_where(table_, is_name).empty();
    const bool needed = repeats();
    std::size_t taken = 0;
    for (Column* const column : usual_names_) {
      const std::string& first = cell(0, *column);
      const bool is_constant = every_cell(
          *column, [&](const std::string& text) { return text.empty() || text == first; });
      const bool leads = column == &table_.columns.front() && labels().empty();
      const bool is_a_name = !first.empty() && (!is_amount(first) || needed || leads) &&
                             !(is_constant && (has_own_name || squeezed(column->title) == "unit"));
      if (is_a_name && taken++ < most_text_columns) {
        column->heading.field = find_field("name");
      }
    }
  }

  SheetTable& table_;
  const Rows& periods_;
  std::vector<Column*> usual_labels_;
  std::vector<Column*> usual_names_;
  std::vector<Column*> by_content_;
};

}  // namespace

void choose_labels_and_names(SheetTable& table, const Rows& periods, const Request& request) {
  const auto& stated = request.options.columns;
  TextColumns(table, periods).choose(std::ranges::none_of(stated, [](const auto& pair) {
    return is_label(find_field(pair.first));
  }));
}

std::string label_of(const GridRow& row, const std::vector<const Column*>& labels) {
  std::string label;
  for (const Column* const column : labels) {
    const std::string& text = row.at(column->index).text;
    if (!text.empty() && !column->only_orders) {
      label.append(label.empty() ? "" : " ").append(text);
    }
  }
  return label;
}

std::vector<std::string> names_of(const SheetTable& table, const Rows& periods) {
  constexpr std::size_t longest_name = 1000;  // Each row below it has a copy.
  std::vector<std::string> names(periods.size());
  for (const Column* const column : columns_where(table, is_name)) {
    std::string_view above;
    for (std::size_t i = 0; i < periods.size(); ++i) {
      const std::string& text = periods[i]->at(column->index).text;
      if (text.size() > longest_name) {
        throw LimitError(table.grid.place(periods[i]->number, column->index) +
                         ": the name is past the limit of " + std::to_string(longest_name) +
                         " bytes");
      }
      above = text.empty() ? above : text;
      names[i].append(names[i].empty() || above.empty() ? "" : " ").append(above);
    }
  }
  return names;
}

}  // namespace headcount::detail
