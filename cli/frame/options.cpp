#include "frame/options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include <headcount/error.hpp>

namespace headcount::cli {

Option& Options::custom(std::string name, std::string value_name, std::string help,
                        std::function<void(const std::string&)> set) {
  options_.push_back({std::move(name), std::move(value_name), std::move(help), std::move(set)});
  return options_.back();
}

Option& Options::flag(std::string name, bool& target, std::string help) {
  return custom(std::move(name), "", std::move(help),
                [&target](const std::string&) { target = true; });
}

Option& Options::text(std::string name, std::string value_name, std::string& target,
                      std::string help) {
  const auto set = [name, &target](const std::string& value) {
    if (value.empty()) {
      throw InputError(name + " is empty, but needs a value");
    }
    target = value;
  };
  return custom(std::move(name), std::move(value_name), std::move(help), set);
}

Option& Options::one_of(const std::string& name, const std::vector<std::string>& words,
                        std::string help, const std::function<void(std::size_t)>& choose) {
  const auto set = [=](const std::string& value) {
    const auto found = std::find(words.begin(), words.end(), value);
    if (found == words.end()) {
      throw InputError(name, '"' + value + '"', fmt::format("one of {}", fmt::join(words, ", ")));
    }
    choose(static_cast<std::size_t>(found - words.begin()));
  };
  return custom(name, fmt::format("{}", fmt::join(words, "|")), std::move(help), set);
}

std::uint64_t Options::parse_whole(const std::string& name, const std::string& value,
                                   std::uint64_t low, std::uint64_t high) {
  const std::string allowed = fmt::format("a whole number from {} to {}", low, high);
  std::string digits;
  try {
    digits = Number::parse(value).to_string();  // So that 1e6 is read, and 010 is ten.
  } catch (const Error&) {
    throw InputError(name, '"' + value + '"', allowed);
  }
  std::uint64_t whole = 0;
  const char* const last = digits.data() + digits.size();
  const auto [end, error] = std::from_chars(digits.data(), last, whole);
  if (error != std::errc() || end != last || whole < low || whole > high) {
    throw InputError(name, value, allowed);
  }
  return whole;
}

}  // namespace headcount::cli
