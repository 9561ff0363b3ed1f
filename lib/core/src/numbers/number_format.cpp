#include <fmt/format.h>

#include <cmath>
#include <string>

#include <headcount/detail/validation.hpp>
#include <headcount/rational.hpp>

#include "numbers/number_value.hpp"

namespace headcount {
namespace {

using detail::Integer;
using detail::power_of_ten;

/// The value d.ddd times 10^exponent.
struct Decimal {
  std::string digits;
  long exponent = 0;
  bool exact = true;
};

long digit_count(const Integer& value) {
  return static_cast<long>(mpz_sizeinbase(value.backend().data(), 10));  // May be one too many.
}

Decimal round_to_digits(const Rational& magnitude, int digits) {
  if (magnitude == 0) {
    return {std::string(detail::index(digits), '0')};
  }
  long exponent = digit_count(numerator(magnitude)) - digit_count(denominator(magnitude)) + 1;
  while (power_of_ten(exponent) > magnitude) {
    --exponent;
  }
  const Rational scaled = magnitude * power_of_ten(digits - 1 - exponent);
  Integer whole;
  Integer remainder;
  divide_qr(numerator(scaled), denominator(scaled), whole, remainder);
  const int against_half = (2 * remainder).compare(denominator(scaled));
  if (against_half > 0 || (against_half == 0 && bit_test(whole, 0))) {
    ++whole;
  }
  Decimal result{whole.str(), exponent, remainder == 0};
  if (std::ssize(result.digits) > digits) {  // 9.99 rounded up to 10.0.
    result.digits.pop_back();
    ++result.exponent;
  }
  return result;
}

/// Plain notation for exponents from -5 up to below `plain_below`, and scientific otherwise.
std::string write(bool negative, Decimal decimal, long plain_below) {
  std::string& text = decimal.digits;
  const long exponent = decimal.exponent;
  const bool plain = exponent >= -5 && exponent < plain_below;
  if (plain && exponent < 0) {
    text.insert(0, detail::index(-exponent), '0');
  }
  const std::size_t point = plain && exponent > 0 ? detail::index(exponent) + 1 : 1;
  if (point < text.size()) {
    text.insert(point, 1, '.');
  } else {
    text.resize(point, '0');
  }
  return fmt::format("{}{}{}", negative ? "-" : "", text,
                     plain ? "" : fmt::format("e{:+}", exponent));
}

}  // namespace

std::string to_decimal(const Rational& value, int digits) {
  detail::check_digits(digits);
  return write(value < 0, round_to_digits(abs(value), digits), digits);
}

std::string Number::to_string() const {
  constexpr int short_digits = 40;
  const Rational& value = detail::exact(*this);
  Decimal decimal = round_to_digits(abs(value), short_digits);
  if (!decimal.exact || std::abs(decimal.exponent) > max_exponent) {
    return value.str();
  }
  decimal.digits.erase(decimal.digits.find_last_not_of('0') + 1);
  return write(value < 0, std::move(decimal), 21);
}

}  // namespace headcount
