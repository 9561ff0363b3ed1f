#include "text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <utility>
#include <vector>

#include <headcount/detail/validation.hpp>
#include <headcount/fields.hpp>
#include <headcount/file.hpp>
#include <headcount/words.hpp>

namespace headcount::detail {
namespace {

// After ASCII: no-break, figure, thin, narrow no-break, ideographic and the two of zero width.
constexpr std::array<std::string_view, 11> spaces{
    " ", "\t", "\n", "\r", "\u00A0", "\u2007", "\u2009", "\u202F", "\u3000", "\u200B", "\uFEFF"};

unsigned byte_at(std::string_view text, std::size_t index) {
  return index < text.size() ? static_cast<unsigned char>(text[index]) : 0U;
}

}  // namespace

void check_input_size(std::size_t size, std::string_view name) {
  if (size > max_input_bytes) {
    throw LimitError(fmt::format("{} is past the limit of {} MB; split it into smaller files", name,
                                 max_input_bytes >> 20U));
  }
}

std::size_t utf8_length(std::string_view text) {
  const unsigned lead = byte_at(text, 0);
  if (lead < 0x80) {
    return text.empty() ? 0 : 1;
  }
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  unsigned code = lead & (0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if ((byte_at(text, i) & 0xC0U) != 0x80) {
      return 0;
    }
    code = code << 6U | (byte_at(text, i) & 0x3FU);
  }
  constexpr std::array<unsigned, 3> least{0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  const bool in_range = code >= least[length - 2] && code <= 0x10FFFF;
  return lead >= 0xC0 && lead < 0xF8 && in_range && !surrogate ? length : 0;
}

char32_t first_character(std::string_view text) {
  const std::size_t length = utf8_length(text);
  char32_t code = byte_at(text, 0) & (length == 1 ? 0x7FU : 0x7FU >> length);
  for (std::size_t i = 1; i < length; ++i) {
    code = code << 6U | (byte_at(text, i) & 0x3FU);
  }
  return code;
}

std::string utf8_of(char32_t character) {
  const std::size_t length = character < 0x80      ? 1
                             : character < 0x800   ? 2
                             : character < 0x10000 ? 3
                                                   : 4;
  std::string bytes(length, '\0');
  for (std::size_t i = length - 1; i > 0; --i, character >>= 6U) {
    bytes[i] = static_cast<char>(0x80U | (character & 0x3FU));
  }
  bytes[0] = static_cast<char>((length == 1 ? 0 : 0xF00U >> length) | character);
  return bytes;
}

bool is_control(char32_t character) {
  const auto within = [character](char32_t first, char32_t last) {
    return first <= character && character <= last;
  };
  return character < 0x20 || within(0x7F, 0x9F) || within(0x2028, 0x202E) || within(0x2066, 0x2069);
}

bool is_utf8(std::string_view text) {
  while (const std::size_t length = utf8_length(text)) {
    text.remove_prefix(length);
  }
  return text.empty();
}

std::size_t space_length(std::string_view text) {
  if (const unsigned lead = byte_at(text, 0); lead > ' ' && lead < 0x80) {
    return 0;
  }
  const auto* const found = std::find_if(spaces.begin(), spaces.end(),
                                         [text](auto space) { return text.starts_with(space); });
  return found == spaces.end() ? 0 : found->size();
}

std::string_view trimmed(std::string_view text) {
  while (const std::size_t length = space_length(text)) {
    text.remove_prefix(length);
  }
  while (true) {
    const auto* const found = std::find_if(spaces.begin(), spaces.end(),
                                           [text](auto space) { return text.ends_with(space); });
    if (found == spaces.end()) {
      return text;
    }
    text.remove_suffix(found->size());
  }
}

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return result;
}

std::string with_plain_spaces(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length =
        text.starts_with("–") || text.starts_with("’") ? 3 : space_length(text);
    result += length == 0 ? text[0] : ' ';
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return result;
}

std::string listed(const std::vector<std::string>& items, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < std::min(items.size(), most); ++i) {
    text.append(i == 0 ? "" : ", ").append(items[i]);
  }
  return items.size() > most ? fmt::format("{} and {} more", text, items.size() - most) : text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find(separator);
    parts.push_back(text.substr(0, end));
  }
  return parts;
}

bool is_among(std::string_view word, std::string_view words) {
  if (word.empty() || word.find(' ') != std::string_view::npos) {
    return false;
  }
  for (std::size_t at = 0; (at = words.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) {
      return true;
    }
  }
  return false;
}

std::string field_names() {
  std::string names;
  for (const PlanField& field : plan_fields()) {
    names.append(names.empty() ? "" : ", ").append(field.name);
  }
  return names;
}

std::string in_quotes(std::string_view text) {
  std::size_t size = 0;
  while (size < std::min<std::size_t>(text.size(), 40)) {
    size += std::max<std::size_t>(utf8_length(text.substr(size)), 1);
  }
  return fmt::format("\"{}{}\"", printable(text.substr(0, size)), size < text.size() ? "..." : "");
}

bool is_near(std::string_view typed, std::string_view word) {
  const std::size_t slips = word.size() < 6 ? 1 : 2;
  if (typed.size() > word.size() + slips) {
    return false;
  }
  std::vector<std::size_t> edits(word.size() + 1);  // One row of Levenshtein's table.
  std::iota(edits.begin(), edits.end(), 0);
  for (const char c : typed) {
    std::size_t diagonal = edits[0]++;
    for (std::size_t j = 1; j < edits.size(); ++j) {
      const std::size_t replacing = diagonal + (c == word[j - 1] ? 0 : 1);
      diagonal = std::exchange(edits[j], std::min({replacing, edits[j] + 1, edits[j - 1] + 1}));
    }
  }
  return edits.back() <= slips;
}

Level whole_number(const Number& value, std::string_view field) {
  const double nearest = value.to_double();
  if (nearest > 1e15) {
    throw LimitError(fmt::format("{} is {}, but the limit is {} staff", field,
                                 in_quotes(value.to_string()), max_level));
  }
  if (nearest < -1e15 || !is_whole(value)) {
    throw InputError(field, value.to_string(), "a whole number, 0 or more");
  }
  return static_cast<Level>(nearest);
}

}  // namespace headcount::detail
