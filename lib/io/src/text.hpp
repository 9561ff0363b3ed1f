#pragma once

#include <cstddef>
#include <string>
#include <string_view>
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

bool is_utf8(std::string_view text);

/// The bytes of the white space, of any kind, that starts `text`. 0 when there is none.
std::size_t space_length(std::string_view text);

/// `text` without the white space around it.
std::string_view trimmed(std::string_view text);

/// Only ASCII letters change, so the locale does not matter.
std::string lower_case(std::string_view text);

inline bool is_digit(char c) { return c >= '0' && c <= '9'; }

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

/// Whether `typed` is `word` but for a slip or two.
bool is_near(std::string_view typed, std::string_view word);

/// `value` as a staff level, which may be negative. Throws InputError unless it is whole, and
/// LimitError when it is too large to hold.
Level whole_number(const Number& value, std::string_view field);

/// Calls `work`, and puts `place` before the text of any error, whose type it keeps.
template <class Work>
auto at_place(const std::string& place, Work work) {
  try {
    return work();
  } catch (const LimitError& error) {
    throw LimitError(place + ": " + error.what());
  } catch (const InputError& error) {
    throw InputError(place + ": " + error.what());
  }
}

}  // namespace headcount::detail
