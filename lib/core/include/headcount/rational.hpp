#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <string>

#include <headcount/number.hpp>

namespace headcount {

/// An exact fraction. Expression templates are off, so `auto` is safe. To read one from text use
/// `to_rational(Number::parse(text))`: Boost's own constructor takes "010" as octal.
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

namespace detail {
using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
}  // namespace detail

/// The value of `number`.
Rational to_rational(const Number& number);

/// `value` as an input value.
Number to_number(const Rational& value);

/// The nearest double, or an infinity when there is none.
double to_double(const Rational& value);

/// `value` correctly rounded to `digits` significant digits, ties to even. Throws InputError
/// unless `digits` is from 1 to `max_digits`. For the reduced fraction, use `value.str()`.
std::string to_decimal(const Rational& value, int digits);

}  // namespace headcount
