#pragma once

#include <string_view>

#include <headcount/detail/steps.hpp>
#include <headcount/detail/work.hpp>
#include <headcount/rational.hpp>

namespace headcount::detail {

/// Throws as `Work::require` does.
void require_affordable(const Work& work, std::string_view arithmetic, const Control& control);

/// How long a step that nobody asked for may take, such as settling a near-tie.
inline constexpr double prompt_seconds = 5;

/// The same for the first try at a certificate in MPFR, which is the likeliest to give one.
inline constexpr double patient_seconds = 60;

/// One thinning of `levels` values, which start with `bits` bits in exact arithmetic.
Work exact_thinning_work(double levels, double bits, const Rational& survival);

/// A whole pass in exact arithmetic.
Work exact_work(const Model& model, const Steps& steps, Wanted wanted);

/// log2 of the magnitude, rounded up.
double bit_count(const Integer& value);

/// The length that the values of an exact pass grow to.
double exact_bits(const Model& model, const Steps& steps);

}  // namespace headcount::detail
