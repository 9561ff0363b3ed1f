#include "frame/plans.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

namespace headcount::cli {
namespace {

std::string value_name_of(const PlanField& field) {
  switch (field.kind) {
    case FieldKind::shocks:
    case FieldKind::need_scenarios:
      return "F:P,...";
    case FieldKind::cover:
      return "S:F,...";
    case FieldKind::regimes:
      return "JSON";
    case FieldKind::regime:
      return "NAME";
    default:
      break;
  }
  const bool is_real = field.kind == FieldKind::rate || field.kind == FieldKind::money;
  const std::string_view one = field.kind == FieldKind::text ? "TEXT" : is_real ? "X" : "N";
  if (field.count == FieldCount::one) {
    return std::string(one);
  }
  return field.count != FieldCount::one_or_each_period ? fmt::format("{0},{0},...", one)
                                                       : fmt::format("{0}[,{0}...]", one);
}

std::pair<std::string, std::string> field_and_heading(const std::string& value) {
  const std::size_t sign = value.find('=');
  if (sign == std::string::npos) {
    throw InputError("--column", value, "FIELD=HEADING, such as required_staff=Demand");
  }
  std::string field = value.substr(0, sign);
  std::replace(field.begin(), field.end(), '-', '_');
  return {field, value.substr(sign + 1)};
}

}  // namespace

void declare_reading(Options& options, ReadOptions& target, const char* group) {
  options
      .choice("--input-format", target.format,
              {{"json", InputFormat::json},
               {"jsonl", InputFormat::json_lines},
               {"csv", InputFormat::csv},
               {"xlsx", InputFormat::xlsx}},
              "By default its extension or content tells")
      .group = group;
  options
      .choice("--decimal-mark", target.decimal_mark,
              {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}},
              "For a spreadsheet whose numbers do not tell")
      .group = group;
  options.text("--encoding", "NAME", target.encoding, "An iconv name, such as SHIFT_JIS").group =
      group;
  options.text("--sheet", "NAME", target.sheet, "The sheet of a workbook").group = group;
  Option& column = options.custom(
      "--column", "FIELD=HEADING", "This column or row holds this field; may be repeated",
      [&target](const std::string& value) { target.columns.push_back(field_and_heading(value)); });
  column.group = group;
  column.repeats = true;
  options
      .choice("--round-staff", target.round_staff,
              {{"up", StaffRounding::up}, {"nearest", StaffRounding::nearest}},
              "How a fractional number of staff becomes whole")
      .group = group;
  options
      .integer("--periods-per-year", target.periods_per_year, 1, 1'000'000,
               "How many periods make a year, when no labels tell")
      .group = group;
}

void Plans::declare(Options& options) {
  options.text("FILE", "PATH", path_,
               "A plan in JSON, JSON Lines, CSV, TSV or xlsx; - is standard input. With "
               "--required-staff it is optional");
  options.flag("--strict", strict_, "Make any warning about a plan an error");
  for (const PlanField& field : plan_fields()) {
    const auto set = [this, &field](const std::string& value) {
      options_.overrides.text[std::string(field.name)] = value;
    };
    options.custom(field.flag(), value_name_of(field), std::string(field.help), set).group =
        "Values that supply or override those in FILE";
  }

  options.text("--select", "NAME", options_.select, "Only the plan of that name");
  options.text("--history", "PATH", history_path_,
               "Past staff and leavers, from which the turnover and any regimes are estimated");
  declare_reading(options, options_, "Reading FILE");
}

void Plans::check_apart_from(const std::string& option, const std::string& path) const {
  if (path_ == "-" && path == "-") {
    throw InputError("FILE and " + option + " are both -, but only one can be standard input");
  }
}

InstanceReader Plans::open(std::vector<std::string>& notes) const {
  if (!given()) {
    throw InputError(
        "FILE is required: a plan in JSON, JSON Lines, CSV or xlsx, or - for standard input");
  }
  ReadOptions options = options_;
  if (!history_path_.empty()) {
    check_apart_from("--history", history_path_);
    options.history = HistoryFile{read_input(history_path_), source_name(history_path_)};
  }
  validate(options);
  if (options.format == InputFormat::detect) {
    options.format = format_of(path_);
  }
  options.note = [&notes, source = place()](const std::string& note) {
    notes.push_back("note: " + source + note);
  };
  if (path_.empty()) {
    options.format = InputFormat::json;
    return InstanceReader("{}", options);
  }
  return read_with([&](std::string_view bytes) { return InstanceReader(bytes, options); }, path_);
}

std::string Plans::place(const InstanceReader& reader, std::size_t index) const {
  if (reader.is_batch()) {
    return fmt::format("{}: {}: ", source_name(path_), reader.place(index));
  }
  return place();
}

std::string Plans::place() const { return path_.empty() ? "" : source_name(path_) + ": "; }

ReadPlan Plans::read(const InstanceReader& reader, std::size_t index) const {
  try {
    Provenance provenance;
    Instance instance = reader.read(index, provenance);
    return {std::move(instance), provenance};
  } catch (const Error& error) {
    throw InputError(place(reader, index) + error.what());
  }
}

AllPlans Plans::read_all(Console& console) const {
  std::vector<std::string> notes;
  const InstanceReader reader = open(notes);
  AllPlans all;
  std::vector<std::string> placed;
  for (std::size_t i = 0; i < reader.size(); ++i) {
    auto [instance, provenance] = read(reader, i);
    const std::vector<std::string> warnings = review(instance, provenance);
    check_strictly(warnings, place(reader, i));
    for (const std::string& warning : warnings) {
      placed.push_back(place(reader, i) + warning);
      all.warnings.push_back(reader.size() > 1 ? fmt::format("instance {}: {}", i + 1, warning)
                                               : warning);
    }
    all.instances.push_back(std::move(instance));
  }
  console.tell(notes);
  console.warn(placed, "");
  return all;
}

ReadPlan Plans::read_one(Console& console, const std::string& purpose) const {
  std::vector<std::string> notes;
  const InstanceReader reader = open(notes);
  if (reader.size() != 1) {
    throw InputError("the number of instances", std::to_string(reader.size()), "1 for " + purpose);
  }
  ReadPlan plan = read(reader, 0);
  console.tell(notes);
  return plan;
}

void Plans::keep_selected(std::vector<ClaimedResult>& results) const {
  std::erase_if(results, [&](const ClaimedResult& result) {
    return !options_.select.empty() && !result.name.empty() && result.name != options_.select &&
           !options_.overrides.text.contains("name");
  });
}

void Plans::check_strictly(const std::vector<std::string>& warnings,
                           const std::string& place) const {
  if (strict_ && !warnings.empty()) {
    throw InputError(fmt::format("{}--strict refuses a plan with a warning: {}", place,
                                 fmt::join(warnings, ". Also: ")));
  }
}

void Plans::warn(const std::vector<std::string>& warnings, Console& console) const {
  check_strictly(warnings, place());
  console.warn(warnings, place());
}

}  // namespace headcount::cli
