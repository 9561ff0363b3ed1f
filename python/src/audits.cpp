#include <nanobind/stl/tuple.h>

#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
#include <utility>

#include <headcount/audit.hpp>
#include <headcount/coq.hpp>
#include <headcount/findings.hpp>
#include <headcount/prove.hpp>
#include <headcount/read.hpp>
#include <headcount/refute.hpp>
#include <headcount/result_json.hpp>

#include "parts.hpp"
#include "run.hpp"

namespace headcount::python {
namespace {

/// The fields to draw, the most periods, the highest need and the highest initial staff.
using Family = std::tuple<std::vector<std::string>, std::optional<std::size_t>,
                          std::optional<Level>, std::optional<Level>>;

gen::InstanceOptions options_of(const Family& family) {
  const auto& [fields, periods, need, staff] = family;
  gen::InstanceOptions options;
  options.max_periods = periods.value_or(options.max_periods);
  options.max_need = need.value_or(options.max_need);
  options.max_initial_staff = staff.value_or(options.max_initial_staff);
  for (const std::string& field : fields) {
    gen::allow(options, field);
  }
  return options;
}

Structure structure_named(std::string_view name) {
  for (const Structure claim : all_structures) {
    if (name_of(claim) == name) {
      return claim;
    }
  }
  throw InputError("claim", name,
                   "s_S, threshold, offers_fall, k_convex, one_ceiling or a function");
}

nb::object breach_to_python(const std::optional<Breach>& breach) {
  return breach ? nb::object(nb::make_tuple(name_of(breach->claim), breach->period, breach->levels,
                                            breach->offers, number_to_python(breach->amount),
                                            breach->regime))
                : nb::none();
}

/// The JSON, the instance and the witness. `claim` is a name, or a predicate on plans.
nb::tuple refute_to_python(nb::handle claim, const Family& family, std::uint64_t seed,
                           std::uint64_t cases, unsigned threads, const Run& run) {
  RefuteOptions options{options_of(family), seed, cases, threads};
  Refutation found;
  if (nb::isinstance<nb::str>(claim)) {
    const Structure structure = structure_named(nb::cast<std::string_view>(claim));
    found = without_gil(
        run, [&](const Control& control) { return refute(structure, options, control); });
  } else {
    options.threads = 1;
    found = without_gil(run, [&](const Control& control, ReleasedGil& gil) {
      const std::function<bool(const Instance&)> holds = [&](const Instance& plan) {
        return gil.with_gil([&] { return nb::cast<bool>(claim(Instance(plan))); });
      };
      return refute(holds, options, control);
    });
  }
  return nb::make_tuple(refutation_json(found, options).dump(), found.instance,
                        breach_to_python(found.witness));
}

/// The JSON of the attempts, and the Coq file unless an answer is wrong.
std::pair<std::string, std::optional<std::string>> prove_to_python(
    const std::vector<Instance>& plans, const std::optional<nb::bytes>& results, unsigned threads,
    const Run& run) {
  const std::string text = results ? std::string(results->c_str(), results->size()) : "";
  return without_gil(run, [&](const Control& control) {
    const std::vector<ProofAttempt> attempts =
        results ? prove_all(plans, read_results(text), threads, control)
                : prove_all(plans, threads, control);
    std::vector<Proof> proofs;
    for (const ProofAttempt& attempt : attempts) {
      if (attempt.proof) {
        proofs.push_back(*attempt.proof);
      }
    }
    return std::pair(attempts_json(plans, attempts).dump(), proofs.size() == attempts.size()
                                                                ? std::optional(to_coq(proofs))
                                                                : std::nullopt);
  });
}

}  // namespace

void bind_audits(nb::module_& core) {
  core.def(
      "audit", [](const std::vector<Instance>& plans, const nb::bytes& results, double tolerance,
                  bool require_cost, bool require_policy, unsigned threads, const Run& run) {
        const std::string_view text(results.c_str(), results.size());
        return without_gil(run, [&](const Control& control) {
          const AuditOptions options{tolerance, threads, require_cost, require_policy};
          return audit_json(audit(plans, read_results(text), options, control), tolerance).dump();
        });
      });

  core.def("refute", &refute_to_python);
  core.def("find_breach", [](const Instance& plan, std::string_view claim, const Run& run) {
    return breach_to_python(without_gil(run, [&](const Control& control) {
      return find_breach(plan, structure_named(claim), control);
    }));
  });
  core.def("draw_plan", [](const Family& family, std::uint64_t seed) {
    return gen::draw_instance(options_of(family), seed);
  });
  core.def("complexity", &gen::complexity);

  core.def("prove", &prove_to_python);
  core.def("run_coq", [](std::string_view source, const Run& run) {
    const CoqVerdict verdict =
        without_gil(run, [&](const Control& control) { return run_coq(source, control); });
    return std::tuple(verdict.accepted, verdict.message, verdict.checker);
  });
}

}  // namespace headcount::python
