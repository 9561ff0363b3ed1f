#pragma once

#include <cfloat>
#include <cmath>
#include <compare>
#include <limits>

namespace headcount::detail {

static_assert(std::numeric_limits<double>::is_iec559 && FLT_EVAL_METHOD == 0,
              "each operation must round once, to double; on 32-bit x86 use -msse2 -mfpmath=sse");

/// A number with twice the digits of a double, which neither overflows nor underflows. It is made
/// of doubles alone, so its results are the same on every platform.
///
/// Each operation errs by less than `wide_roundoff`, relatively, and is exact where two doubles are
/// added or multiplied. It costs about 30 of double's, so keep it out of inner loops. Infinity and
/// NaN behave as in double.
class Wide {
 public:
  constexpr Wide() = default;

  /// Exact.
  Wide(double value) : head_(value) {  // NOLINT(google-explicit-constructor)
    if (!is_moderate(value) && value != 0) [[unlikely]] {
      *this = rescaled(value, 0, 0);
    }
  }

  /// The nearest double, or a neighbour of it among the subnormals.
  explicit operator double() const { return scale_ == 0 ? head_ : unscaled(head_); }

  /// What that conversion leaves out, unless this underflows.
  double lost_to_double() const { return scale_ == 0 ? tail_ : unscaled(tail_); }

  friend Wide operator+(const Wide& x, const Wide& y);
  friend Wide operator*(const Wide& x, const Wide& y);
  friend Wide operator/(const Wide& x, const Wide& y);
  friend Wide operator-(const Wide& x) { return {-x.head_, -x.tail_, x.scale_}; }
  friend Wide operator-(const Wide& x, const Wide& y) { return x + -y; }

  Wide& operator+=(const Wide& y) { return *this = *this + y; }
  Wide& operator-=(const Wide& y) { return *this = *this - y; }
  Wide& operator*=(const Wide& y) { return *this = *this * y; }
  Wide& operator/=(const Wide& y) { return *this = *this / y; }

  /// Exact, since a value has one representation and rounding to the head is monotone.
  friend bool operator==(const Wide& x, const Wide& y) = default;
  friend std::partial_ordering operator<=>(const Wide& x, const Wide& y) {
    if (x.scale_ != y.scale_ && x.head_ * y.head_ > 0) {
      return x.head_ > 0 ? x.scale_ <=> y.scale_ : y.scale_ <=> x.scale_;
    }
    return x.head_ == y.head_ ? x.tail_ <=> y.tail_ : x.head_ <=> y.head_;
  }

  // As in <cmath>. Call them without `std::`.
  friend Wide abs(const Wide& x) { return x.head_ < 0 ? -x : x; }
  friend Wide sqrt(const Wide& x);
  friend Wide ldexp(const Wide& x, int exponent);
  /// That of x rounded to 53 bits, which must be finite and not zero.
  friend int ilogb(const Wide& x);

 private:
  static constexpr int scale_bits = 512;

  constexpr Wide(double head, double tail, int scale) : head_(head), tail_(tail), scale_(scale) {}

  /// Products and quotients of two such heads, and their rounding errors, are normal doubles.
  static bool is_moderate(double head) {
    const double size = std::abs(head);
    return size >= 0x1p-256 && size < 0x1p256;
  }

  static Wide normalised(double rough, double large, double small, int scale);
  static Wide rescaled(double head, double tail, int scale);
  double unscaled(double part) const;

  // The value is (head + tail) 2^(512 scale). The head is the double nearest to head + tail, and is
  // moderate. Zero has scale 0, and infinity has a scale above all others.
  double head_ = 0;
  double tail_ = 0;
  int scale_ = 0;
};

/// Bounds the relative error of one operation on Wide. See `roundoff`.
inline constexpr double wide_roundoff = 0x1p-100;

}  // namespace headcount::detail
