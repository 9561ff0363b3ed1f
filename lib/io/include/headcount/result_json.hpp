#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include <headcount/approximation.hpp>
#include <headcount/audit_report.hpp>
#include <headcount/claim.hpp>
#include <headcount/forecast.hpp>
#include <headcount/json.hpp>
#include <headcount/pricing.hpp>
#include <headcount/proof.hpp>
#include <headcount/simulate.hpp>

/// \file
/// Results as the command prints them in JSON, and as the Python package gives them. The fields are
/// listed in docs/command-line.md. An `arithmetic` is "certified", "double", "mpfr" or "exact".

namespace headcount {

/// The members of a solution in MPFR or exact arithmetic that come before its policy.
Json summary_json(const Instance& instance, std::string_view arithmetic, const Rational& cost,
                  int digits);

/// The arithmetic, the two costs and their gap. `digits` applies to MPFR and exact costs.
Json pricing_json(const Pricing& pricing, std::string_view arithmetic, int digits);

/// A list with one object for each period.
Json forecast_json(const Instance& instance, const std::vector<PeriodForecast>& periods);

/// The options, the moments, the confidence interval and seven percentiles.
Json simulation_json(const SimulationOptions& options, const Simulation& sample);

/// A bound on the error of each value in `table` that still holds for its shortest decimal.
double error_as_printed(const Table<double>& table);

/// The place and the exact amount, or null.
Json witness_json(const std::optional<ClaimWitness>& witness);

/// `holds`, `hypotheses_met`, and the list `claims`. Given the plan's `regimes`, each names its
/// own.
Json claims_json(const std::vector<Claim>& claims);
Json claims_json(const std::vector<Claim>& claims, const std::vector<Regime>& regimes);

/// `passed`, `tolerance`, and the list `instances`.
Json audit_json(const AuditReport& report, double tolerance);

/// A list with one object for each instance and the attempt in the same place.
Json attempts_json(const std::vector<Instance>& instances,
                   const std::vector<ProofAttempt>& attempts);

/// The costs and their gaps, then the lists `policy` and `plan`.
Json approximation_json(const Instance& instance, const milp::Approximation& approximation,
                        const milp::Comparison& comparison);

/// Such as "fails by 3/2 at x = 4, a = 1, b = 1". With `of_offers`, a ShapeWitness comes from
/// decisions and not from costs, as in the claims of a plan beyond the paper's model.
std::string in_words(const ClaimWitness& witness, bool of_offers);

/// The fraction if it is short, and otherwise "about" and ten digits.
std::string show_fraction(const Rational& value);

}  // namespace headcount
