#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <headcount/json.hpp>

/// \file
/// One answer, and how it appears in each format.
///
/// - json: one object on one line, with the fields in order and then the rows as a list of objects.
/// - csv: a header, and a line for each row with the fields repeated before it. With no rows it is
///   one line. All results of a batch must have the same keys, so use `Json::absent()` or null for
///   what one lacks. Text is quoted and kept from running as a formula.
/// - table: the heading, the fields, the rows in aligned columns, and the notes.

namespace headcount::cli {

/// The values of `--format`. They combine with | to say where something appears.
enum Format : unsigned { as_table = 1, as_json = 2, as_csv = 4 };
inline constexpr unsigned for_programs = as_json | as_csv;
inline constexpr unsigned everywhere = as_table | for_programs;

/// `formats`, or none at all.
constexpr unsigned where(bool wanted, unsigned formats) { return wanted ? formats : 0; }

/// How the table format shows a value. The other formats always have every digit.
enum class Style {
  plain,    ///< Numbers to ten significant digits, on the right. Text on the left.
  cost,     ///< Two decimals.
  chance,   ///< A probability, as a percentage.
  percent,  ///< A value that is already a percentage.
  people,   ///< An expected number of staff, to two decimals.
  rough,    ///< Three significant digits.
  digits,   ///< Text that spells a number, on the right.
};

/// The name and look of a field or of a column.
struct Key {
  std::string name;
  unsigned formats = everywhere;
  Style style = Style::plain;
  std::string title{};  ///< For the table format. By default the name, with spaces.
};

/// A value that belongs to the whole result.
struct Field {
  Key key;
  Json value;
};

/// The list in a result. Rows are made on demand, since there may be millions.
struct Rows {
  std::string name{};  ///< Its key in JSON. Empty leaves it out of JSON.
  std::vector<Key> columns{};
  std::size_t count = 0;
  std::function<std::vector<Json>(std::size_t)> row{};  ///< One value for each column.
};

/// Rows that are already made.
Rows rows_of(std::string name, std::vector<Key> columns, std::vector<std::vector<Json>> rows);

/// The member of `object` with that name, or absent.
Json member_of(const Json& object, std::string_view key);

/// Rows for the table and csv formats, from the members of `objects` that the columns name.
Rows rows_from(std::vector<Key> columns, std::vector<Json> objects);

/// The answer for one instance, or for a whole command.
struct Result {
  std::vector<std::string> heading{};  ///< Lines above the table format.
  std::vector<Field> fields{};
  Rows rows{};
  std::vector<std::string> notes{};  ///< Lines below the table format.
  bool failed = false;               ///< A check or audit failed, so the exit status is 1.
  /// A command sets them when its answer bears on them. Otherwise the plan is reviewed alone.
  std::optional<std::vector<std::string>> warnings{};
  /// More about the same instance, printed after this: other values of a field, or a second table.
  std::vector<Result> sequels{};

  /// Adds a field.
  void add(std::string name, Json value, unsigned formats = everywhere, Style style = Style::plain,
           std::string title = {});

  /// Adds each member of one of the library's JSON objects as a field.
  void add_members(const Json& object, unsigned formats = as_json);
};

/// Takes output piece by piece.
using Sink = std::function<void(std::string_view)>;

/// The header line of the csv format, which `render` leaves out.
std::string csv_header(const Result& result);

/// Sends `result` to `sink`, ending with a newline.
void render(const Result& result, Format format, const Sink& sink);

}  // namespace headcount::cli
