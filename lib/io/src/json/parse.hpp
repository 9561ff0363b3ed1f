#pragma once

#include <cstddef>
#include <functional>
#include <string_view>

#include <headcount/json.hpp>

namespace headcount::detail {

/// How to parse one JSON value.
struct ParseOptions {
  /// Refuse a list longer than `max_periods`, as soon as it is.
  bool lists_are_periods = false;
  /// Takes the items of an outermost array one by one, which leaves that array empty.
  std::function<void(Json)> each_item{};
};

/// NaN, Infinity and -Infinity pass as numbers of that spelling, for the caller to refuse by name.
/// Throws InputError for bad syntax or a repeated key, and LimitError for a value that is too deep
/// or has too many parts, before those are stored.
Json parse_json(std::string_view text, const ParseOptions& options = {});

/// Whether `text` is one whole JSON value. It stores nothing.
bool is_json(std::string_view text);

}  // namespace headcount::detail
