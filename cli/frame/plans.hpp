#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <headcount/error.hpp>
#include <headcount/read.hpp>

#include "frame/console.hpp"
#include "frame/options.hpp"

namespace headcount::cli {

/// What messages call the file at `path`.
inline std::string source_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

/// Calls `reader` on the bytes of a file, and names the file in any error, as in
/// `read_with(read_numbers, path)`.
template <class Reader>
auto read_with(Reader reader, const std::string& path) {
  const std::string bytes = read_file(path);
  try {
    return reader(std::string_view(bytes));
  } catch (const Error& error) {
    throw InputError(source_name(path) + ": " + error.what());
  }
}

/// The FILE argument, and the flags that supply or override its values.
class Plans {
 public:
  void declare(Options& options);

  /// Empty when no FILE was given.
  const std::string& path() const { return path_; }

  /// Whether there is anything to read: a FILE, or --required-staff in its place.
  bool given() const {
    return !path_.empty() || options_.overrides.text.contains("required_staff");
  }

  /// Whether any flag supplies a value.
  bool has_overrides() const { return !options_.overrides.text.empty(); }

  /// Throws InputError when FILE and the `path` of another option both want standard input.
  void check_apart_from(const std::string& option, const std::string& path) const;

  /// Throws InputError when writing to the `path` of another option would replace the plan.
  void check_not_replaced_by(const std::string& option, const std::string& path) const;

  /// Throws InputError unless `given()`. Notes on a spreadsheet are added to `notes`, which must
  /// outlive the reader.
  InstanceReader open(std::vector<std::string>& notes) const;

  /// What to put before an error about instance `index`, such as "plans.jsonl: line 3: ".
  std::string place(const InstanceReader& reader, std::size_t index) const;

  /// Every instance. The first bad line is an error.
  std::vector<Instance> read_all(Console& console) const;

  /// The only instance. More than one is an error that names `purpose`.
  Instance read_one(Console& console, const std::string& purpose) const;

 private:
  std::string path_;
  ReadOptions options_;
};

}  // namespace headcount::cli
