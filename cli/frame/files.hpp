#pragma once

#include <string>
#include <string_view>

#include <headcount/error.hpp>

/// \file
/// The only way for a command to read or write a file, so that no output can replace an input.

namespace headcount::cli {

/// What messages call the file at `path`.
inline std::string source_name(const std::string& path) {
  return path == "-" ? "standard input" : path;
}

/// The bytes of a file, or of standard input for "-".
std::string read_input(const std::string& path);

/// Calls `reader` on the bytes of a file, and names the file in any error, as in
/// `read_with(read_numbers, path)`.
template <class Reader>
auto read_with(Reader reader, const std::string& path) {
  const std::string bytes = read_input(path);
  try {
    return reader(std::string_view(bytes));
  } catch (const Error& error) {
    throw InputError(source_name(path) + ": " + error.what());
  }
}

/// Writes the file that `option` names, whole or not at all. Throws InputError if it was read.
void write_output(const std::string& option, const std::string& path, std::string_view content);

/// The same refusal alone, to give it before long work.
void check_output(const std::string& option, const std::string& path);

}  // namespace headcount::cli
