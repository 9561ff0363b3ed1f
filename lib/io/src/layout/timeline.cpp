#include "layout/timeline.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <iterator>
#include <map>
#include <set>
#include <utility>

#include "calendar/spacing.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

bool is_earlier(const Entry& left, const Entry& right) {
  return time_key(left.moment) < time_key(right.moment);
}

class Timeline {
 public:
  Timeline(const SheetTable& table, const std::string& name, std::vector<Entry> entries,
           Notes& notes)
      : table_(table),
        labels_(columns_where(table, is_label)),
        name_(name),
        entries_(std::move(entries)),
        notes_(notes) {
    for (const Column* const column : labels_) {
      const Grain grain = column->heading.grain;
      headed_ =
          grain != Grain::none && (headed_ == Grain::none || grain < headed_) ? grain : headed_;
    }
  }

  PlanRows arrange() {
    if (entries_.size() > max_periods) {
      throw LimitError(fmt::format("{} is past the limit of {} periods; use longer periods",
                                   row_name(entries_[max_periods]), max_periods));
    }
    PlanRows plan{name_};
    if (!every([](const Entry& entry) { return entry.label.empty(); })) {
      check_labels();
      put_in_order();
      plan.periods_per_year = measure();
    }
    // Labels that only count the rows say nothing.
    bool only_count = true;
    for (Entry& entry : entries_) {
      plan.periods.push_back(entry.row);
      plan.moments.push_back(entry.moment);
      only_count =
          only_count && (entry.label.empty() || entry.label == std::to_string(plan.periods.size()));
      plan.labels.push_back(std::move(entry.label));
    }
    plan.labels.resize(only_count ? 0 : plan.labels.size());
    return plan;
  }

 private:
  template <class Test>
  bool every(Test test) const {
    return std::all_of(entries_.begin(), entries_.end(), test);
  }

  std::string row_name(const Entry& entry) const { return table_.grid.row_name(entry.row->number); }

  void note(const std::string& text) {
    notes_.push_back(name_.empty() ? text : in_quotes(name_) + ": " + text);
  }

  // Each period follows the last, as in a plan that starts in July or lasts for years.
  bool runs_on() const {
    return std::adjacent_find(
               entries_.begin(), entries_.end(), [](const Entry& last, const Entry& next) {
                 return last.moment.grain() == Grain::none || !follows(last.moment, next.moment);
               }) == entries_.end();
  }

  // An unused column that has few values, and under which no period repeats.
  const Column* column_that_tells_apart() const {
    constexpr std::size_t most_tried = 20;
    std::size_t tried = 0;
    for (const Column& column : table_.columns) {
      std::set<std::string_view> values;
      std::set<std::pair<std::string_view, std::string_view>> pairs;
      std::string_view above;
      const auto is_new = [&](const Entry& entry) {
        const std::string& text = entry.row->at(column.index).text;
        above = text.empty() ? above : text;
        values.insert(above);
        return !above.empty() && pairs.emplace(above, entry.label).second;
      };
      if (column.heading.field == nullptr && !column.title.empty() && tried++ < most_tried &&
          every(is_new)) {
        std::map<std::string_view, std::size_t> counts;
        std::size_t most = 0;
        for (const auto& [value, label] : pairs) {
          most = std::max(most, ++counts[label]);
        }
        if (values.size() == most) {
          return &column;
        }
      }
    }
    return nullptr;
  }

  [[noreturn]] void refuse_repeat(const Entry& first, const Entry& again) const {
    // To state one column of names unstates the others, so the hint has them all.
    const Column* const telling = column_that_tells_apart();
    std::string flags;
    for (const Column& column : table_.columns) {
      if (telling != nullptr && (&column == telling || is_name(column.heading.field))) {
        flags.append(" ").append(column_flag("name", column.title));
      }
    }
    throw InputError(fmt::format(
        "{}: the period {} is repeated from {}; if these are several plans, name them in a {}{}; "
        "if they are one plan in order, use --column labels=",
        row_name(again), in_quotes(again.label), row_name(first), table_.grid.column_word(),
        telling != nullptr ? ", as in" + flags : " headed name"));
  }

  void check_labels() {
    std::map<std::string_view, const Entry*> seen;
    bool noted = false;
    for (const Entry& entry : entries_) {
      if (entry.label.empty()) {
        throw InputError(
            table_.grid.place(entry.row->number, labels_[0]->index) + ": the period's label",
            "empty", "given, as for the other periods");
      }
      // A label may leave out a year that is written further up.
      const auto [first, is_new] = seen.try_emplace(entry.label, &entry);
      const Entry& earlier = *std::exchange(first->second, &entry);
      if (is_new || noted || earlier.moment.year != entry.moment.year) {
        continue;
      }
      if (entry.moment.year != 0 || !runs_on() || column_that_tells_apart() != nullptr) {
        refuse_repeat(earlier, entry);
      }
      note(fmt::format("{} comes again in {}, which was taken as a later period of the same plan",
                       in_quotes(entry.label), row_name(entry)));
      noted = true;
    }
  }

  // Periods 3, 1, 2 are out of order, but months 12, 1, 2 are not.
  bool is_shuffled_count() const {
    const auto is_number = [](const Entry& entry) {
      return entry.moment.grain() != Grain::none && all_digits(entry.label);
    };
    if (headed_ == Grain::none || !every(is_number) || runs_on()) {
      return false;
    }
    std::size_t descents = 0;
    long most = 0;
    for (std::size_t i = 0; i < entries_.size(); ++i) {
      const Moment& moment = entries_[i].moment;
      most = std::max(most, moment.count.value_or(moment.week + moment.month + moment.quarter));
      descents += i > 0 && is_earlier(entries_[i], entries_[i - 1]) ? 1 : 0;
    }
    const bool wraps_once =
        descents == 1 && most >= 7 && is_earlier(entries_.back(), entries_.front());
    return descents > 0 && !wraps_once && most <= std::ssize(entries_);
  }

