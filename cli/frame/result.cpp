#include "frame/result.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <utility>

#include <headcount/words.hpp>

#include "frame/text_table.hpp"

namespace headcount::cli {
namespace {

void render_json(const Result& result, const Sink& sink) {
  std::string_view separator;
  const auto write_key = [&](const std::string& name) {
    sink(std::exchange(separator, ", "));
    sink(Json(name).dump());
    sink(": ");
  };
  sink("{");
  for (const auto& [key, value] : result.fields) {
    if ((key.formats & as_json) != 0 && !value.is(Json::Kind::absent)) {
      write_key(key.name);
      sink(value.dump());
    }
  }
  if (result.warnings && !result.warnings->empty()) {
    write_key("warnings");
    sink(Json::array({result.warnings->begin(), result.warnings->end()}).dump());
  }
  const Rows& rows = result.rows;
  if (rows.name.empty()) {
    sink("}\n");
    return;
  }
  write_key(rows.name);
  sink("[");
  for (std::size_t i = 0; i < rows.count; ++i) {
    std::vector<Json> values = rows.row(i);
    Json row = Json::object();
    for (std::size_t j = 0; j < rows.columns.size(); ++j) {
      if ((rows.columns[j].formats & as_json) != 0) {
        row.add(rows.columns[j].name, std::move(values.at(j)));
      }
    }
    sink(i == 0 ? "" : ", ");
    sink(row.dump());
  }
  sink("]}\n");
}

// CSV is often shown on a terminal. Tabs and line ends are harmless there, and a cell may hold
// them.
std::string without_escape_codes(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find_first_of("\t\n"), text.size());
    const std::size_t kept = end > 0 && text.substr(end - 1, 2) == "\r\n" ? end - 1 : end;
    result.append(printable(text.substr(0, kept))).append(text.substr(kept, end + 1 - kept));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return result;
}

std::string csv_cell(const Json& value) {
  if (!value.has_value() || value.is(Json::Kind::number) || value.is(Json::Kind::boolean)) {
    return value.text();
  }
  std::string text =
      value.is(Json::Kind::string) ? without_escape_codes(value.text()) : value.dump();
  // A spreadsheet runs these as formulas, quoted or not, unless an apostrophe comes first.
  const std::size_t first = text.find_first_not_of(' ');
  if (first != std::string::npos &&
      std::string_view("=+-@\t\r\n").find(text[first]) != std::string_view::npos) {
    text.insert(text.begin(), '\'');
  }
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) {
    return text;
  }
  std::string quoted = "\"";
  for (const char c : text) {
    quoted.append(c == '"' ? 2 : 1, c);
  }
  return quoted + '"';
}

std::string csv_line(const std::vector<std::string>& cells) {
  return fmt::format("{}\n", fmt::join(cells, ","));
}

void render_csv(const Result& result, const Sink& sink) {
  std::vector<std::string> shared;
  for (const auto& [key, value] : result.fields) {
    if ((key.formats & as_csv) != 0) {
      shared.push_back(csv_cell(value));
    }
  }
  const Rows& rows = result.rows;
  const auto write_row = [&](const std::vector<Json>& values) {
    std::vector<std::string> cells = shared;
    for (std::size_t j = 0; j < rows.columns.size(); ++j) {
      if ((rows.columns[j].formats & as_csv) != 0) {
        cells.push_back(csv_cell(values.at(j)));
      }
    }
    sink(csv_line(cells));
  };
  for (std::size_t i = 0; i < rows.count; ++i) {
    write_row(rows.row(i));
  }
  if (rows.count == 0) {
    write_row(std::vector<Json>(rows.columns.size()));
  }
}

}  // namespace

Rows rows_of(std::string name, std::vector<Key> columns, std::vector<std::vector<Json>> rows) {
  const auto kept = std::make_shared<std::vector<std::vector<Json>>>(std::move(rows));
  return {std::move(name), std::move(columns), kept->size(),
          [kept](std::size_t index) { return (*kept)[index]; }};
}

Json member_of(const Json& object, std::string_view key) {
  const auto found = std::ranges::find(object.keys(), key);
  return found == object.keys().end()
             ? Json::absent()
             : object.items()[static_cast<std::size_t>(found - object.keys().begin())];
}

Rows rows_from(std::vector<Key> columns, std::vector<Json> objects) {
  const std::size_t count = objects.size();
  auto row = [columns, objects = std::move(objects)](std::size_t index) {
    std::vector<Json> values;
    values.reserve(columns.size());
    for (const Key& column : columns) {
      values.push_back(member_of(objects[index], column.name));
    }
    return values;
  };
  return {"", std::move(columns), count, std::move(row)};
}

void Result::add_members(const Json& object, unsigned formats) {
  fields.reserve(fields.size() + 2 * object.keys().size());
  for (std::size_t i = 0; i < object.keys().size(); ++i) {
    add(object.keys()[i], object.items()[i], formats);
  }
}

void Result::add(std::string name, Json value, unsigned formats, Style style, std::string title) {
  fields.push_back({{std::move(name), formats, style, std::move(title)}, std::move(value)});
}

std::string csv_header(const Result& result) {
  std::vector<std::string> names;
  const auto add = [&](const Key& key) {
    if ((key.formats & as_csv) != 0) {
      names.push_back(csv_cell(key.name));
    }
  };
  for (const Field& field : result.fields) {
    add(field.key);
  }
  for (const Key& column : result.rows.columns) {
    add(column);
  }
  return csv_line(names);
}

void render(const Result& result, Format format, const Sink& sink) {
  if (format == as_json) {
    render_json(result, sink);
  } else if (format == as_csv) {
    render_csv(result, sink);
  } else {
    render_table(result, sink);
  }
  for (const Result& sequel : result.sequels) {
    sink(format == as_table ? "\n" : "");
    render(sequel, format, sink);
  }
}

}  // namespace headcount::cli
