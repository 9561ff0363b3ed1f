#include <headcount/number.hpp>

#include <fmt/format.h>
#include <mpfr.h>

#include <array>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>

#include "numbers/number_value.hpp"

namespace headcount {
namespace {

std::string shortest_decimal(double value) {
  const detail::DefaultFloatingPoint floating_point;
  return fmt::format("{}", value);
}

}  // namespace

namespace detail {

Number NumberValue::make(Rational exact) {
  // Most inputs are small whole numbers, which need no rounding.
  const mpq_srcptr parts = exact.backend().data();
  if (mpz_cmp_ui(mpq_denref(parts), 1) == 0 && mpz_fits_sint_p(mpq_numref(parts)) != 0) {
    const auto whole = static_cast<double>(mpz_get_si(mpq_numref(parts)));
    return Number(std::make_shared<const NumberValue>(NumberValue{std::move(exact), whole, whole}));
  }
  const DefaultFloatingPoint floating_point;
  if (mpz_fits_sint_p(mpq_numref(parts)) != 0 && mpz_fits_sint_p(mpq_denref(parts)) != 0) {
    const double top = mpz_get_d(mpq_numref(parts));
    const double bottom = mpz_get_d(mpq_denref(parts));
    return Number(std::make_shared<const NumberValue>(
        NumberValue{std::move(exact), top / bottom, Wide(top) / bottom}));
  }
  // GMP's own conversion truncates. Truncating to many bits and then marking an inexact result in
  // one more bit lets each narrower format round once, subnormals included.
  constexpr mpfr_prec_t bits = 191;
  mpfr_t value;
  mpfr_init2(value, bits);
  if (mpfr_set_q(value, exact.backend().data(), MPFR_RNDZ) != 0) {
    mpfr_prec_round(value, bits + 1, MPFR_RNDZ);
    exact > 0 ? mpfr_nextabove(value) : mpfr_nextbelow(value);
  }
  const double nearest_double = mpfr_get_d(value, MPFR_RNDN);
  Wide nearest_wide = 0;
  if (mpfr_zero_p(value) == 0) {
    const auto exponent = static_cast<int>(mpfr_get_exp(value));
    mpfr_set_exp(value, 0);
    const double head = mpfr_get_d(value, MPFR_RNDN);
    mpfr_sub_d(value, value, head, MPFR_RNDN);  // Exact.
    nearest_wide = ldexp(Wide(head) + mpfr_get_d(value, MPFR_RNDN), exponent);
  }
  mpfr_clear(value);
  return Number(std::make_shared<const NumberValue>(
      NumberValue{std::move(exact), nearest_double, nearest_wide}));
}

// The commonest inputs are made once and never freed, so their copies need no count either.
Number NumberValue::whole(int value) {
  constexpr int common = 256;
  static const auto* const values = [] {
    auto* const made = new std::array<NumberValue, common>;
    for (int number = 0; NumberValue & each : *made) {
      each = of(make(number++));
    }
    return made;
  }();
  if (value < 0 || value >= common) {
    return make(value);
  }
  return Number({std::shared_ptr<const NumberValue>(), &(*values)[index(value)]});
}

Wide to_wide(const Number& number) { return NumberValue::of(number).nearest_wide; }

Rational exact(const Wide& value) {
  // Each turn takes off the leading double, which is exact.
  Rational sum;
  for (Wide rest = value; rest != 0;) {
    const int exponent = ilogb(rest);
    const double head = static_cast<double>(ldexp(rest, -exponent));
    rest -= ldexp(Wide(head), exponent);
    const Rational power(Integer(1) << std::abs(exponent));
    sum += exponent < 0 ? Rational(head) / power : Rational(head) * power;
  }
  return sum;
}

}  // namespace detail

Number::Number(double value) : Number(parse(shortest_decimal(value))) {}

double Number::to_double() const { return detail::NumberValue::of(*this).nearest_double; }

bool operator==(const Number& left, const Number& right) {
  return left.value_ == right.value_ || left.value_->exact == right.value_->exact;
}

std::strong_ordering operator<=>(const Number& left, const Number& right) {
  return left.value_->exact.compare(right.value_->exact) <=> 0;
}

Rational to_rational(const Number& number) { return detail::exact(number); }

Number to_number(const Rational& value) { return detail::NumberValue::make(value); }

double to_double(const Rational& value) { return to_number(value).to_double(); }

}  // namespace headcount
