#pragma once

#include <string>
#include <string_view>

namespace headcount::detail {

/// A user's text, safe in HTML and SVG content and in a quoted attribute.
std::string escaped(std::string_view text);

/// `number` with commas between the thousands of its whole part.
std::string grouped(std::string number);

}  // namespace headcount::detail
