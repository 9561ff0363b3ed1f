#include <utility>

#include <headcount/detail/floating_point.hpp>
#include <headcount/milp/approximate.hpp>

#include "cbc.hpp"
#include "direct.hpp"
#include "recheck.hpp"
#include "thresholds.hpp"

namespace headcount::milp {
namespace {

Encoding encode(const Model& model, const Start& start, Formulation formulation,
                const Watch& watch) {
  return formulation == Formulation::tight ? encode_tight(model, start, watch)
                                           : encode_published(model, start);
}

}  // namespace

Formulation formulation_for(const Instance& instance, Formulation wanted) {
  if (wanted != Formulation::automatic) {
    return wanted;
  }
  return instance.horizon() <= longest_tight_horizon ? Formulation::tight : Formulation::direct;
}

Approximation approximate(const Instance& instance, const Options& options,
                          const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  require_paper_model(instance, "the MILP approximation");
  const Formulation formulation = formulation_for(instance, options.formulation);
  const bool as_printed = options.thresholds == Thresholds::published;
  Watch watch(control, options.time_limit);
  const Model model(instance, options.tangents, as_printed, watch);
  if (formulation == Formulation::tight) {
    check_tight_size(model);
  }
  const Direct direct(model, watch);
  const Solver solve = [&](const Start& start) {
    watch.check();
    Plan plan = direct.solve(start);
    if (formulation == Formulation::direct) {
      return plan;
    }
    const Encoding encoding = encode(model, start, formulation, watch);
    return recheck(model, start, encoding, solve_with_cbc(encoding.program, watch), plan.cost);
  };

  watch.check("milp", 0, 1);
  Plan plan = solve(Start::of(instance));
  Approximation result{plan.cost, std::move(plan.periods)};
  for (std::size_t t = 0; options.thresholds != Thresholds::none && t < model.horizon(); ++t) {
    watch.check("thresholds", t, model.horizon());
    const ThresholdSearch search(model, solve, t, as_printed ? 0 : model.costs(t).hire);
    result.policy.push_back(as_printed ? search.by_algorithm_1() : search.by_crossing());
  }
  return result;
}

LinearProgram formulate(const Instance& instance, const Options& options, const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  require_paper_model(instance, "the MILP approximation");
  if (options.formulation == Formulation::direct) {
    throw InputError("the formulation", "direct", "tight or published to give a linear program");
  }
  const Formulation formulation =
      options.formulation == Formulation::automatic ? Formulation::tight : options.formulation;
  Watch watch(control, options.time_limit);
  const Model model(instance, options.tangents, false, watch);
  if (formulation == Formulation::tight) {
    check_tight_size(model);
  }
  LinearProgram program = encode(model, Start::of(instance), formulation, watch).program;
  if (!instance.name().empty()) {
    program.comments.insert(program.comments.begin(), "Instance: " + instance.name());
  }
  return program;
}

}  // namespace headcount::milp
