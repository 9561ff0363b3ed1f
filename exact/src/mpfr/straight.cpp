#include "mpfr/straight.hpp"

#include <algorithm>

#include <headcount/detail/rounding.hpp>
#include <headcount/detail/search.hpp>

namespace headcount::detail::mp {
namespace {

/// Whether `value` is positive and has `other` within a relative 2^-bits.
bool agree(const Real& value, const Real& other, Exponent bits, Real& scratch) {
  mpfr_sub(scratch.get(), value.get(), other.get(), MPFR_RNDN);
  return !is_zero(value) && (is_zero(scratch) || exponent(scratch) < exponent(value) - bits);
}

bool is_straight(std::span<const Real> f, const Chord& chord, Exponent bits) {
  Real line = chord.lowest;
  Real scratch = line;
  for (Level i = 0; i <= chord.range.to - chord.range.from; ++i) {
    if (!agree(f[index(chord.rises ? chord.range.from + i : chord.range.to - i)], line, bits,
               scratch)) {
      return false;
    }
    add(line, line, chord.steepness);
  }
  return true;
}

}  // namespace

Chord::Chord(std::span<const Real> f, LevelRange ends)
    : range(ends),
      rises(f[index(ends.from)] < f[index(ends.to)]),
      lowest(f[index(rises ? ends.from : ends.to)]),
      steepness(f[index(rises ? ends.to : ends.from)] - lowest) {
  mpfr_div_ui(steepness.get(), steepness.get(), static_cast<unsigned long>(ends.to - ends.from),
              MPFR_RNDN);
}

void Chord::draw(const Rational& survival, LevelRange levels, std::span<Real> out) const {
  const Rational distance =
      rises ? survival * levels.from - range.from : range.to - survival * levels.to;
  Real line = lowest + steepness * Real(distance, lowest.bits());
  const Real step = steepness * Real(survival, lowest.bits());
  for (std::size_t i = 0; i < out.size(); ++i) {
    assign(out[rises ? i : out.size() - 1 - i], line);
    add(line, line, step);
  }
}

// Midpoints alone guess at a length, with a tighter tolerance, and then every value is checked.
std::vector<Chord> straight_stretches(std::span<const Real> f, Exponent bits) {
  constexpr Level shortest_half = 16;
  std::vector<Chord> stretches;
  Real mean = f.front();
  Real scratch = mean;
  for (Level from = 0; from + 2 * shortest_half < std::ssize(f);) {
    const auto bends = [&](Level half) {
      const Real& first = f[index(from)];
      const Real& last = f[index(from + 2 * half)];
      add(mean, first, last);
      mpfr_div_2ui(mean.get(), mean.get(), 1, MPFR_RNDN);
      return is_zero(first) || is_zero(last) ||
             !agree(f[index(from + half)], mean, bits + 3, scratch);
    };
    const Level most = (std::ssize(f) - 1 - from) / 2;
    Level half = first_where({shortest_half, most}, shortest_half, bends).value_or(most + 1) - 1;
    while (half >= shortest_half && !is_straight(f, Chord(f, {from, from + 2 * half}), bits)) {
      half /= 2;
    }
    if (half >= shortest_half) {
      stretches.emplace_back(f, LevelRange{from, from + 2 * half});
    }
    from += 2 * std::max(half, shortest_half);
  }
  return stretches;
}

}  // namespace headcount::detail::mp
