#include "json/values.hpp"

#include "text.hpp"

namespace headcount::detail {

void refuse(const Json& value, std::string_view field, std::string_view allowed) {
  throw InputError(field, value.dump(), allowed);
}

const Json& unboxed(const Json& value) {
  return value.is(Json::Kind::array) && value.items().size() == 1 ? value.items().front() : value;
}

bool is_nothing(const Json& value) {
  return value.is(Json::Kind::null) ||
         ((value.is(Json::Kind::array) || value.is(Json::Kind::object)) && value.items().empty());
}

Number number_from(const Json& boxed, std::string_view field) {
  const Json& value = unboxed(boxed);
  if (!value.is(Json::Kind::number) && !value.is(Json::Kind::string)) {
    refuse(value, field, R"(a number, or a string such as "1/3" or "12.5%")");
  }
  return Number::parse(trimmed(value.text()), field);
}

Level level_from(const Json& boxed, std::string_view field) {
  const Json& value = unboxed(boxed);
  if (!value.is(Json::Kind::number) && !value.is(Json::Kind::string)) {
    refuse(value, field, "a whole number");
  }
  // Most levels are a few plain digits, which need no big numbers.
  const std::string& text = value.text();
  if (all_digits(text) && text.size() < 10) {
    return std::stol(text);
  }
  return whole_number(number_from(value, field), field);
}

std::string text_from(const Json& boxed, std::string_view field) {
  const Json& value = unboxed(boxed);
  if (!value.is(Json::Kind::string) && !value.is(Json::Kind::number)) {
    refuse(value, field, "a string");
  }
  return value.text();
}

}  // namespace headcount::detail
