#pragma once

#include <headcount/instance.hpp>

#include "numbers/number_value.hpp"

namespace headcount::detail {

/// Throws as the constructor of Instance does.
void check_data(const InstanceData& data);

/// The value for the period at index i, of a field that has one for all or one for each.
template <class Values>
auto in_period(const Values& given, std::size_t i) {
  using Value = typename decltype(given.values)::value_type;
  return given.values.empty() ? Value() : given.values[given.values.size() == 1 ? 0 : i];
}

inline bool is_positive(const Number& value) { return exact(value).sign() > 0; }

}  // namespace headcount::detail
