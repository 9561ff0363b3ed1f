#pragma once

#include <array>
#include <optional>
#include <string_view>

#include <headcount/read.hpp>

/// \file
/// The fields of an instance by name, for every format.

namespace headcount::detail {

/// A field that has one value, or one for each period.
struct PerPeriodField {
  std::string_view name;
  PerPeriod InstanceData::*data;
  std::optional<PerPeriod> Overrides::*supplied;
};

inline constexpr std::array<PerPeriodField, 5> per_period_fields{{
    {"turnover", &InstanceData::turnover, &Overrides::turnover},
    {"fixed_cost", &InstanceData::fixed_cost, &Overrides::fixed_cost},
    {"hire_cost", &InstanceData::hire_cost, &Overrides::hire_cost},
    {"salary", &InstanceData::salary, &Overrides::salary},
    {"penalty", &InstanceData::penalty, &Overrides::penalty},
}};

inline constexpr std::array<std::string_view, 10> field_names{
    "name",   "required_staff", "turnover",      "fixed_cost", "hire_cost",
    "salary", "penalty",        "initial_staff", "discount",   "labels"};

/// The entry of `per_period_fields` with that name, or null.
const PerPeriodField* per_period_field(std::string_view name);

/// Whether `overrides` has the field, so that the input's value is not read at all.
bool supplies(const Overrides& overrides, std::string_view name);

/// The instance, once `overrides` is applied. The error for a missing field ends with `hint`.
Instance complete(InstanceData data, const Overrides& overrides, std::string_view hint = {});

}  // namespace headcount::detail
