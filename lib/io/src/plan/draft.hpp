#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>

#include "field/request.hpp"

/// \file
/// The last step of every reader: from the values found in the input to an instance.

namespace headcount::detail {

/// What the input says of one plan.
struct Draft {
  Given given{};
  std::optional<std::size_t> rows{};  ///< The number of periods, where a sheet fixes it.
  int periods_per_year = 0;           ///< By the labels. 0 when they do not tell.
  /// How to end the error for a missing field.
  std::function<std::string(const PlanField&)> hint{};
};

/// Whether a plan must give the field. A service level can stand in for the penalty.
bool is_required(const PlanField& field, bool has_service_level);

/// Throws the InputError for a required field that is not given. `hint` ends it.
[[noreturn]] void refuse_missing(const PlanField& field, const std::string& hint);

/// Applies the overrides, and turns yearly amounts into those of one period.
Instance complete(Draft draft, const Request& request, Notes& notes, Provenance& provenance);

}  // namespace headcount::detail
