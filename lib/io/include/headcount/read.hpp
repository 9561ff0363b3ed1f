#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <headcount/claimed_result.hpp>
#include <headcount/fields.hpp>
#include <headcount/file.hpp>
#include <headcount/instance.hpp>
#include <headcount/policy.hpp>
#include <headcount/review.hpp>

/// \file
/// Readers of the formats in docs/file-formats.md. Each takes the bytes of a file, as `read_file`
/// gives them, reads numbers exactly, and takes time linear in its input. Each throws InputError
/// naming the place and the cause, or LimitError.

namespace headcount {

/// The deepest nesting of JSON that is read.
inline constexpr std::size_t max_json_depth = 32;
/// The deepest nesting of XML in a workbook, which unpacks to at most `max_input_bytes`.
inline constexpr std::size_t max_xml_depth = 32;

/// How instances are written down. `csv` covers commas, semicolons, tabs and bars.
enum class InputFormat { detect, json, json_lines, csv, xlsx };

/// The format that the extension of `path` names, or else `detect`. O(length).
InputFormat format_of(std::string_view path);

/// Values that supply or replace those in the input.
struct Overrides {
  std::optional<std::string> name{};
  std::optional<std::vector<Level>> required_staff{};
  std::optional<PerPeriod> turnover{};
  std::optional<PerPeriod> fixed_cost{};
  std::optional<PerPeriod> hire_cost{};
  std::optional<PerPeriod> salary{};
  std::optional<PerPeriod> penalty{};
  std::optional<Level> initial_staff{};
  std::optional<Number> discount{};
  /// Any of `plan_fields()` by name, spelled as its flag would be: {"turnover", "36%/year"}.
  std::map<std::string, std::string> text{};
};

/// How a fractional number of staff becomes whole. `nearest` rounds a half up.
enum class StaffRounding { refuse, up, nearest };

/// Whether a spreadsheet writes one and a half as 1.5 or as 1,5.
enum class DecimalMark { detect, point, comma };

/// A file that `read_histories` can read.
struct HistoryFile {
  std::string bytes{};
  std::string name{};  ///< For messages.
};

/// How to read instances.
struct ReadOptions {
  InputFormat format = InputFormat::detect;
  Overrides overrides{};
  DecimalMark decimal_mark = DecimalMark::detect;
  /// An iconv name, for input that has no byte-order mark. Empty means detect.
  std::string encoding{};
  /// Told, in one line each, what was left out or inferred. It hears each note once, when an
  /// instance that it bears on has been read, and from one thread at a time.
  std::function<void(const std::string&)> note{};
  /// Pairs of a field and the heading that holds it. An empty heading says that none does.
  std::vector<std::pair<std::string, std::string>> columns{};
  StaffRounding round_staff = StaffRounding::refuse;
  /// The sheet of a workbook. Empty means the only one that holds a plan.
  std::string sheet{};
  /// For yearly rates. By default the labels tell.
  std::optional<int> periods_per_year{};
  /// Each plan takes the fields that are estimated from it, as docs/estimate.md describes.
  std::optional<HistoryFile> history{};
  /// The name of the one plan to read. It is then not a batch. Empty means all.
  std::string select{};
};

/// Throws InputError for an unknown field or a malformed value in `options`, as any reader would.
void validate(const ReadOptions& options);

/// The instances of one input, each read on demand, so that a bad line spoils only itself.
class InstanceReader {
 public:
  /// Decodes `bytes` and finds its lines. Throws when it is not text, or is empty.
  explicit InstanceReader(std::string_view bytes, const ReadOptions& options = {});

  /// Whether the input is JSON Lines, or holds several plans in another way.
  bool is_batch() const;

  /// The number of instances, at least 1. Blank lines do not count.
  std::size_t size() const;

  /// The line or row, from 1, on which instance `index` starts. Throws InputError unless index <
  /// size().
  std::size_t line(std::size_t index) const;

  /// What to call that instance in a message, such as "line 3". Empty unless `is_batch()`.
  std::string place(std::size_t index) const;

  /// Instance `index`, from 0. Throws InputError unless index < size().
  Instance read(std::size_t index) const;

  /// The same, and sets `provenance` for `review`.
  Instance read(std::size_t index, Provenance& provenance) const;

 private:
  struct State;
  std::shared_ptr<const State> state_;
};

/// All instances in the input. The first bad line is an error.
std::vector<Instance> read_instances(std::string_view bytes, const ReadOptions& options = {});

/// The only instance in the input. More than one is an error.
Instance read_instance(std::string_view bytes, const ReadOptions& options = {});

/// Results in the shape of `to_json`: one object, an array of them, or one on each line. Keys that
/// it does not use are skipped. A bare list of periods is one result with only a policy.
std::vector<ClaimedResult> read_results(std::string_view bytes);

/// The same with only the names and policies. A result without a policy is an error.
std::vector<ClaimedResult> read_policies(std::string_view bytes);

/// The policy of the only result in the input. Use `validate` to see that it fits an instance.
/// Any regimes are in the order of the file. `policy_for` of a ClaimedResult matches them by name.
Policy read_policy(std::string_view bytes);

/// A function's values: a JSON array, or one on each line. There are from 1 to `max_level` + 1.
std::vector<Number> read_numbers(std::string_view bytes);

}  // namespace headcount
