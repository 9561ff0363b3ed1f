#pragma once

#include <string>
#include <vector>

#include <headcount/control.hpp>
#include <headcount/file.hpp>
#include <headcount/instance.hpp>
#include <headcount/results.hpp>
#include <headcount/review.hpp>

/// \file
/// Writers. Each returns UTF-8 text for `write_file`, and throws as `validate` does when the
/// solution's policy does not fit the instance.

namespace headcount {

/// The plan on one line of JSON, without the fields that have their defaults. Numbers are exact, as
/// strings where a double would not hold them, so `read_instance` gives the same plan back. O(T).
std::string to_json(const Instance& instance);

/// One line of JSON, without its newline, as `headcount solve --format json` prints it.
/// `read_results` and `read_policy` read it back. O(T + rules).
std::string to_json(const Instance& instance, const CertifiedSolution& solution);
std::string to_json(const Instance& instance, const Solution<double>& solution);

/// A self-contained HTML page with the policy in words, its forecast, charts and any warnings. Its
/// size grows with the horizon but not with the staff. It costs a few forecasts and one solve in
/// double, and throws as they do. It also varies each guess, if that is estimated to take under ten
/// seconds or `control.force` is set.
std::string html_report(const Instance& instance, const CertifiedSolution& solution,
                        const Control& control = {});

/// The same, with the warnings and remarks that `provenance` adds.
std::string html_report(const Instance& instance, const CertifiedSolution& solution,
                        const Control& control, const Provenance& provenance);

/// One of the plans of a report.
struct ReportedPlan {
  Instance instance;
  CertifiedSolution solution;
  Provenance provenance{};
};

/// One page with a summary and a section for each plan. Throws InputError when there is none.
std::string html_report(const std::vector<ReportedPlan>& plans, const Control& control = {});

}  // namespace headcount
