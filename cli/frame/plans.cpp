#include "frame/plans.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <sstream>

namespace headcount::cli {
namespace {

bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

// Whether the commas could be those of one number, as in 1,500 or 1,000,000 or 0,1.
bool may_be_one_number(const std::vector<std::string>& parts) {
  const auto leading_zero = [](const std::string& part) {
    return part.size() > 1 && part[0] == '0' && all_digits(part.substr(1, 1));
  };
  const bool pair = parts.size() == 2 && all_digits(parts[0]) && all_digits(parts[1]);
  return std::any_of(parts.begin() + 1, parts.end(), leading_zero) ||
         (pair && (parts[0] == "0" || (parts[0].size() <= 3 && parts[1].size() == 3)));
}

// The items of "1,2,3" or "[1, 2, 3]".
std::vector<std::string> split_list(const std::string& flag, const std::string& value) {
  const bool bracketed = value.starts_with('[') && value.ends_with(']');
  std::istringstream items((bracketed ? value.substr(1, value.size() - 2) : value) + ",");
  std::vector<std::string> parts;
  for (std::string part; std::getline(items, part, ',');) {
    parts.push_back(part);
  }
  if (!bracketed && may_be_one_number(parts)) {
    throw InputError(flag, value,
                     "one number without commas, or a list in brackets such as [1,500]");
  }
  for (std::string& part : parts) {
    part.erase(0, part.find_first_not_of(' '));
    part.erase(part.find_last_not_of(' ') + 1);
  }
  return parts;
}

Level level_of(const std::string& flag, const std::string& value) {
  return static_cast<Level>(Options::parse_whole(flag, value, 0, max_level));
}

}  // namespace

void Plans::declare(Options& options) {
  options.text("FILE", "PATH", path_,
               "A plan in JSON, JSON Lines, CSV or TSV; - is standard input");

  Overrides& values = options_.overrides;
  const auto value_flag = [&](const std::string& flag, const char* kind, const char* help,
                              auto set) {
    const auto take = [this, flag, set](const std::string& value) {
      set(flag, value);
      has_overrides_ = true;
    };
    options.custom(flag, kind, help, take).group = "Values that supply or override those in FILE";
  };
  const auto per_period = [](std::optional<PerPeriod>& target) {
    return [&target](const std::string& flag, const std::string& value) {
      target.emplace();
      for (const std::string& item : split_list(flag, value)) {
        target->values.push_back(Number::parse(item, flag));
      }
    };
  };
  value_flag("--name", "TEXT", "The name of the plan",
             [&values](const std::string&, const std::string& value) { values.name = value; });
  value_flag("--required-staff", "N,N,...", "The need in each period; with it FILE is optional",
             [&values](const std::string& flag, const std::string& value) {
               values.required_staff.emplace();
               for (const std::string& item : split_list(flag, value)) {
                 values.required_staff->push_back(level_of(flag, item));
               }
             });
  value_flag("--turnover", "X[,X...]", "The chance of leaving in a period, such as 0.1 or 10%",
             per_period(values.turnover));
  value_flag("--fixed-cost", "X[,X...]", "Paid in each period with any hire",
             per_period(values.fixed_cost));
  value_flag("--hire-cost", "X[,X...]", "Paid for each hire", per_period(values.hire_cost));
  value_flag("--salary", "X[,X...]", "Paid for each employee who stays", per_period(values.salary));
  value_flag("--penalty", "X[,X...]", "Paid for each employee short of the need",
             per_period(values.penalty));
  value_flag("--initial-staff", "N", "The staff before the first hire (default 0)",
             [&values](const std::string& flag, const std::string& value) {
               values.initial_staff = level_of(flag, value);
             });
  value_flag("--discount", "X", "The weight of the next period's costs (default 1)",
             [&values](const std::string& flag, const std::string& value) {
               values.discount = Number::parse(value, flag);
             });

  const char* const reading = "Reading FILE";
  options
      .choice("--input-format", options_.format,
              {{"json", InputFormat::json},
               {"jsonl", InputFormat::json_lines},
               {"csv", InputFormat::csv}},
              "By default its extension or content tells")
      .group = reading;
  options
      .choice("--decimal-mark", options_.decimal_mark,
              {{"point", DecimalMark::point}, {"comma", DecimalMark::comma}},
              "For a spreadsheet whose numbers do not tell")
      .group = reading;
  options.text("--encoding", "NAME", options_.encoding, "An iconv name, such as SHIFT_JIS").group =
      reading;
}

void Plans::check_apart_from(const std::string& option, const std::string& path) const {
  if (path_ == "-" && path == "-") {
    throw InputError("FILE and " + option + " are both -, but only one can be standard input");
  }
}

InstanceReader Plans::open(std::vector<std::string>& notes) const {
  if (!given()) {
    throw InputError(
        "FILE is required: a plan in JSON, JSON Lines or CSV, or - for standard input");
  }
  if (path_.empty()) {
    return InstanceReader("{}", {.overrides = options_.overrides});
  }
  ReadOptions options = options_;
  if (options.format == InputFormat::detect) {
    options.format = format_of(path_);
  }
  options.note = [&notes, source = source_name(path_)](const std::string& note) {
    notes.push_back(fmt::format("note: {}: {}", source, note));
  };
  return read_with([&](std::string_view bytes) { return InstanceReader(bytes, options); }, path_);
}

std::string Plans::place(const InstanceReader& reader, std::size_t index) const {
  if (reader.is_batch()) {
    return fmt::format("{}: line {}: ", source_name(path_), reader.line(index));
  }
  return path_.empty() ? "" : source_name(path_) + ": ";
}

std::vector<Instance> Plans::read_all(Console& console) const {
  std::vector<std::string> notes;
  const InstanceReader reader = open(notes);
  std::vector<Instance> instances;
  for (std::size_t i = 0; i < reader.size(); ++i) {
    try {
      instances.push_back(reader.read(i));
    } catch (const Error& error) {
      throw InputError(place(reader, i) + error.what());
    }
  }
  for (const std::string& note : notes) {
    console.tell(note);
  }
  return instances;
}

}  // namespace headcount::cli
