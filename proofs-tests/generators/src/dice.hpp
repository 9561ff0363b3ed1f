#pragma once

#include <rapidcheck.h>

#include <algorithm>
#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include <headcount/error.hpp>
#include <headcount/limits.hpp>
#include <headcount/rational.hpp>

namespace headcount::gen {

/// Plain draws from RapidCheck's random stream.
class Dice {
 public:
  explicit Dice(const rc::Random& random) : random_(random) {}

  /// From `low` to `high`, both included.
  Level between(Level low, Level high) {
    return low + static_cast<Level>(random_.next() % static_cast<std::uint64_t>(high - low + 1));
  }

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
  rc::Random random_;
};

/// Values that are plainer than `value`, plainest first. Each has a smaller denominator, or is a
/// whole number nearer to zero, so shrinking ends.
inline std::vector<Rational> plainer(const Rational& value) {
  const auto whole = numerator(value) / denominator(value);
  std::vector<Rational> result;
  const auto offer = [&](const Rational& candidate) {
    if (candidate != value && std::find(result.begin(), result.end(), candidate) == result.end()) {
      result.push_back(candidate);
    }
  };
  offer(0);
  offer(Rational(whole / 2));
  if (denominator(value) == 1) {
    offer(value - value.sign());
    return result;
  }
  offer(Rational(whole));
  offer(Rational(whole) + value.sign());
  offer(Rational(whole) + Rational(value.sign()) / 2);
  return result;
}

template <class Integer>
void require_option(const char* name, Integer value, Integer low, Integer high) {
  if (value < low || value > high) {
    throw InputError(name, std::to_string(value),
                     "from " + std::to_string(low) + " to " + std::to_string(high));
  }
}

/// The generator of `draw(dice)`, which shrinks through the candidates in `shrinks(value)`.
template <class Value, class Draw, class Shrinks>
rc::Gen<Value> generator(Draw draw, Shrinks shrinks) {
  return [=](const rc::Random& random, int /*size*/) {
    Dice dice(random);
    return rc::shrinkable::shrinkRecur(Value(draw(dice)), [=](const Value& value) {
      return rc::seq::fromContainer(shrinks(value));
    });
  };
}

}  // namespace headcount::gen
