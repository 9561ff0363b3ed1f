#include <nanobind/stl/tuple.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>
#include <string>
#include <tuple>
#include <type_traits>
#include <utility>
#include <variant>

#include <front/arithmetic.hpp>
#include <front/vary.hpp>
#include <headcount/advice.hpp>
#include <headcount/batch.hpp>
#include <headcount/result_json.hpp>
#include <headcount/solve.hpp>
#include <headcount/tables.hpp>
#include <headcount/words.hpp>
#include <headcount/write.hpp>

#include "parts.hpp"
#include "run.hpp"

namespace headcount::python {
namespace {

using front::Arithmetic;
using Warnings = std::vector<std::string>;

/// The policy, the cost, the certificate, the JSON before the policy, and the warnings. A certified
/// solve takes microseconds, so it has a certificate in place of JSON, which is made on demand.
nb::tuple solved_to_python(const Instance& plan, const front::Solved& solved,
                           const Warnings& warnings) {
  const auto cost_of = [&](const auto& each) {
    return number_to_python(each.expected_cost, solved.arithmetic.digits);
  };
  nb::object certificate = nb::none();
  std::optional<std::string> summary;
  if (const auto* const proved = std::get_if<CertifiedSolution>(&solved.solution)) {
    certificate = nb::make_tuple(
        proved->certified, interval_to_python(proved->expected_cost_bounds), proved->max_loss);
  } else {
    summary = solved.summary(plan).dump();
  }
  return nb::make_tuple(policy_to_python(solved.policy()), std::visit(cost_of, solved.solution),
                        certificate, summary, warnings);
}

nb::list solve_to_python(const std::vector<const Instance*>& plans,
                         const std::vector<Origin>& origins, std::string_view name, int digits,
                         unsigned threads, const Run& run) {
  const Arithmetic arithmetic = Arithmetic::named(name, digits);
  std::vector<front::Solved> solutions(plans.size());
  std::vector<Warnings> warnings(plans.size());
  without_gil(run, [&](const Control& control) {
    run_batch(plans.size(), threads, control, "solve", [&](std::size_t i, const Control& inner) {
      solutions[i] = solve_in(arithmetic, *plans[i], inner);
      warnings[i] = review(*plans[i], provenance_from(origins.at(i)),
                           {.optimal_policy = &solutions[i].policy(), .control = inner});
    });
  });
  nb::list results;
  for (std::size_t i = 0; i < plans.size(); ++i) {
    results.append(solved_to_python(*plans[i], solutions[i], warnings[i]));
  }
  return results;
}

/// For each value the plan, its origin, its solution, and the JSON that a variation adds.
nb::list vary_to_python(const Instance& base, const Origin& origin, const std::string& name,
                        const std::vector<std::string>& values, std::string_view arithmetic,
                        int digits, const Run& run) {
  const PlanField& field = front::field_to_vary(name);
  std::vector<Warnings> warnings;
  const std::vector<front::Variation> variations = without_gil(run, [&](const Control& control) {
    auto all = vary(Arithmetic::named(arithmetic, digits), base, provenance_from(origin), field,
                    values, control);
    for (const front::Variation& each : all) {
      warnings.push_back(review(each.plan, each.provenance,
                                {.optimal_policy = &each.solved.policy(), .control = control}));
    }
    return all;
  });
  nb::list results;
  for (const front::Variation& each : variations) {
    results.append(nb::make_tuple(
        Instance(each.plan),
        Origin(each.provenance.periods_per_year, each.provenance.assumes_initial_staff),
        solved_to_python(each.plan, each.solved, warnings[results.size()]),
        each.members(field).dump()));
  }
  return results;
}

CertifiedSolution certified_from(const Instance& plan, const nb::tuple& parts) {
  const auto [low, high] = nb::cast<std::pair<double, double>>(parts[3]);
  return {{policy_from(nb::cast<std::string>(parts[0]), plan), nb::cast<double>(parts[1])},
          nb::cast<bool>(parts[2]),
          {low, high},
          nb::cast<double>(parts[4])};
}

template <class Value>
nb::tuple table_to_python(const Table<Value>& table, int digits) {
  const auto column = [&](Value Row<Value>::*member) {
    std::vector<Value> values;
    values.reserve(table.rows.size());
    for (const Row<Value>& row : table.rows) {
      values.push_back(row.*member);
    }
    return column_to_python(std::move(values), digits);
  };
  std::optional<double> error;
  if constexpr (std::is_same_v<Value, double>) {
    error = error_as_printed(table);
  }
  return nb::make_tuple(table.period, error, column(&Row<Value>::g), column(&Row<Value>::L),
                        column(&Row<Value>::G), column(&Row<Value>::C));
}

nb::object tables_to_python(const Instance& plan, std::optional<std::size_t> period, Level from,
                            std::optional<Level> to, std::string_view name, int digits,
                            const Run& run) {
  return in_arithmetic(Arithmetic::named(name, digits), [&](auto kind) {
    nb::list results;
    for (const auto& table : without_gil(run, [&](const Control& control) {
           return tables_for(plan, {period, from, to}, kind, control);
         })) {
      results.append(table_to_python(table, digits));
    }
    return results;
  });
}

// The error of a thinning below also covers the way in and the way out. Thinning averages, so it
// passes on a change in f at most in full, and its values are no larger than those of f.

nb::tuple thin_in_double(const Doubles& f, const Number& survival, const Run& run) {
  const std::vector<double> values(f.data(), f.data() + f.size());
  BoundedValues<double> thinned = without_gil(
      run, [&](const Control& control) { return thin(values, survival, Double{}, control); });
  double largest = std::numeric_limits<double>::min();
  for (const double value : values) {
    largest = std::max(largest, std::abs(value));
  }
  // What a double stands for is within half a unit in its last place, on the way in and out.
  const Rational error = Rational(thinned.error) +
                         2 * Rational(largest) * Rational(std::numeric_limits<double>::epsilon());
  return nb::make_tuple(column_to_python(std::move(thinned.values), 0),
                        std::nextafter(to_double(error), std::numeric_limits<double>::infinity()));
}

nb::tuple thin_in_mpfr(const nb::list& f, const Number& survival, int digits, const Run& run) {
  std::vector<Real> values;
  Rational largest = 0;
  for (const Rational& value : rationals_from(f, "f")) {
    values.emplace_back(value, 4L * digits + 64);  // A digit is under four bits.
    largest = std::max<Rational>(largest, abs(value));
  }
  const BoundedValues<Real> thinned = without_gil(
      run, [&](const Control& control) { return thin(values, survival, Mpfr{digits}, control); });
  // Printing costs half a unit in the last digit, and the other half covers the way in.
  const Rational unit = to_rational(Number::parse("1e" + std::to_string(1 - digits)));
  const Rational error = to_rational(thinned.error) * (1 + unit) + largest * unit;
  // Rounding to two digits loses under a tenth.
  return nb::make_tuple(column_to_python(thinned.values, digits),
                        number_to_python(Real(error * 11 / 10, 64), 2));
}

/// The values and their error. `f` is an array of doubles, or else a list of exact numbers.
nb::tuple thin_to_python(nb::handle f, nb::handle survival, std::string_view name, int digits,
                         const Run& run) {
  const Number chance = to_number(rational_from(survival, "survival"));
  if (name == "mpfr") {
    return thin_in_mpfr(nb::cast<nb::list>(f), chance, digits, run);
  }
  if (name != "exact") {
    return thin_in_double(nb::cast<Doubles>(f), chance, run);
  }
  const std::vector<Rational> values = rationals_from(nb::cast<nb::list>(f), "f");
  const BoundedValues<Rational> thinned = without_gil(
      run, [&](const Control& control) { return thin(values, chance, Exact{}, control); });
  return nb::make_tuple(column_to_python(thinned.values, 0), number_to_python(thinned.error));
}

nb::object policy_cost_to_python(const Instance& plan, std::string_view json, std::string_view name,
                                 int digits, const Run& run) {
  const Policy policy = policy_from(json, plan);
  return in_arithmetic(Arithmetic::named(name, digits), [&](auto kind) {
    const auto cost = without_gil(
        run, [&](const Control& control) { return policy_cost(plan, policy, kind, control); });
    return number_to_python(cost.value, digits);
  });
}

/// The JSON, and the two costs as Fractions.
nb::tuple price_to_python(const Instance& plan, std::string_view json, std::string_view name,
                          int digits, const Run& run) {
  const Policy policy = policy_from(json, plan);
  const Pricing pricing = without_gil(run, [&](const Control& control) {
    return price_in(Arithmetic::named(name, digits), plan, policy, control);
  });
  return nb::make_tuple(
      pricing_json(pricing, name, digits).dump(), number_to_python(pricing.expected_cost),
      pricing.optimal_cost ? number_to_python(*pricing.optimal_cost) : nb::none());
}

}  // namespace

void bind_solving(nb::module_& core) {
  core.def("solve", &solve_to_python);
  core.def("vary", &vary_to_python);
  core.def("describe_certified", [](const Instance& plan, const nb::tuple& parts) {
    const CertifiedSolution solution = certified_from(plan, parts);
    return std::pair(summary_json(plan, solution).dump(), certificate_in_words(solution));
  });
  core.def("policy_json", [](const Instance& plan, std::string_view json) {
    return policy_json(plan, policy_from(json, plan)).dump();
  });
  core.def("advise", [](const Instance& plan, const Origin& origin, std::string_view json,
                        const Run& run) {
    return without_gil(run, [&](const Control& control) {
      Advice advice = advise(plan, policy_from(json, plan), provenance_from(origin), control);
      return std::pair(std::move(advice.today), std::move(advice.rules));
    });
  });
  core.def("policy_notes", [](const Instance& plan, std::string_view json) {
    return policy_notes(plan, policy_from(json, plan));
  });
  core.def("cost_in_words", &cost_in_words);
  core.def("forecast_note", &forecast_note);
  core.def("table_note", &table_note);
  using Solved = std::tuple<const Instance*, Origin, nb::tuple>;
  core.def("report", [](const std::vector<Solved>& solved, const Run& run) {
    std::vector<ReportedPlan> plans;
    plans.reserve(solved.size());
    for (const auto& [plan, origin, parts] : solved) {
      plans.push_back({*plan, certified_from(*plan, parts), provenance_from(origin)});
    }
    return without_gil(run, [&](const Control& control) { return html_report(plans, control); });
  });
  core.def("tables", &tables_to_python);
  core.def("thin", &thin_to_python);
  core.def("policy_cost", &policy_cost_to_python);
  core.def("price", &price_to_python);
  core.def("forecast",
           [](const Instance& plan, const Origin& origin, std::string_view json, const Run& run) {
             return without_gil(run, [&](const Control& control) {
               const Policy policy = policy_from(json, plan);
               return std::pair(forecast_json(plan, forecast(plan, policy, control)).dump(),
                                review(plan, provenance_from(origin),
                                       {.given_policy = &policy, .control = control}));
             });
           });
  core.def("simulate", [](const Instance& plan, std::string_view json, std::size_t runs,
                          std::uint64_t seed, unsigned threads, const Run& run) {
    return without_gil(run, [&](const Control& control) {
      const SimulationOptions options{runs, seed, threads};
      const Simulation sample = simulate(plan, policy_from(json, plan), options, control);
      return std::pair(simulation_json(options, sample).dump(),
                       std::vector(sample.percentiles.begin(), sample.percentiles.end()));
    });
  });
}

}  // namespace headcount::python
