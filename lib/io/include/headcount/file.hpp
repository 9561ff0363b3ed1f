#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace headcount {

/// The most input that is read: 256 MB.
inline constexpr std::size_t max_input_bytes = std::size_t{256} << 20U;

/// The bytes of a file, or of standard input when `path` is "-". Throws InputError when it cannot
/// be read, and LimitError past `max_input_bytes`. O(size).
std::string read_file(const std::string& path);

/// Writes a file whole or not at all: after a failure, which throws Error, any earlier file is as
/// it was. Links are followed, and its permissions, owner and hard links are kept. A device, a pipe
/// or an open descriptor such as /dev/stdout is written directly. O(size).
void write_file(const std::string& path, std::string_view content);

}  // namespace headcount
