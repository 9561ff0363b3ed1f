#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <headcount/number.hpp>

namespace headcount::cli {

/// One flag such as "--period", or one positional argument such as "FILE".
struct Option {
  std::string name;
  std::string value_name;  ///< Such as "N". Empty for a switch.
  std::string help;        ///< It should name any default.
  std::function<void(const std::string&)> set;
  bool required = false;
  std::string group = "Options";
  bool repeats = false;  ///< It may be given several times.
};

/// The options of a subcommand, as plain data, so that only main.cpp compiles the parser. Each call
/// binds one to a variable, which is left alone unless the option is given. A bad value throws
/// InputError. The reference returned is good until the next call: `text(...).required = true`.
class Options {
 public:
  /// Calls `set` with the value given.
  Option& custom(std::string name, std::string value_name, std::string help,
                 std::function<void(const std::string&)> set);

  /// A switch, which takes no value.
  Option& flag(std::string name, bool& target, std::string help);

  /// Any text but the empty one, such as a path.
  Option& text(std::string name, std::string value_name, std::string& target, std::string help);

  /// An exact number, for a Number or an optional one.
  template <class Target>
  Option& number(const std::string& name, Target& target, const std::string& help) {
    return custom(name, "X", help, [name, &target](const std::string& value) {
      target = Number::parse(value, name);
    });
  }

  /// A whole number from `low` to `high`, for any integer type or an optional one.
  template <std::integral Integer>
  Option& integer(const std::string& name, Integer& target, std::uint64_t low, std::uint64_t high,
                  const std::string& help) {
    return custom(name, "N", help, [=, &target](const std::string& value) {
      target = static_cast<Integer>(parse_whole(name, value, low, high));
    });
  }
  template <std::integral Integer>
  Option& integer(const std::string& name, std::optional<Integer>& target, std::uint64_t low,
                  std::uint64_t high, const std::string& help) {
    return custom(name, "N", help, [=, &target](const std::string& value) {
      target = static_cast<Integer>(parse_whole(name, value, low, high));
    });
  }

  /// One of a few words, each of which stands for a value.
  template <class Value>
  Option& choice(const std::string& name, Value& target,
                 const std::vector<std::pair<std::string, Value>>& choices,
                 const std::string& help) {
    std::vector<std::string> words;
    words.reserve(choices.size());
    for (const auto& each : choices) {
      words.push_back(each.first);
    }
    return one_of(name, words, help,
                  [choices, &target](std::size_t index) { target = choices[index].second; });
  }

  const std::vector<Option>& all() const { return options_; }

  /// `value` as a whole number. Throws InputError, naming `name`, unless it is in range.
  static std::uint64_t parse_whole(const std::string& name, const std::string& value,
                                   std::uint64_t low, std::uint64_t high);

 private:
  Option& one_of(const std::string& name, const std::vector<std::string>& words, std::string help,
                 const std::function<void(std::size_t)>& choose);

  std::vector<Option> options_;
};

}  // namespace headcount::cli
