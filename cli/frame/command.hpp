#pragma once

#include <string>
#include <vector>

#include "frame/console.hpp"
#include "frame/options.hpp"

/// \file
/// A subcommand is one file that derives from Command, and is listed in commands.hpp. It takes
///
/// - its own flags from options.hpp, and the shared ones from plans.hpp;
/// - its loop over the instances from batch.hpp;
/// - its three output formats from result.hpp;
/// - its files from files.hpp.
///
/// It reports bad input by throwing, which gives one line on stderr and status 2.

namespace headcount::cli {

/// Exit statuses. When several apply, the highest wins.
inline constexpr int status_success = 0;
inline constexpr int status_check_failed = 1;
inline constexpr int status_bad_input = 2;

/// What `--help` says of a subcommand.
struct About {
  std::string name;
  std::string summary;
  std::vector<std::string> examples;  ///< Whole command lines.
};

/// A subcommand. Its members hold the values of its options.
class Command {
 public:
  virtual ~Command() = default;

  virtual About about() const = 0;

  /// Binds options to members.
  virtual void declare(Options& options) = 0;

  /// Does the work once the options are set, and gives the exit status.
  virtual int run(Console& console) const = 0;
};

}  // namespace headcount::cli
