#pragma once

#include <string>

#include <headcount/error.hpp>
#include <headcount/instance.hpp>

#include "catch.hpp"

namespace headcount::testing {

/// The message of the `Kind` that `work` throws, or "no error".
template <class Kind = InputError, class Work>
std::string error_of(Work work) {
  try {
    work();
  } catch (const Kind& error) {
    return error.what();
  }
  return "no error";
}

/// Every number of an instance, exactly, as text to compare.
inline std::string numbers_of(const Instance& instance) {
  std::string text =
      std::to_string(instance.initial_staff()) + " " + instance.discount().to_string();
  for (const Period& period : instance.periods()) {
    text += " | " + std::to_string(period.required_staff);
    for (const Number& value :
         {period.turnover, period.fixed_cost, period.hire_cost, period.salary, period.penalty}) {
      text += " " + value.to_string();
    }
  }
  return text;
}

/// `text` with every `from` replaced by `to`.
inline std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
  return text;
}

/// `text` as the bytes of UTF-16.
inline std::string utf16(const std::u16string& text, bool little_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(little_endian ? unit & 0xFF : unit >> 8);
    bytes += static_cast<char>(little_endian ? unit >> 8 : unit & 0xFF);
  }
  return bytes;
}

}  // namespace headcount::testing
