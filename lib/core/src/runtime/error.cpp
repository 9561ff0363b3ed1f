#include <headcount/error.hpp>

#include <fmt/format.h>

#include <string>

namespace headcount {
namespace {

bool continues_utf8(unsigned char byte) { return (byte & 0xC0U) == 0x80U; }

std::string one_short_line(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string result;
  for (const char letter : text) {
    const auto byte = static_cast<unsigned char>(letter);
    if (result.size() >= longest + (continues_utf8(byte) ? 3 : 0)) {
      return result + "...";
    }
    result += byte < 0x20 || byte == 0x7F ? fmt::format("\\x{:02x}", byte) : std::string(1, letter);
  }
  return result;
}

}  // namespace

InputError::InputError(std::string_view field, std::string_view value, std::string_view allowed)
    : Error(fmt::format("{} is {}, but must be {}", field, one_short_line(value), allowed)) {}

}  // namespace headcount
