#pragma once

#include <string>
#include <string_view>

namespace headcount::detail {

/// `bytes` as UTF-8. Throws InputError when they are not valid in `encoding`.
std::string convert(std::string_view bytes, const std::string& encoding);

}  // namespace headcount::detail
