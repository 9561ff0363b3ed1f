#pragma once

#include <string_view>

#include <headcount/control.hpp>

namespace headcount::detail {

/// What a long run is expected to take. It is counted from the input and never timed, so the same
/// input is always refused or always answered.
struct Work {
  double seconds = 0;
  double bytes = 0;

  /// Whether it fits in `most_seconds` and in the memory limit.
  bool within(double most_seconds) const;

  /// Throws LimitError past about ten minutes or 4 GB, unless `control.force` is set. The message
  /// says that `task` is too long, and offers `way_round`.
  void require(std::string_view task, std::string_view way_round, const Control& control) const;
};

}  // namespace headcount::detail