  // A year in a column of its own, or a fiscal one, may start in any month.
  bool year_starts_late() const {
    const auto year_falls = [](const Entry& last, const Entry& next) {
      return next.moment.year < last.moment.year;
    };
    const Grain grain = entries_[0].moment.grain();
    const bool is_loose =
        labels_.size() > 1 || entries_[0].moment.loose_year || entries_[0].moment.day_may_be_year;
    return is_loose && (grain == Grain::month || grain == Grain::week) && runs_on() &&
           std::adjacent_find(entries_.begin(), entries_.end(), year_falls) == entries_.end();
  }

  void put_in_order() {
    std::vector<Entry> dated;
    std::copy_if(entries_.begin(), entries_.end(), std::back_inserter(dated),
                 [](const Entry& entry) { return entry.moment.year != 0; });
    if (dated.empty() && !is_shuffled_count()) {
      return;
    }
    const std::vector<Entry>& timed = dated.empty() ? entries_ : dated;
    const auto stray = std::is_sorted_until(timed.begin(), timed.end(), is_earlier);
    if (stray != timed.end() && year_starts_late()) {
      note(
          fmt::format("the periods follow one another, so their order was kept, as in a year that "
                      "starts with {}",
                      in_quotes(timed.front().label)));
      return;
    }
    if (stray != timed.end()) {
      const bool is_fiscal = stray->moment.loose_year && stray->moment.grain() == Grain::month;
      if (is_fiscal || timed.size() < entries_.size()) {
        refuse_order(*stray, is_fiscal ? "a fiscal year may start in any month"
                                       : "not every period has a date");
      }
      std::stable_sort(entries_.begin(), entries_.end(), is_earlier);
      note(fmt::format("the {}s were put in time order, from {} to {}", table_.grid.row_word(),
                       in_quotes(entries_.front().label), in_quotes(entries_.back().label)));
    }
    check_ties(stray != timed.end());
  }

  [[noreturn]] void refuse_order(const Entry& entry, std::string_view reason) const {
    throw InputError(fmt::format(
        "{}: {} is out of time order, which cannot be mended since {}; write full dates, or keep "
        "the order with --column labels=",
        row_name(entry), in_quotes(entry.label), reason));
  }

  // Two spellings of one date are a repeat. Other labels, such as shifts, may share a date.
  void check_ties(bool were_sorted) const {
    for (std::size_t i = 1; i < entries_.size(); ++i) {
      const Entry& entry = entries_[i];
      if (entry.moment.year == 0 || time_key(entry.moment) != time_key(entries_[i - 1].moment)) {
        continue;
      }
      if (labels_.size() == 1 && entry.moment.weekday == 0) {
        refuse_repeat(entries_[i - 1], entry);
      }
      if (were_sorted) {
        refuse_order(entry, "several periods share its date");
      }
    }
  }

  int measure() {
    std::vector<Moment> moments(entries_.size());
    std::transform(entries_.begin(), entries_.end(), moments.begin(), std::mem_fn(&Entry::moment));
    const Spacing spacing = spacing_of(moments);
    if (const std::size_t count = spacing.gaps.size(); count != 0) {
      const Entry& after = entries_[spacing.gaps[0]];
      note(fmt::format(
          "there is a gap between {} and {}{}, but each {} was taken as the next period{}",
          in_quotes(entries_[spacing.gaps[0] - 1].label), in_quotes(after.label),
          count > 1 ? fmt::format(" and in {} more places", count - 1) : "", table_.grid.row_word(),
          after.moment.year == 0 ? ", in the order given" : ""));
    }
    const auto is_known = [](const Entry& entry) { return entry.moment.grain() != Grain::none; };
    const auto odd = std::find_if_not(entries_.begin(), entries_.end(), is_known);
    if (odd != entries_.end() &&
        2 * std::ranges::count_if(entries_, is_known) > std::ssize(entries_)) {
      note(fmt::format("{} ({}) is unlike the other labels, but was taken as a period",
                       row_name(*odd), in_quotes(odd->label)));
    }
    if (!every([](const Entry& entry) { return !entry.moment.may_swap; })) {
      return 0;
    }
    const bool labels_are_mute = entries_.size() == 1 || every([](const Entry& entry) {
                                   return entry.moment.grain() <= Grain::count;
                                 });
    const std::map<Grain, int> by_heading{{Grain::none, 0},
                                          {Grain::week, 52},
                                          {Grain::month, 12},
                                          {Grain::quarter, 4},
                                          {Grain::year, 1}};
    return labels_are_mute && spacing.periods_per_year == 0 && by_heading.contains(headed_)
               ? by_heading.at(headed_)
               : spacing.periods_per_year;
  }

  const SheetTable& table_;
  std::vector<const Column*> labels_;
  Grain headed_ = Grain::none;  // The finest that a heading names.
  const std::string& name_;
  std::vector<Entry> entries_;
  Notes& notes_;
};

}  // namespace

PlanRows arrange(const SheetTable& table, const std::string& name, std::vector<Entry> entries,
                 Notes& notes) {
  return Timeline(table, name, std::move(entries), notes).arrange();
}

}  // namespace headcount::detail
