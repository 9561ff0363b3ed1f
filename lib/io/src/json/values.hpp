#pragma once

#include <string>
#include <string_view>

#include <headcount/json.hpp>
#include <headcount/limits.hpp>
#include <headcount/number.hpp>

/// \file
/// JSON values as the library's types. Each throws InputError, naming `field`, for any other value.

namespace headcount::detail {

[[noreturn]] void refuse(const Json& value, std::string_view field, std::string_view allowed);

/// The item of a list of one, which is how R writes a single value. Any other value is itself.
const Json& unboxed(const Json& value);

/// Whether `value` is null, or the [] and {} that MATLAB and R write for it.
bool is_nothing(const Json& value);

/// A number, or a string that spells one.
Number number_from(const Json& boxed, std::string_view field);

/// The same, when it is whole.
Level level_from(const Json& boxed, std::string_view field);

/// A string, or the digits of a number.
std::string text_from(const Json& boxed, std::string_view field);

}  // namespace headcount::detail
