#include "approximation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <limits>
#include <system_error>
#include <utility>
#include <vector>

#include "frame/files.hpp"

namespace headcount::cli {
namespace {

using milp::Formulation;
using milp::Thresholds;

template <class Value>
using Names = std::vector<std::pair<std::string, Value>>;

Names<Formulation> formulations() {
  return {{"tight", Formulation::tight},
          {"published", Formulation::published},
          {"direct", Formulation::direct},
          {"automatic", Formulation::automatic}};
}

Names<Thresholds> thresholds() {
  return {{"corrected", Thresholds::corrected},
          {"published", Thresholds::published},
          {"none", Thresholds::none}};
}

template <class Value>
std::string name_of(Value value, const Names<Value>& names) {
  const auto is_named = [value](const auto& entry) { return entry.second == value; };
  return std::find_if(names.begin(), names.end(), is_named)->first;
}

}  // namespace

void ApproximationOptions::declare(Options& options) {
  options.integer("--tangents", milp.tangents, 2, milp::max_tangents,
                  "Tangent lines to each cycle's shortage (default 15)");
  options.choice("--formulation", milp.formulation, formulations(),
                 fmt::format("How to solve the MILP; direct is the fastest (default automatic: "
                             "tight up to {} periods, and direct past that)",
                             milp::longest_tight_horizon));
  options.choice("--thresholds", milp.thresholds, thresholds(),
                 "How to find s and S (default corrected)");
  options.custom(
      "--time-limit", "SECONDS", "Give up on an instance after this long (default never)",
      [this](const std::string& value) {
        const Number seconds = Number::parse(value, "--time-limit");
        if (seconds <= 0) {
          throw InputError("--time-limit", value, "a positive number of seconds");
        }
        milp.time_limit = std::max(seconds.to_double(), std::numeric_limits<double>::min());
      });
  options.text("--write-lp", "PATH", lp_path,
               "Write the MILP to this LP file; for a batch, to 1.lp, 2.lp, ... in this folder. "
               "With -, approximate prints only the MILP");
}

std::string ApproximationOptions::formulation_name(std::span<const Instance> instances) const {
  const Formulation first = formulation_for(instances.front(), milp.formulation);
  const bool all_alike = std::all_of(instances.begin(), instances.end(), [&](const Instance& each) {
    return formulation_for(each, milp.formulation) == first;
  });
  return name_of(all_alike ? first : Formulation::automatic, formulations());
}

std::string ApproximationOptions::thresholds_name() const {
  return name_of(milp.thresholds, thresholds());
}

RunOptions ApproximationOptions::fit(RunOptions run) const {
  run.threads = milp.formulation == Formulation::direct ? run.threads : 1;
  return run;
}

std::string ApproximationOptions::lp_text(const Instance& instance, const Control& control) const {
  milp::Options written = milp;
  if (written.formulation == Formulation::direct) {
    written.formulation = Formulation::tight;
  }
  return to_lp_format(formulate(instance, written, control));
}

void ApproximationOptions::write_lp(const Job& job) const {
  if (lp_path.empty()) {
    return;
  }
  if (lp_path == "-") {
    throw InputError("--write-lp", "-", "a folder, since there is one LP file for each instance");
  }
  const std::string text = lp_text(job.instance, job.control);
  std::filesystem::path path = lp_path;
  std::error_code error;
  if (job.count > 1 || is_directory(path, error)) {
    create_directory(path, error);
    if (error) {
      throw Error(fmt::format("cannot make the folder {} for the LP files of a batch: {}", lp_path,
                              error.message()));
    }
    path /= fmt::format("{}.lp", job.index + 1);
  }
  write_output("--write-lp", path.string(), text);
}

}  // namespace headcount::cli
