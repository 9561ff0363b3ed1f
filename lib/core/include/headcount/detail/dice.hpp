#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include <headcount/error.hpp>
#include <headcount/rational.hpp>
#include <headcount/sample.hpp>

// What the sampler shares with the RapidCheck generators.

namespace headcount::detail {

/// Plain draws from a stream of random bits. Two draws never share an expression, whose order of
/// evaluation would differ between compilers.
class Dice {
 public:
  explicit Dice(std::function<std::uint64_t()> bits) : bits_(std::move(bits)) {}
  explicit Dice(std::uint64_t seed) : bits_(std::mt19937_64(seed)) {}

  /// From `low` to `high`, both included.
  Level between(Level low, Level high) {
    return low + static_cast<Level>(bits_() % static_cast<std::uint64_t>(high - low + 1));
  }

  /// An index below `size`.
  std::size_t below(std::size_t size) { return static_cast<std::size_t>(bits_() % size); }

  bool one_in(Level count) { return between(1, count) == 1; }

  /// From 0 to `high`. Most are whole numbers.
  Rational amount(Level high) {
    const Level denominator = one_in(5) ? between(2, 4) : 1;
    return Rational(between(0, high * denominator)) / denominator;
  }

  Rational probability() {
    if (one_in(4)) {
      return one_in(3) ? 1 : 0;
    }
    const Level denominator = between(2, 10);
    // The smaller of two draws favours the low turnover at which hiring ahead pays.
    const Level numerator = between(1, denominator - 1);
    return Rational(std::min(numerator, between(1, denominator - 1))) / denominator;
  }

 private:
  std::function<std::uint64_t()> bits_;
};

/// Values that are plainer than `value`, plainest first. Each has a smaller denominator, or is a
/// whole number nearer to zero, so shrinking ends.
std::vector<Rational> plainer(const Rational& value);

template <class Whole>
void require_option(const char* name, Whole value, Whole low, Whole high) {
  if (value < low || value > high) {
    throw InputError(name, std::to_string(value),
                     "from " + std::to_string(low) + " to " + std::to_string(high));
  }
}

/// Throws InputError unless each option is within the limits of an Instance.
void check_options(const gen::InstanceOptions& options);

/// `gen::draw_instance`, from any stream.
Instance draw_instance(const gen::InstanceOptions& options, Dice& dice);

}  // namespace headcount::detail
