#include <fmt/format.h>

#include <charconv>
#include <cstdlib>
#include <string>
#include <system_error>

#include <headcount/error.hpp>
#include <headcount/number.hpp>

#include "numbers/number_value.hpp"

namespace headcount {
namespace {

using detail::Integer;

/// number = sign? (digits "/" digits | digits? ("." digits?)? (("e" | "E") sign? digits)? "%"?)
class Parser {
 public:
  Parser(std::string_view text, std::string_view field) : text_(text), rest_(text), field_(field) {}

  Rational number() {
    const int sign = take_sign();
    const std::string_view whole = take_digits();
    const Rational magnitude = take('/') ? fraction(whole) : decimal(whole);
    if (!rest_.empty()) {
      refuse_form();
    }
    return sign < 0 ? -magnitude : magnitude;
  }

 private:
  Rational fraction(std::string_view numerator) {
    const Integer denominator = integer(take_digits());
    if (denominator == 0) {
      refuse("a fraction whose denominator is not zero");
    }
    return Rational(integer(numerator)) / denominator;
  }

  Rational decimal(std::string_view whole) {
    const std::string_view places = take('.') ? take_digits() : "";
    const Integer digits = integer(whole, places);
    long exponent = take('e') || take('E') ? take_exponent() : 0;
    exponent -= static_cast<long>(places.size()) + (take('%') ? 2 : 0);
    const Integer power = pow(Integer(10), static_cast<unsigned>(std::abs(exponent)));
    return exponent < 0 ? Rational(digits, power) : Rational(digits * power);
  }

  long take_exponent() {
    const int sign = take_sign();
    const Integer exponent = integer(take_digits());
    if (exponent > max_exponent) {
      refuse(fmt::format("a number with an exponent from -{0} to {0}", max_exponent));
    }
    return sign * exponent.convert_to<long>();
  }

  Integer integer(std::string_view high, std::string_view low = "") const {
    if (high.empty() && low.empty()) {
      refuse_form();
    }
    if (high.size() + low.size() > max_digits) {
      refuse(fmt::format("a number of at most {} digits", max_digits));
    }
    Integer result;  // Boost's constructor would read a leading zero as octal.
    mpz_set_str(result.backend().data(), std::string(high).append(low).c_str(), 10);
    return result;
  }

  bool take(char letter) {
    const bool found = rest_.starts_with(letter);
    rest_.remove_prefix(found ? 1 : 0);
    return found;
  }

  int take_sign() {
    if (take('-')) {
      return -1;
    }
    take('+');
    return 1;
  }

  std::string_view take_digits() {
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(digits.size());
    return digits;
  }

  [[noreturn]] void refuse_form() const { refuse("a number such as 12, 0.08, 1/3 or 12.5%"); }

  [[noreturn]] void refuse(std::string_view allowed) const {
    throw InputError(field_, fmt::format("\"{}\"", text_.substr(0, 100)), allowed);
  }

  std::string_view text_;
  std::string_view rest_;
  std::string_view field_;
};

}  // namespace

Number Number::parse(std::string_view text, std::string_view field) {
  // A small whole number is spared the arithmetic on fractions.
  int whole = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), whole);
  if (text.size() < 10 && error == std::errc() && end == text.data() + text.size()) {
    return detail::NumberValue::whole(whole);
  }
  return detail::NumberValue::make(Parser(text, field).number());
}

}  // namespace headcount
