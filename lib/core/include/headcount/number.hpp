#pragma once

#include <compare>
#include <concepts>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

namespace headcount {

namespace detail {
struct NumberValue;
}

/// An exact rational input value. It is immutable and cheap to copy. It has no arithmetic, which
/// keeps big-number headers out of programs that only solve: see <headcount/rational.hpp>.
class Number {
 public:
  /// Zero.
  Number() : Number(0) {}

  /// The integer itself.
  template <std::integral Integer>
  Number(Integer value) : Number(parse(std::to_string(value))) {}

  /// The shortest decimal that rounds to `value`, so 0.1 is one tenth. Throws InputError unless
  /// `value` is finite.
  Number(double value);

  /// The same as `parse(text)`.
  Number(const char* text) : Number(parse(text)) {}

  /// Reads forms such as "12", "0.08", "25e3", "1/3" and "12.5%", always in base ten. Throws
  /// InputError, naming `field`, on any other text or past `max_digits` or `max_exponent`.
  static Number parse(std::string_view text, std::string_view field = "number");

  /// The nearest double, or an infinity when there is none. O(1).
  double to_double() const;

  /// The exact value, as a decimal where there is a short one and as a fraction otherwise.
  std::string to_string() const;

  /// Exact comparisons.
  friend bool operator==(const Number& left, const Number& right);
  friend std::strong_ordering operator<=>(const Number& left, const Number& right);

 private:
  friend struct detail::NumberValue;
  explicit Number(std::shared_ptr<const detail::NumberValue> value) : value_(std::move(value)) {}

  std::shared_ptr<const detail::NumberValue> value_;
};

}  // namespace headcount
