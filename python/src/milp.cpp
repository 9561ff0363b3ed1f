#include <string>
#include <utility>

#include <headcount/milp.hpp>
#include <headcount/result_json.hpp>
#include <headcount/solve.hpp>

#include "parts.hpp"
#include "run.hpp"

namespace headcount::python {
namespace {

/// The tangents, the indices of the formulation and of the thresholds, and the time limit.
milp::Options milp_options(int tangents, int formulation, int thresholds,
                           std::optional<double> time_limit) {
  return {tangents, static_cast<milp::Formulation>(formulation),
          static_cast<milp::Thresholds>(thresholds), time_limit};
}

/// The JSON, the index of the formulation that was used, and the policy.
nb::tuple approximate_to_python(const Instance& plan, int tangents, int formulation, int thresholds,
                                std::optional<double> time_limit, const Run& run) {
  const milp::Options options = milp_options(tangents, formulation, thresholds, time_limit);
  const auto [json, policy] = without_gil(run, [&](const Control& control) {
    require_paper_model(plan, "approximate");
    CertifiedSolution optimum = solve(plan, control);
    const milp::Approximation found = milp::approximate(plan, options, control);
    const milp::Comparison comparison = milp::compare(plan, found, std::move(optimum), control);
    return std::pair(approximation_json(plan, found, comparison).dump(), found.policy);
  });
  return nb::make_tuple(json, static_cast<int>(formulation_for(plan, options.formulation)),
                        policy_to_python(policy));
}

}  // namespace

void bind_milp(nb::module_& core) {
  core.def("approximate", &approximate_to_python);
  core.def("lp_text", [](const Instance& plan, int tangents, int formulation, const Run& run) {
    return without_gil(run, [&](const Control& control) {
      return to_lp_format(formulate(plan, milp_options(tangents, formulation, 0, {}), control));
    });
  });
  core.def("tangents", [](Level need, nb::handle survival, int count) {
    const Number chance = to_number(rational_from(survival, "survival"));
    nb::list lines;
    for (const auto& [level, slope, intercept] : [&] {
           const ReleasedGil released;
           return milp::tangents(need, chance, count);
         }()) {
      lines.append(nb::make_tuple(level, slope, intercept));
    }
    return lines;
  });
  core.def("test_bed", &milp::test_bed);
}

}  // namespace headcount::python
