#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "plan/draft.hpp"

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

inline constexpr std::array<std::string_view, 10> sheet_fields{
    "name",   "required_staff", "turnover",      "fixed_cost", "hire_cost",
    "salary", "penalty",        "initial_staff", "discount",   "labels"};

inline const PerPeriodField* per_period_field(std::string_view name) {
  for (const PerPeriodField& field : per_period_fields) {
    if (field.name == name) {
      return &field;
    }
  }
  return nullptr;
}

inline bool supplies(const Overrides& overrides, std::string_view name) {
  return Request({.overrides = overrides}).supplies(*find_field(name));
}

}  // namespace headcount::detail
