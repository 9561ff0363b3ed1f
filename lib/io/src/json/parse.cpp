#include "json/parse.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <nlohmann/json.hpp>
#include <set>
#include <vector>

#include <headcount/read.hpp>

#include "text.hpp"

namespace headcount::detail {
namespace {

// Only the digits of a number are used, but the parser refuses one that overflows this type.
using Parser = nlohmann::basic_json<std::map, std::vector, std::string, bool, std::int64_t,
                                    std::uint64_t, long double>;

// Far more than the longest horizon needs, and about 200 MB.
constexpr std::size_t max_parts = 2'000'000;

std::string position_in(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, std::min(offset - 1, text.size()));
  const std::size_t column = before.size() - (before.rfind('\n') + 1) + 1;
  if (text.find('\n') == std::string_view::npos) {
    return fmt::format("column {}", column);
  }
  return fmt::format("line {}, column {}", std::count(before.begin(), before.end(), '\n') + 1,
                     column);
}

// The few characters that lead up to `offset`, on its own line.
std::string_view text_before(std::string_view text, std::size_t offset) {
  text = trimmed(text.substr(0, offset));
  text = text.substr(text.rfind('\n') + 1);
  return trimmed(text.substr(text.size() - std::min<std::size_t>(text.size(), 24)));
}

// The parser's message, without its own position or its copy of the token.
std::string cause_of(const std::string& message) {
  const std::size_t dash = message.find(" - ");
  const std::size_t start = dash == std::string::npos ? 0 : dash + 3;
  return message.substr(start, message.find("; last read", start) - start);
}

class Builder {
 public:
  Builder(std::string_view text, const ParseOptions& options) : text_(text), options_(options) {}

  Json take() { return std::move(root_); }

  // The events of nlohmann's SAX interface.
  bool null() { return put(nullptr); }
  bool boolean(bool value) { return put(value); }
  bool number_integer(std::int64_t value) { return put(value); }
  bool number_unsigned(std::uint64_t value) { return put(value); }
  bool number_float(long double, std::string digits) {
    // The parser has put the locale's decimal mark in place of the point.
    if (const auto mark = digits.find_first_not_of("0123456789eE+-"); mark != std::string::npos) {
      digits[mark] = '.';
    }
    return put(Json::number(std::move(digits)));
  }
  bool string(std::string& value) { return put(std::move(value)); }
  static bool binary(Parser::binary_t&) { return false; }
  bool start_object(std::size_t) { return open(Json::object()); }
  bool start_array(std::size_t) { return open(Json::array()); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& name) {
    if (!open_.back().keys.insert(name).second) {
      throw InputError(fmt::format("the key {} is repeated, but may appear once", in_quotes(name)));
    }
    open_.back().key = std::move(name);
    return true;
  }

  bool parse_error(std::size_t offset, const std::string& token, const Parser::exception& error) {
    constexpr int number_overflow = 406;
    if (error.id == number_overflow) {
      throw LimitError(
          fmt::format("{} is {}, but the limits are {} digits and exponents within ±{}",
                      nearest_key(), in_quotes(token), max_digits, max_exponent));
    }
    const std::string cause = cause_of(error.what());
    const bool encoding = cause.find("ill-formed UTF-8") != std::string::npos;
    throw InputError(fmt::format("not valid JSON at {}, near {}: {}", position_in(text_, offset),
                                 in_quotes(text_before(text_, offset)),
                                 encoding ? "the text is not UTF-8; save it as UTF-8" : cause));
  }

 private:
  struct Container {
    Json value;
    std::string key{};  // Of the member being read.
    std::set<std::string> keys{};
  };

  std::string nearest_key() const {
    const auto keyed = std::find_if(open_.rbegin(), open_.rend(),
                                    [](const Container& each) { return !each.key.empty(); });
    return keyed == open_.rend() ? "a value" : in_quotes(keyed->key);
  }

  bool open(Json container) {
    if (open_.size() == max_json_depth) {
      throw LimitError(fmt::format("the JSON is nested past the limit of {} deep", max_json_depth));
    }
    open_.push_back({std::move(container)});
    return true;
  }

  bool close() {
    Json finished = std::move(open_.back().value);
    open_.pop_back();
    return put(std::move(finished));
  }

  bool put(Json value) {
    if (++parts_ > max_parts) {
      throw LimitError(fmt::format("a JSON value has more parts than the limit of {}", max_parts));
    }
    if (open_.empty()) {
      root_ = std::move(value);
    } else if (Container& parent = open_.back(); parent.value.is(Json::Kind::object)) {
      parent.value.add(parent.key, std::move(value));
    } else if (open_.size() == 1 && options_.each_item) {
      parts_ = 0;
      options_.each_item(std::move(value));
    } else if (options_.lists_are_periods && parent.value.items().size() == max_periods) {
      throw LimitError(fmt::format("{} has more periods than the limit of {}; use longer periods",
                                   nearest_key(), max_periods));
    } else {
      parent.value.push(std::move(value));
    }
    return true;
  }

  std::string_view text_;
  const ParseOptions& options_;
  std::vector<Container> open_;
  std::size_t parts_ = 0;
  Json root_;
};

}  // namespace

Json parse_json(std::string_view text, const ParseOptions& options) {
  // The parser would take a zero byte for the end, and drop what follows.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    throw InputError(fmt::format("not valid JSON at {}: a zero byte", position_in(text, zero + 1)));
  }
  Builder builder(text, options);
  Parser::sax_parse(text, &builder);
  return builder.take();
}

bool is_json(std::string_view text) { return Parser::accept(text); }

}  // namespace headcount::detail
