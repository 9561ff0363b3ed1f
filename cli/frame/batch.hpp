#pragma once

#include <cstddef>
#include <functional>
#include <set>
#include <string_view>

#include "frame/command.hpp"
#include "frame/plans.hpp"
#include "frame/result.hpp"

namespace headcount::cli {

/// The flags that say how any command runs: --format, --threads and --force.
struct RunOptions {
  Format format = as_table;
  unsigned threads = 0;  ///< 0 is one per core.
  bool force = false;

  void declare(Options& options);
};

/// One instance to answer.
struct Job {
  const Instance& instance;
  const Control& control;  ///< It carries --force, and shows progress.
  std::size_t index;       ///< Its place in the input, from 0.
  std::size_t count;       ///< The instances in the input.
  unsigned threads;        ///< What this job may use: 1 when others run beside it.
  Provenance provenance{};
  /// For CSV, the fields that any plan of the batch uses.
  const std::set<std::string_view>* fields_in_batch = nullptr;

  /// Whether the result needs the columns that go with an optional field. In CSV all results of a
  /// batch have the same, and a batch without the field has none.
  bool shows(std::string_view field) const;
};

/// Adds a note when a planner's answer rests on an initial staff that nobody stated.
void note_assumptions(const Job& job, Result& result);

/// Prints a command's only result, and gives its exit status.
int print(const Result& result, Format format, Console& console);

/// Prints `answer` of each instance, in order, and gives the exit status. A batch runs on several
/// threads at once. There, a line that cannot be read or answered is reported by number and the
/// rest go on. The field "name" is put first in every result. Warnings are told, or under --strict
/// are errors. Rows may refer to the job's instance.
int answer_each(const Plans& plans, const RunOptions& run, Console& console,
                const std::function<Result(const Job&)>& answer);

}  // namespace headcount::cli
