#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/detail/floating_point.hpp>
#include <headcount/json.hpp>

#include "text.hpp"

namespace headcount {
namespace {

void append_string(std::string& out, std::string_view text) {
  out += '"';
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  while (!text.empty()) {
    const auto plain =
        static_cast<std::size_t>(std::ranges::find_if_not(text, is_plain) - text.begin());
    const std::size_t length = plain > 0 ? plain : detail::utf8_length(text);
    const auto lead = static_cast<unsigned char>(text[0]);
    if (length == 0) {
      out += "\uFFFD";
    } else if (plain == 0 && detail::is_control(detail::first_character(text))) {
      out += fmt::format("\\u{:04x}", unsigned{detail::first_character(text)});
    } else {
      if (lead == '"' || lead == '\\') {
        out += '\\';
      }
      out += text.substr(0, length);
    }
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  out += '"';
}

}  // namespace

Json::Json(double value) {
  const detail::DefaultFloatingPoint floating_point;
  if (std::isfinite(value)) {
    *this = number(fmt::to_string(value == 0 ? 0.0 : value));  // Never "-0".
  }
}

Json Json::array(std::vector<Json> items) {
  Json result(Kind::array, {});
  result.items_ = std::move(items);
  return result;
}

Json Json::object(std::vector<std::pair<std::string, Json>> members) {
  Json result(Kind::object, {});
  result.reserve(members.size());
  for (auto& member : members) {
    result.add(std::move(member.first), std::move(member.second));
  }
  return result;
}

void Json::add(std::string key, Json value) {
  if (!value.is(Kind::absent)) {
    keys_.push_back(std::move(key));
    items_.push_back(std::move(value));
  }
}

void Json::reserve(std::size_t count) {
  items_.reserve(count);
  keys_.reserve(is(Kind::object) ? count : 0);
}

void Json::set(std::string key, Json value) {
  if (const auto found = std::find(keys_.begin(), keys_.end(), key); found != keys_.end()) {
    items_.erase(items_.begin() + (found - keys_.begin()));
    keys_.erase(found);
  }
  add(std::move(key), std::move(value));
}

const Json* Json::find(std::string_view key) const {
  const auto index =
      static_cast<std::size_t>(std::find(keys_.begin(), keys_.end(), key) - keys_.begin());
  return index < keys_.size() && items_[index].has_value() ? &items_[index] : nullptr;
}

std::string Json::dump() const {
  std::string out;
  out.reserve(std::min<std::size_t>(32 * items_.size(), 1024));
  append_to(out);
  return out;
}

void Json::append_to(std::string& out) const {
  if (is(Kind::string)) {
    append_string(out, text_);
  } else if (is(Kind::array) || is(Kind::object)) {
    out += is(Kind::array) ? '[' : '{';
    for (std::size_t i = 0; i < items_.size(); ++i) {
      out.append(", ", i == 0 ? 0 : 2);
      if (is(Kind::object)) {
        append_string(out, keys_[i]);
        out += ": ";
      }
      items_[i].append_to(out);
    }
    out += is(Kind::array) ? ']' : '}';
  } else {
    out += has_value() ? text_ : "null";
  }
}

}  // namespace headcount
