#pragma once

#include <optional>
#include <span>
#include <string>

#include <headcount/milp.hpp>
#include <headcount/results.hpp>

#include "frame/batch.hpp"

/// \file
/// What `approximate` and `study` share.

namespace headcount::cli {

/// The flags --tangents, --formulation, --thresholds, --time-limit and --write-lp.
struct ApproximationOptions {
  milp::Options milp{};
  std::string lp_path{};

  void declare(Options& options);

  /// As they are spelled on the command line and in results. The formulation is the one used on
  /// `instances`, if they share one.
  std::string formulation_name(std::span<const Instance> instances) const;
  std::string thresholds_name() const;

  /// `run`, on one thread when CBC may be used. It solves one model at a time, so more threads
  /// would only spend their time limits waiting.
  RunOptions fit(RunOptions run) const;

  /// The MILP in the LP format.
  std::string lp_text(const Instance& instance, const Control& control) const;

  /// Writes the job's MILP if that was asked for: to the path, or into it for a batch.
  void write_lp(const Job& job) const;
};

}  // namespace headcount::cli
