#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "grid/records.hpp"
#include "json/instance.hpp"
#include "json/lines.hpp"
#include "json/parse.hpp"
#include "json/values.hpp"
#include "layout/heading.hpp"
#include "plan/source.hpp"
#include "text.hpp"

// A JSON object is a plan. Objects that are each one period are records, and are read as a sheet.

namespace headcount::detail {
namespace {

// Plans that are each the text of a JSON object.
class ObjectSource : public PlanSource {
 public:
  // `word` is what a message calls one of several. It is null for a single plan.
  ObjectSource(std::string text, const char* word, const Request& request)
      : text_(std::move(text)), word_(word), request_(request) {
    if (!request.options.columns.empty()) {
      throw InputError("--column is for sheets and records, but this is a JSON plan");
    }
    if (word == nullptr) {
      pieces_.push_back({1, text_});
      return;
    }
    Lines lines(text_);
    while (const std::optional<Line> line = lines.next()) {
      pieces_.push_back(*line);
    }
  }

  std::size_t size() const override { return pieces_.size(); }
  bool is_batch() const override { return word_ != nullptr; }
  std::size_t line(std::size_t index) const override { return pieces_[index].number; }
  std::string place(std::size_t index) const override {
    return fmt::format("{} {}", word_, line(index));
  }

  std::string name(std::size_t index) const override {
    try {
      const Json plan = parse_json(pieces_[index].text);
      const Json* const name = plan.find("name");
      return name != nullptr ? unboxed(*name).text() : "";
    } catch (const Error&) {
      return "";  // A bad line spoils only itself.
    }
  }

  Draft draft(std::size_t index, Notes& /*notes*/) const override {
    return draft_from_json(parse_json(pieces_[index].text, {.lists_are_periods = true}), request_);
  }

 private:
  std::string text_;
  const char* word_;
  const Request& request_;
  std::vector<Line> pieces_;  // Views of `text_`.
};

bool has_list_of_periods(const Json& object, std::size_t least) {
  const Json* const need = object.find("required_staff");
  return need != nullptr && need->is(Json::Kind::array) && need->items().size() >= least;
}

// pandas writes records as JSON Lines too. Plans of one period are told from those by their names.
std::optional<Grid> records_on_lines(std::string_view text, const Request& request) {
  RecordGrid records;
  std::set<std::string> names;
  std::size_t count = 0;
  bool has_periods = !request.options.columns.empty();
  bool has_needs = false;
  Lines lines(text);
  while (const std::optional<Line> line = lines.next()) {
    if (line->text.find('[') != std::string_view::npos || !is_json(line->text)) {
      return std::nullopt;
    }
    const Json record =
        at_place(fmt::format("line {}", line->number), [&] { return parse_json(line->text); });
    if (record.keys().empty()) {
      return std::nullopt;
    }
    for (const std::string& key : ++count == 1 ? record.keys() : std::vector<std::string>()) {
      const PlanField* const field = read_heading(key).field;
      has_periods = has_periods || (is_label(field) && key != field->name);
      has_needs = has_needs || (is_need(field) && !request.supplies(*field));
    }
    if (const Json* const name = record.find("name")) {
      names.insert(name->text());
    }
    records.add(record);
  }
  if (!has_periods && has_needs && count > 1 && names.size() < count) {
    throw InputError(
        "each line has one need, so the lines could be the periods of a plan or plans of one "
        "period; give each a \"period\", or put each need in a list");
  }
  return has_periods ? std::optional(records.take()) : std::nullopt;
}

}  // namespace

Source json_lines_source(std::string text, const Request& request, Notes& notes) {
  if (std::optional<Grid> grid = records_on_lines(text, request)) {
    return grid_source(std::move(*grid), request, notes);
  }
  return std::make_unique<ObjectSource>(std::move(text), "line", request);
}

Source json_source(std::string_view text, const Request& request, Notes& notes) {
  if (is_json_lines(text) && is_json(Lines(text).next().value_or(Line{}).text)) {
    throw InputError("there is more after the first JSON value; a batch belongs in a .jsonl file");
  }
  RecordGrid records;
  std::string plans;  // One on each line.
  std::size_t count = 0;
  bool has_long_plan = false;
  const auto each_item = [&](const Json& item) {
    if (++count == 1 ? has_list_of_periods(item, 1) : !plans.empty()) {
      plans += item.dump() + '\n';
      has_long_plan = has_long_plan || has_list_of_periods(item, 2);
    } else {
      records.add(item);
    }
  };
  const Json value = parse_json(text, {.lists_are_periods = true, .each_item = each_item});
  if (!plans.empty() && count > 1 && !has_long_plan) {
    throw InputError(
        "each item has a list of one need, so the items could be the periods of a plan or plans "
        "of one period; write periods without the lists, or plans as JSON Lines");
  }
  if (!plans.empty()) {
    return std::make_unique<ObjectSource>(std::move(plans), count > 1 ? "plan" : nullptr, request);
  }
  if (count > 0) {
    return grid_source(records.take(), request, notes);
  }
  if (std::optional<Grid> grid = frame_grid(value)) {
    return grid_source(std::move(*grid), request, notes);
  }
  return std::make_unique<ObjectSource>(std::string(text), nullptr, request);
}

}  // namespace headcount::detail
