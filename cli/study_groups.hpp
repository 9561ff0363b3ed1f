#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include <headcount/instance.hpp>

namespace headcount::cli {

/// Three columns of Table 1. Gaps are in percent.
struct Figures {
  double mean_gap = 0;
  double max_gap = 0;
  double seconds = 0;
};

/// A row of Table 1, as the paper prints it.
struct PaperRow {
  Figures milp, policy;
};

/// The instances that share a value of one parameter, or all of them.
struct StudyGroup {
  std::string parameter;
  std::string value;
  std::vector<std::size_t> members{};
  std::optional<PaperRow> paper{};  ///< Only when the instances are the paper's test bed.
};

/// The rows of Table 1 for `instances`. Within a parameter, values are in order of appearance.
std::vector<StudyGroup> study_groups(const std::vector<Instance>& instances);

}  // namespace headcount::cli
