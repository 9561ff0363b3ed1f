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

using Parser = nlohmann::json;

// Far more than the longest horizon needs, and about 200 MB.
constexpr std::size_t max_parts = 2'000'000;

constexpr std::size_t few_members = 16;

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
  if (dash == std::string::npos) {
    return "a malformed number";
  }
  const std::size_t start = dash + 3;
  return message.substr(start, message.find("; last read", start) - start);
}

// The parser refuses a number past the range of double, and the NaN and Infinity that Python
// writes. So it is shown a 0 in the place of each, which keeps every position.
class MaskedText {
 public:
  explicit MaskedText(std::string_view text) : text_(text) {
    std::size_t numbers = 0;
    for (std::size_t at = 0; at < text.size();) {
      const std::string_view token = first_token(text.substr(at));
      const bool masked =
          token == "NaN" || token == "Infinity" || token == "-Infinity" || may_overflow(token);
      if (masked) {
        hidden_.emplace(numbers, token);
        text_.replace(at, token.size(), token.size(), ' ')[at + token.size() - 1] = '0';
      }
      numbers += masked || is_digit(token[0]) || token[0] == '-' ? 1 : 0;
      at += token.size();
    }
  }

  const std::string& text() const { return text_; }

  // What number `index` of the text really is, if it was masked.
  std::string_view hidden(std::size_t index) const {
    const auto found = hidden_.find(index);
    return found == hidden_.end() ? std::string_view() : found->second;
  }

 private:
  static std::string_view first_token(std::string_view text) {
    std::size_t end = 1;
    if (text[0] != '"') {
      const auto is_break = [](char c) {
        return c == '"' || c == '[' || c == ']' || c == '{' || c == '}' || c == ',' || c == ':' ||
               c == ' ' || c == '\t' || c == '\n' || c == '\r';
      };
      const auto length = std::ranges::find_if(text, is_break) - text.begin();
      return text.substr(0, std::max(end, static_cast<std::size_t>(length)));
    }
    while (end < text.size() && text[end] != '"') {
      end += text[end] == '\\' ? 2 : 1;
    }
    return text.substr(0, end + 1);
  }

  // A well-formed number that is long or has a long exponent.
  static bool may_overflow(std::string_view token) {
    if (token[0] == '"' || token.size() < 5) {
      return false;
    }
    const std::size_t e = std::min(token.find_first_of("eE"), token.size());
    if (e < 200 && token.size() - e < 4) {
      return false;
    }
    std::string_view exponent = e < token.size() ? token.substr(e + 1) : "0";
    exponent.remove_prefix(exponent.starts_with('+') || exponent.starts_with('-') ? 1 : 0);
    const auto parts = split(token.substr(0, e).substr(token[0] == '-' ? 1 : 0), '.');
    return parts.size() <= 2 && all_digits(parts.front()) && all_digits(parts.back()) &&
           (parts[0] == "0" || parts[0][0] != '0') && all_digits(exponent);
  }

  std::string text_;
  std::map<std::size_t, std::string_view> hidden_;
};

class Builder {
 public:
  Builder(std::string_view text, const MaskedText& masked, const ParseOptions& options)
      : text_(text), masked_(masked), options_(options) {}

  Json take() { return std::move(root_); }

  // The events of nlohmann's SAX interface.
  bool null() { return put(nullptr); }
  bool boolean(bool value) { return put(value); }
  bool number_integer(std::int64_t value) { return put_number(std::to_string(value)); }
  bool number_unsigned(std::uint64_t value) { return put_number(std::to_string(value)); }
  bool number_float(double, std::string digits) {
    // The parser has put the locale's decimal mark in place of the point.
    if (const auto mark = digits.find_first_not_of("0123456789eE+-"); mark != std::string::npos) {
      digits[mark] = '.';
    }
    return put_number(std::move(digits));
  }
  bool string(std::string& value) { return put(std::move(value)); }
  static bool binary(Parser::binary_t&) { return false; }
  bool start_object(std::size_t) { return open(Json::object()); }
  bool start_array(std::size_t) { return open(Json::array()); }
  bool end_object() { return close(); }
  bool end_array() { return close(); }

  bool key(std::string& name) {
    if (open_.back().repeats(name)) {
      throw InputError(fmt::format("the key {} is repeated, but may appear once", in_quotes(name)));
    }
    open_.back().key = std::move(name);
    return true;
  }

  bool parse_error(std::size_t offset, const std::string&, const Parser::exception& error) {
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
    std::set<std::string> later_keys{};

    // The first few keys are quicker to search in the object itself.
    bool repeats(const std::string& name) {
      const std::size_t few = std::min(value.keys().size(), few_members);
      return std::count(value.keys().data(), value.keys().data() + few, name) != 0 ||
             (few == few_members && !later_keys.insert(name).second);
    }
  };

  std::string nearest_key() const {
    const auto keyed = std::find_if(open_.rbegin(), open_.rend(),
                                    [](const Container& each) { return !each.key.empty(); });
    return keyed == open_.rend() ? "a value" : in_quotes(keyed->key);
  }

  bool open(Json&& container) {
    if (open_.size() == max_json_depth) {
      throw LimitError(fmt::format("the JSON is nested past the limit of {} deep", max_json_depth));
    }
    // This spares a short plan most of its allocations, but would multiply the memory of a long
    // file.
    container.reserve(parts_ < 4 * few_members ? few_members / 2 : 0);
    open_.push_back({std::move(container)});
    return true;
  }

  bool close() {
    Json finished = std::move(open_.back().value);
    open_.pop_back();
    return put(std::move(finished));
  }

  bool put_number(std::string digits) {
    const std::string_view hidden = masked_.hidden(numbers_++);
    const std::size_t e = hidden.find_first_of("eE");
    const std::size_t exponent = hidden.find_first_of("123456789", e);
    if (exponent != std::string_view::npos && hidden.size() - exponent > 4 &&
        hidden[e + 1] != '-') {
      throw LimitError(
          fmt::format("{} is {}, but the limits are {} digits and exponents within ±{}",
                      nearest_key(), in_quotes(hidden), max_digits, max_exponent));
    }
    return put(Json::number(hidden.empty() ? std::move(digits) : std::string(hidden)));
  }

  bool put(Json&& value) {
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
  const MaskedText& masked_;
  const ParseOptions& options_;
  std::vector<Container> open_;
  std::size_t parts_ = 0;
  std::size_t numbers_ = 0;
  Json root_;
};

}  // namespace

Json parse_json(std::string_view text, const ParseOptions& options) {
  // The parser would take a zero byte for the end, and drop what follows.
  if (const std::size_t zero = text.find('\0'); zero != std::string_view::npos) {
    throw InputError(fmt::format("not valid JSON at {}: a zero byte", position_in(text, zero + 1)));
  }
  const MaskedText masked(text);
  Builder builder(text, masked, options);
  Parser::sax_parse(masked.text(), &builder);
  return builder.take();
}

bool is_json(std::string_view text) { return Parser::accept(MaskedText(text).text()); }

}  // namespace headcount::detail
