#pragma once

#include <headcount/detail/drive.hpp>
#include <headcount/exact.hpp>

#include "work.hpp"

namespace headcount::detail {

/// MPFR for a caller that goes by the errors and prints no digits.
struct SecondOpinion {
  using Value = Real;
  int digits = 40;
};

/// What a pass would take.
Work work_of(const Model& model, const Steps& steps, Wanted wanted, Exact arithmetic);
Work work_of(const Model& model, const Steps& steps, Wanted wanted, SecondOpinion arithmetic);

/// The pass itself. Throws as `Work::require` does.
Sweep<Rational> run(const Model& model, const Steps& steps, Wanted wanted, Exact arithmetic,
                    const Control& control);
Sweep<Real> run(const Model& model, const Steps& steps, Wanted wanted, Mpfr arithmetic,
                const Control& control);
Sweep<Real> run(const Model& model, const Steps& steps, Wanted wanted, SecondOpinion arithmetic,
                const Control& control);

/// The certified solve.
CertifiedSolution certify(const Model& model, const Control& control);

/// The pass, unless it is too long to start unasked and `control.force` is not set.
template <class Arithmetic>
std::optional<Sweep<typename Arithmetic::Value>> run_if_prompt(const Model& model,
                                                               const Steps& steps, Wanted wanted,
                                                               Arithmetic arithmetic,
                                                               const Control& control,
                                                               double seconds = prompt_seconds) {
  const auto is_prompt = [&](const Steps& these) {
    return work_of(model, these, wanted, arithmetic).within(seconds);
  };
  if (!control.force && !is_prompt(steps) &&
      !is_prompt(tight_steps(model, steps, wanted, control))) {
    return std::nullopt;
  }
  try {
    return run(model, steps, wanted, arithmetic, control);
  } catch (const BlurredBound&) {
    return std::nullopt;
  }
}

}  // namespace headcount::detail
