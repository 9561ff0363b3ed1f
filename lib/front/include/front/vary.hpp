#pragma once

#include <optional>
#include <string>
#include <vector>

#include <front/arithmetic.hpp>
#include <headcount/fields.hpp>
#include <headcount/review.hpp>

/// \file
/// A plan solved again for other values of one field.

namespace headcount::front {

/// The field of that name, with - or _. Throws InputError unless it can be varied.
const PlanField& field_to_vary(std::string name);

/// The answer for one value.
struct Variation {
  Instance plan;
  Provenance provenance;
  Solved solved;
  /// What the base plan's policy would lose here, over the optimal cost. It is missing when that
  /// policy cannot be followed or the optimal cost is 0, and negative only if it misses the service
  /// level.
  std::optional<double> base_policy_loss{};

  /// `varied`, `first_change` and `base_policy_loss`.
  Json members(const PlanField& field) const;
};

/// One for each of `values`, which are spelled as the field's flag takes them. A bad value is
/// refused before any work is done.
std::vector<Variation> vary(Arithmetic arithmetic, const Instance& base,
                            const Provenance& provenance, const PlanField& field,
                            const std::vector<std::string>& values, const Control& control);

}  // namespace headcount::front
