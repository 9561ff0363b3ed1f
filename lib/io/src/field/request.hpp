#pragma once

#include <map>
#include <string>
#include <vector>

#include <headcount/estimate.hpp>
#include <headcount/read.hpp>

#include "field/value.hpp"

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
  std::vector<Estimate> estimates{};  ///< One for each team of the history, if there is one.
  bool is_for_plans = true;           ///< A history has no use for hints about a plan's fields.
};

/// The fields that give a sheet its shape.
bool is_need(const PlanField* field);
bool is_label(const PlanField* field);
bool is_name(const PlanField* field);
bool is_initial_staff(const PlanField* field);

}  // namespace headcount::detail
