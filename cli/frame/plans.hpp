#pragma once

#include <string>
#include <string_view>
#include <vector>

#include <headcount/error.hpp>
#include <headcount/read.hpp>

#include "frame/console.hpp"
#include "frame/files.hpp"
#include "frame/options.hpp"

namespace headcount::cli {

/// A plan as it was read.
struct ReadPlan {
  Instance instance;
  Provenance provenance;
};

/// The plans of a command that gives one result for them all.
struct AllPlans {
  std::vector<Instance> instances{};
  std::vector<std::string> warnings{};  ///< Among several plans, each names its own.
};

/// The flags that say how to read a file, such as --sheet, under the heading `group`.
void declare_reading(Options& options, ReadOptions& target, const char* group);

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
  bool has_overrides() const { return !options_.overrides.text.empty() || !history_path_.empty(); }

  /// Throws InputError when FILE and the `path` of another option both want standard input.
  void check_apart_from(const std::string& option, const std::string& path) const;

  /// Throws InputError unless `given()`. Notes on a spreadsheet are added to `notes`, which must
  /// outlive the reader.
  InstanceReader open(std::vector<std::string>& notes) const;

  /// What to put before an error about instance `index`, such as "plans.jsonl: line 3: ".
  std::string place(const InstanceReader& reader, std::size_t index) const;

  /// Instance `index`. An error names its place.
  ReadPlan read(const InstanceReader& reader, std::size_t index) const;

  /// Every instance, with its notes and warnings told. The first bad line is an error.
  AllPlans read_all(Console& console) const;

  /// The only instance, with its notes told. More than one is an error that names `purpose`.
  ReadPlan read_one(Console& console, const std::string& purpose) const;

  /// Under --strict, throws InputError if there is any warning. `place` starts the message.
  void check_strictly(const std::vector<std::string>& warnings, const std::string& place) const;

  /// The same, and otherwise tells the warnings about the only plan.
  void warn(const std::vector<std::string>& warnings, Console& console) const;

  /// Under --select, drops the results that are named for other plans.
  void keep_selected(std::vector<ClaimedResult>& results) const;

  bool is_strict() const { return strict_; }

 private:
  std::string place() const;

  std::string path_;
  std::string history_path_;
  ReadOptions options_;
  bool strict_ = false;
};

}  // namespace headcount::cli
