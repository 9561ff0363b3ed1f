#include "mpfr/fixed_point.hpp"

#include <algorithm>

namespace headcount::detail::mp {
namespace {

using Word = FixedPoint::Word;
constexpr Exponent limb_bits = GMP_NUMB_BITS;
constexpr Exponent place_bits = FixedPoint::digit_bits;
static_assert(limb_bits >= 32 && GMP_NAIL_BITS == 0);

/// At least 32 bits of a number from bit `lowest` up, which may be past either end.
Word bits_from(const mp_limb_t* limbs, Exponent size, Exponent lowest) {
  if (lowest < 0) {
    return lowest <= -32 ? 0 : Word{limbs[0]} << -lowest;
  }
  const Exponent limb = lowest / limb_bits;
  const Exponent shift = lowest % limb_bits;
  const Word low = limb < size ? limbs[limb] >> shift : 0;
  return shift != 0 && limb + 1 < size ? low | Word{limbs[limb + 1]} << (limb_bits - shift) : low;
}

}  // namespace

void FixedPoint::set(std::size_t i, const Real& value, Exponent scale) {
  if (is_zero(value)) {
    for (std::size_t place = 0; place < digits_; ++place) {
      plane(place)[i] = 0;
    }
    return;
  }
  mpz_ptr mantissa = scratch_.backend().data();
  Exponent lowest = scale - mpfr_get_z_2exp(mantissa, value.get());
  const mp_limb_t* const limbs = mpz_limbs_read(mantissa);
  const auto size = static_cast<Exponent>(mpz_size(mantissa));
  for (std::size_t place = 0; place < digits_; ++place) {
    lowest -= place_bits;
    plane(place)[i] =
        bits_from(limbs, size, lowest) & (place == 0 ? 2 * digit_mask + 1 : digit_mask);
  }
}

void FixedPoint::get(std::size_t i, Real& value, Exponent scale) {
  const Exponent fraction_bits = static_cast<Exponent>(digits_) * place_bits;
  const auto size = static_cast<mp_size_t>(fraction_bits / limb_bits + 2);
  mpz_ptr mantissa = scratch_.backend().data();
  mp_limb_t* const limbs = mpz_limbs_write(mantissa, size);
  std::fill_n(limbs, size, 0);
  Exponent lowest = fraction_bits;
  for (std::size_t place = 0; place < digits_; ++place) {
    lowest -= place_bits;
    const Word digit = plane(place)[i];
    const Exponent shift = lowest % limb_bits;
    limbs[lowest / limb_bits] |= static_cast<mp_limb_t>(digit << shift);
    limbs[lowest / limb_bits + 1] |= static_cast<mp_limb_t>(digit >> 1 >> (limb_bits - 1 - shift));
  }
  mpz_limbs_finish(mantissa, size);
  mpfr_set_z_2exp(value.get(), mantissa, static_cast<mpfr_exp_t>(scale - fraction_bits), MPFR_RNDN);
}

}  // namespace headcount::detail::mp
