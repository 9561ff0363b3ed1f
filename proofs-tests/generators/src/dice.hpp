#pragma once

#include <rapidcheck.h>

#include <headcount/detail/dice.hpp>

namespace headcount::gen {

using detail::Dice;
using detail::plainer;
using detail::require_option;

/// The generator of `draw(dice)`, which shrinks through the candidates in `shrinks(value)`.
template <class Value, class Draw, class Shrinks>
rc::Gen<Value> generator(Draw draw, Shrinks shrinks) {
  return [=](const rc::Random& random, int /*size*/) {
    Dice dice([bits = random]() mutable { return bits.next(); });
    return rc::shrinkable::shrinkRecur(Value(draw(dice)), [=](const Value& value) {
      return rc::seq::fromContainer(shrinks(value));
    });
  };
}

}  // namespace headcount::gen
