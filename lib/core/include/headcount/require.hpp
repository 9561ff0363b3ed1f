#pragma once

#include <string_view>

#include <headcount/number.hpp>

/// \file
/// For a front end that checks a value under its own name for it. Each throws the InputError that
/// the library would.

namespace headcount {

void require_not_negative(std::string_view name, const Number& value);
void require_probability(std::string_view name, const Number& value);

}  // namespace headcount
