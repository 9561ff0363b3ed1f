#include "decode.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "posix/convert.hpp"
#include "text.hpp"

namespace headcount::detail {
namespace {

using namespace std::string_view_literals;

// UTF-32LE comes before UTF-16LE, whose mark starts its own.
constexpr std::array<std::pair<std::string_view, const char*>, 5> marks{{
    {"\xEF\xBB\xBF"sv, "UTF-8"},
    {"\xFF\xFE\0\0"sv, "UTF-32LE"},
    {"\0\0\xFE\xFF"sv, "UTF-32BE"},
    {"\xFF\xFE"sv, "UTF-16LE"},
    {"\xFE\xFF"sv, "UTF-16BE"},
}};

// Plans are mostly ASCII, which UTF-16 pairs with a zero byte.
std::string unmarked_utf16(std::string_view bytes) {
  const std::size_t units = std::min<std::size_t>(bytes.size() / 2, 256);
  std::size_t little = 0;
  std::size_t big = 0;
  for (std::size_t i = 0; i < units; ++i) {
    little += bytes[2 * i] != 0 && bytes[2 * i + 1] == 0 ? 1 : 0;
    big += bytes[2 * i] == 0 && bytes[2 * i + 1] != 0 ? 1 : 0;
  }
  return 2 * little > units ? "UTF-16LE" : 2 * big > units ? "UTF-16BE" : "";
}

void unify_line_ends(std::string& text) {
  std::size_t size = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] != '\r' || text[i + 1] != '\n') {
      text[size++] = text[i] == '\r' ? '\n' : text[i];
    }
  }
  text.resize(size);
}

}  // namespace

std::optional<std::string> repair_utf8(std::string& text) {
  std::size_t whole = 0;   // Characters of several bytes.
  std::size_t strays = 0;  // Runs of other bytes.
  std::size_t first = 0;
  bool in_run = false;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t length = utf8_length(std::string_view(text).substr(at));
    if (!std::exchange(in_run, length == 0) && length == 0 && strays++ == 0) {
      first = at;
    }
    whole += length > 1 ? 1 : 0;
    at += std::max<std::size_t>(length, 1);
  }
  if (strays == 0) {
    return std::nullopt;
  }
  // Windows-1252 text is hardly ever valid UTF-8 by chance.
  if (whole < strays) {
    text = convert(text, "WINDOWS-1252");
    return "not UTF-8, so read as Windows-1252; --encoding can say otherwise";
  }
  const std::string_view before = std::string_view(text).substr(0, first);
  std::string note = fmt::format(
      "line {} has a byte that is not UTF-8; such bytes alone were read as Windows-1252",
      std::count(before.begin(), before.end(), '\n') + 1);
  std::map<char, std::string> characters;
  for (const char undefined : {'\x81', '\x8D', '\x8F', '\x90', '\x9D'}) {
    characters[undefined] = "\uFFFD";
  }
  std::string repaired;
  for (std::string_view rest = text; !rest.empty();) {
    const std::size_t length = utf8_length(rest);
    if (length == 0 && !characters.contains(rest[0])) {
      characters[rest[0]] = convert(rest.substr(0, 1), "WINDOWS-1252");
    }
    repaired += length == 0 ? characters[rest[0]] : rest.substr(0, length);
    rest.remove_prefix(std::max<std::size_t>(length, 1));
  }
  text = std::move(repaired);
  return note;
}

std::string decode(std::string_view bytes, const std::string& encoding) {
  check_input_size(bytes.size(), "the input");
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) {
    throw InputError(
        "this is an .xls workbook, or one with a password, which is not read; open it and use Save "
        "As to make an .xlsx or CSV file with no password");
  }
  if (bytes.starts_with("PK\x03\x04")) {
    throw InputError("this is a workbook or an archive, not text");
  }
  std::string source = encoding.empty() ? unmarked_utf16(bytes) : encoding;
  for (const auto& [mark, name] : marks) {
    if (bytes.starts_with(mark)) {
      bytes.remove_prefix(mark.size());
      source = name;
      break;
    }
  }
  std::string text = source.empty() ? std::string(bytes) : convert(bytes, source);
  if (text.ends_with('\x1A')) {  // DOS marks the end of a file so.
    text.pop_back();
  }
  unify_line_ends(text);
  if (trimmed(text).empty()) {
    throw InputError("the input is empty");
  }
  return text;
}

}  // namespace headcount::detail
