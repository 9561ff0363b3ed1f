#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include <headcount/error.hpp>
#include <headcount/limits.hpp>
#include <headcount/number.hpp>

/// \file
/// Small helpers for UTF-8 text and for messages about it.

namespace headcount::detail {

/// Throws LimitError past `max_input_bytes`.
void check_input_size(std::size_t size, std::string_view name);

/// The bytes in the first character of `text`, or 0 when there is no valid one.
std::size_t utf8_length(std::string_view text);

/// The first character of `text`, which must be valid.
char32_t first_character(std::string_view text);

std::string utf8_of(char32_t character);

/// Whether a terminal would act on it: a control, a line separator or an override of direction.
bool is_control(char32_t character);

bool is_utf8(std::string_view text);

/// The bytes of the white space, of any kind, that starts `text`. 0 when there is none.
std::size_t space_length(std::string_view text);

/// `text` without the white space around it.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change, so the locale does not matter.
std::string lower_case(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// An ASCII letter, or a byte of any character past ASCII.
inline bool is_letter(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || static_cast<unsigned char>(c) >= 0x80;
}

/// `text` with an ASCII space for each white space or dash past ASCII.
std::string with_plain_spaces(std::string_view text);

inline bool all_digits(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

/// The parts of `text` between each `separator`. There is at least one.
std::vector<std::string_view> split(std::string_view text, char separator);

/// Whether `word` is one of `words`, which spaces separate.
bool is_among(std::string_view word, std::string_view words);

/// The names of a plan's fields, for a message.
std::string field_names();

/// A user's text for a message: in quotes, on one line, and cut short.
std::string in_quotes(std::string_view text);

/// Items for a message, with commas between them. Past `most` it says how many more there are.
std::string listed(const std::vector<std::string>& items, std::size_t most = 8);

/// Whether `typed` is `word` but for a slip or two.
bool is_near(std::string_view typed, std::string_view word);

/// `value` as a staff level, which may be negative. Throws InputError unless it is whole, and
/// LimitError when it is too large to hold.
Level whole_number(const Number& value, std::string_view field);

/// Calls `work`, and puts `place` before the text of any error, whose type it keeps. `place` is a
/// string, or a function that makes one only when it is needed.
template <class Place, class Work>
auto at_place(const Place& place, Work work) {
  const auto placed = [&place](const Error& error) {
    if constexpr (std::is_invocable_v<Place>) {
      return place() + ": " + error.what();
    } else {
      return place + ": " + error.what();
    }
  };
  try {
    return work();
  } catch (const LimitError& error) {
    throw LimitError(placed(error));
  } catch (const InputError& error) {
    throw InputError(placed(error));
  }
}

}  // namespace headcount::detail
