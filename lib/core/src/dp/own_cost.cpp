#include "dp/own_cost.hpp"

#include <algorithm>

namespace headcount::detail {

double add_own_cost(Curve& f, RoundedPrices prices, const Shortage& charged, double discount,
                    const Curve& later, Level last, Level top) {
  const auto price_of = [&](const Shortage::Piece& piece) {
    const double price = prices.penalty * piece.rate.to_double();
    return price < negligible ? 0 : price;
  };
  const auto root_of = [&](const Shortage::Piece& piece) {
    return piece.root.to_double() * real(charged.need);
  };
  const bool none = charged.pieces.size() == 0;
  const double steepest = none ? 0 : price_of(charged.pieces[0]);
  const double highest = none ? 0 : steepest * root_of(charged.pieces[0]);
  f.reset(highest + discount * later.intercept, prices.salary - steepest + discount * later.slope,
          std::min(none ? later.start : charged.end_of(charged.pieces[0]), later.start), last);

  Level next = f.start;
  const auto store_until = [&](Level to, double price, double root) {
    if (next <= to) {
      for_each_level(
          later, {next, to}, [=, values = f.at(f.start), first = f.start](int x, double value) {
            values[x - first] = prices.salary * x + price * (root - x) + discount * value;
          });
      next = to + 1;
    }
  };
  charged.for_each_piece(last, [&](LevelRange levels, const Shortage::Piece& piece) {
    store_until(levels.to, price_of(piece), root_of(piece));
  });
  store_until(last, 0, 0);

  // By convexity, no piece's price × root is above `highest`, the cost at 0. Beside that, a price
  // takes 3 roundings and a root 2. A stored value then takes 4 more. The line takes 7 in its
  // intercept, 5 in its slope and 2 when it is evaluated, so `highest` counts twice. The other two
  // terms take at most 4 roundings when stored, and on the line 2 more to evaluate each curve.
  f.magnitude = prices.salary * real(top) + 2 * highest + discount * later.magnitude;
  return 8 * roundoff * f.magnitude + underflow_error;
}

}  // namespace headcount::detail
