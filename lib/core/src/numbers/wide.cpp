#include <headcount/detail/wide.hpp>

#include <algorithm>
#include <cmath>

// The sum, product and quotient are AccurateDWPlusDW, DWTimesDW1 and DWDivDW2 of Joldes, Muller and
// Popescu, "Tight and rigorous error bounds for basic building blocks of double-word arithmetic".
// With u = 2^-53, they err by at most 4 u², 7 u² and 16 u², and `wide_roundoff` is 64 u². Heads are
// moderate, so only a tail can underflow, which loses less than 2^-300 of the result.

namespace headcount::detail {
namespace {

constexpr int infinite_scale = 1 << 29;

/// A rounded result, and exactly what the rounding lost.
struct Rounded {
  double value;
  double lost;
};

/// Requires |a| >= |b|, or a = 0.
Rounded ordered_sum(double a, double b) {
  const double sum = a + b;
  return {sum, b - (sum - a)};
}

Rounded any_sum(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return {sum, (a - (sum - b_part)) + (b - b_part)};
}

/// Dekker's product: halves of 26 bits multiply exactly. It needs no fused multiply-add, which
/// would be emulated slowly on some machines and wrongly on others.
Rounded any_product(double a, double b) {
  const auto halves = [](double x) {
    const double spread = x * (0x1p27 + 1);
    const double high = spread - (spread - x);
    return Rounded{high, x - high};
  };
  const auto [a_high, a_low] = halves(a);
  const auto [b_high, b_low] = halves(b);
  const double product = a * b;
  return {product, a_high * b_high - product + a_high * b_low + a_low * b_high + a_low * b_low};
}

}  // namespace

/// The number (large + small) 2^(512 scale). An infinite operand makes that sum NaN, and then
/// `rough`, the operation on the heads alone, is the answer.
inline Wide Wide::normalised(double rough, double large, double small, int scale) {
  const auto [head, tail] = ordered_sum(large, small);
  if (is_moderate(head)) [[likely]] {
    return {head, tail, scale};
  }
  if (head == 0) {
    return {};
  }
  return std::isnan(head) ? rough : rescaled(head, tail, scale);
}

Wide Wide::rescaled(double head, double tail, int scale) {
  if (!std::isfinite(head)) {
    return {head, 0, infinite_scale};
  }
  while (!is_moderate(head)) {
    const bool large = std::abs(head) > 1;
    head *= large ? 0x1p-512 : 0x1p512;
    tail *= large ? 0x1p-512 : 0x1p512;
    scale += large ? 1 : -1;
  }
  return {head, tail, scale};
}

double Wide::unscaled(double part) const {
  return std::ldexp(part, scale_bits * std::clamp(scale_, -3, 3));
}

Wide operator+(const Wide& x, const Wide& y) {
  const auto add = [](const Wide& a, double b_head, double b_tail) {
    const Rounded heads = any_sum(a.head_, b_head);
    const Rounded tails = any_sum(a.tail_, b_tail);
    const Rounded most = ordered_sum(heads.value, heads.lost + tails.value);
    return Wide::normalised(heads.value, most.value, tails.lost + most.lost, a.scale_);
  };
  if (x.scale_ == y.scale_) {
    return add(x, y.head_, y.tail_);
  }
  // Two scales apart, the smaller is below 2^-512 of the larger.
  const bool x_leads = y.head_ == 0 || (x.head_ != 0 && x.scale_ > y.scale_);
  const Wide& larger = x_leads ? x : y;
  const Wide& smaller = x_leads ? y : x;
  return larger.scale_ == smaller.scale_ + 1
             ? add(larger, smaller.head_ * 0x1p-512, smaller.tail_ * 0x1p-512)
             : larger;
}

Wide operator*(const Wide& x, const Wide& y) {
  const Rounded heads = any_product(x.head_, y.head_);
  const double cross = x.head_ * y.tail_ + x.tail_ * y.head_;
  return Wide::normalised(heads.value, heads.value, heads.lost + cross, x.scale_ + y.scale_);
}

Wide operator/(const Wide& x, const Wide& y) {
  const double quotient = x.head_ / y.head_;
  const Rounded heads = any_product(y.head_, quotient);
  const Rounded most = ordered_sum(heads.value, y.tail_ * quotient);
  const Rounded back = ordered_sum(most.value, most.lost + heads.lost);
  const double remainder = (x.head_ - back.value) + (x.tail_ - back.lost);
  return Wide::normalised(quotient, quotient, remainder / y.head_, x.scale_ - y.scale_);
}

// One step of Newton's method from a root that is within 1.5 u, which leaves 1.2 u². The remainder
// is at most 3 u of x. It takes 2 roundings and its quotient 1, which adds less than 5 u².
Wide sqrt(const Wide& x) {
  const double root = std::sqrt(x.head_);
  if (root == 0 || !std::isfinite(root)) {
    return root;
  }
  const Rounded square = any_product(root, root);
  const double remainder = x.head_ - square.value - square.lost + x.tail_;
  return ldexp(Wide::normalised(root, root, remainder / (2 * root), 0),
               x.scale_ * (Wide::scale_bits / 2));
}

Wide ldexp(const Wide& x, int exponent) {
  const double factor = std::ldexp(1.0, exponent % Wide::scale_bits);
  return Wide::normalised(x.head_, x.head_ * factor, x.tail_ * factor,
                          x.scale_ + exponent / Wide::scale_bits);
}

int ilogb(const Wide& x) { return std::ilogb(x.head_) + Wide::scale_bits * x.scale_; }

}  // namespace headcount::detail
