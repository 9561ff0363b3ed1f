#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <headcount/read.hpp>

#include "plan/value.hpp"

/// \file
/// The last step of every reader: from the values found in the input to an instance.

namespace headcount::detail {

/// What a reader left out or inferred, one line each.
using Notes = std::vector<std::string>;

/// The fields that are given, and their values.
using Given = std::map<const PlanField*, FieldValues>;

/// The options of a read, with their overrides parsed.
struct Request {
  /// Throws as `validate` does.
  explicit Request(ReadOptions asked);

  /// Whether an override has the field, so that the input's value is not read at all.
  bool supplies(const PlanField& field) const { return supplied.contains(&field); }

  ReadOptions options;
  Given supplied;
};

/// What the input says of one plan.
struct Draft {
  Given given{};
  std::optional<std::size_t> rows{};  ///< The number of periods, where a sheet fixes it.
  int periods_per_year = 0;           ///< By the labels. 0 when they do not tell.
  std::string hint{};                 ///< It ends the error for a missing field.
};

/// Applies the overrides, and turns yearly amounts into those of one period.
Instance complete(Draft draft, const Request& request, Notes& notes);

}  // namespace headcount::detail
