#include <headcount/real.hpp>

#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>

namespace headcount {
namespace {

Real apply(int (*operation)(mpfr_ptr, mpfr_srcptr, mpfr_srcptr, mpfr_rnd_t), const Real& left,
           const Real& right) {
  Real result = left.bits() >= right.bits() ? left : right;  // The cheapest way to that precision.
  operation(result.get(), left.get(), right.get(), MPFR_RNDN);
  return result;
}

}  // namespace

Real::Real(const Rational& value, long bits) {
  constexpr long most_bits = 1L << 30;
  if (bits < MPFR_PREC_MIN || bits > most_bits) {
    throw InputError("bits", std::to_string(bits), "from 1 to 2^30");
  }
  mpfr_init2(value_, bits);
  mpfr_set_q(value_, value.backend().data(), MPFR_RNDN);
}

Real::Real(const Real& other) {
  mpfr_init2(value_, other.bits());
  mpfr_set(value_, other.value_, MPFR_RNDN);
}

Real::Real(Real&& other) noexcept {
  mpfr_init2(value_, MPFR_PREC_MIN);
  mpfr_swap(value_, other.value_);
}

Real& Real::operator=(const Real& other) { return *this = Real(other); }

Real& Real::operator=(Real&& other) noexcept {
  mpfr_swap(value_, other.value_);
  return *this;
}

Real::~Real() { mpfr_clear(value_); }

Real operator+(const Real& left, const Real& right) { return apply(mpfr_add, left, right); }
Real operator-(const Real& left, const Real& right) { return apply(mpfr_sub, left, right); }
Real operator*(const Real& left, const Real& right) { return apply(mpfr_mul, left, right); }
Real operator/(const Real& left, const Real& right) { return apply(mpfr_div, left, right); }

bool operator==(const Real& left, const Real& right) {
  return mpfr_equal_p(left.value_, right.value_) != 0;
}

std::partial_ordering operator<=>(const Real& left, const Real& right) {
  if (mpfr_unordered_p(left.value_, right.value_) != 0) {
    return std::partial_ordering::unordered;
  }
  return mpfr_cmp(left.value_, right.value_) <=> 0;
}

Rational to_rational(const Real& value) {
  if (mpfr_number_p(value.get()) == 0) {
    throw InputError("a Real", std::to_string(to_double(value)), "finite");
  }
  Rational result;
  mpfr_get_q(result.backend().data(), value.get());
  return result;
}

double to_double(const Real& value) {
  const detail::DefaultFloatingPoint floating_point;
  return mpfr_get_d(value.get(), MPFR_RNDN);
}

std::string to_decimal(const Real& value, int digits) {
  return to_decimal(to_rational(value), digits);
}

}  // namespace headcount
