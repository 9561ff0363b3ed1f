#pragma once

#include <headcount/detail/rounding.hpp>
#include <headcount/rational.hpp>

namespace headcount::detail {

/// What a Number points to. The roundings are made once, since every solve reads them.
struct NumberValue {
  Rational exact;
  double nearest_double = 0;
  Wide nearest_wide = 0;

  static const NumberValue& of(const Number& number) { return *number.value_; }
  static Number make(Rational exact);
  static Number whole(int value);
};

/// The value of `number`, without a copy.
inline const Rational& exact(const Number& number) { return NumberValue::of(number).exact; }

/// The value of a finite Wide.
Rational exact(const Wide& value);

/// The sign of `number` - 1. Comparing with a literal would make a Rational of it.
inline int against_one(const Number& number) {
  return mpq_cmp_ui(exact(number).backend().data(), 1, 1);
}

/// The least level that is at least value × times. It must be within the range of Level.
inline Level ceiling(const Rational& value, Level times = 1) {
  Integer product = numerator(value) * times;
  mpz_cdiv_q(product.backend().data(), product.backend().data(),
             mpq_denref(value.backend().data()));
  return product.convert_to<Level>();
}

/// Ten to any power.
inline Rational power_of_ten(long exponent) {
  const Rational power(pow(Integer(10), static_cast<unsigned>(std::abs(exponent))));
  return exponent < 0 ? 1 / power : power;
}

}  // namespace headcount::detail
