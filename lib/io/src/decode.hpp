#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace headcount::detail {

/// `bytes` with no byte-order mark and with "\n" for every line end, converted to UTF-8 when a
/// mark, `encoding` or the zero bytes of UTF-16 say how. Otherwise the bytes stay, and may not be
/// UTF-8. Throws InputError when they are empty or not text, and LimitError past `max_input_bytes`.
std::string decode(std::string_view bytes, const std::string& encoding = {});

/// Makes `text` UTF-8 if it is not, and then gives a note that says how. It is taken as
/// Windows-1252, unless it is UTF-8 but for stray bytes, which alone are.
std::optional<std::string> repair_utf8(std::string& text);

}  // namespace headcount::detail
