#include <algorithm>

#include <headcount/convexity.hpp>
#include <headcount/generators.hpp>

#include "dice.hpp"

namespace headcount::gen {
namespace {

using Function = std::vector<Rational>;

std::size_t draw_size(Dice& dice, std::size_t max_size) {
  const auto longest = static_cast<Level>(max_size);
  const Level first_try = dice.between(1, longest);
  return static_cast<std::size_t>(std::max(first_try, dice.between(1, longest)));
}

/// Often affine for a stretch, where the inequalities are equalities.
Function draw_convex(Dice& dice, std::size_t size) {
  Function f{dice.amount(20) - 10};
  Rational slope = 2 - dice.amount(12);
  while (f.size() < size) {
    f.push_back(f.back() + slope);
    slope += dice.one_in(2) ? 0 : dice.amount(4);
  }
  return f;
}

/// A convex function with noise, with drops, or with its left part cut flat as in a cost to go.
Function draw_rough(Dice& dice, std::size_t size) {
  Function f = draw_convex(dice, size);
  const Level kind = dice.between(0, 3);
  if (kind == 0) {
    for (Rational& value : f) {
      value += dice.amount(12);
    }
  } else if (kind == 1) {
    const auto lowest = std::min_element(f.begin(), f.end());
    const Rational cap = *lowest + (f.front() - *lowest) * dice.between(1, 3) / 4;
    std::replace_if(
        f.begin(), lowest, [&](const Rational& value) { return value > cap; }, cap);
  } else {
    for (Level drops = kind - 1; drops > 0; --drops) {
      const Rational drop = 1 + dice.amount(12);
      std::for_each(f.begin() + static_cast<std::ptrdiff_t>(dice.between(0, std::ssize(f) - 1)),
                    f.end(), [&](Rational& value) { value -= drop; });
    }
  }
  return f;
}

/// Shorter functions first, then plainer values.
std::vector<Function> shrinks(const Function& f) {
  std::vector<Function> result;
  if (f.size() > 3) {
    result.emplace_back(f.begin(), f.begin() + std::ssize(f) / 2);
    result.emplace_back(f.begin() + std::ssize(f) / 2, f.end());
  }
  for (std::ptrdiff_t x = 0; x < std::ssize(f) && f.size() > 1; ++x) {
    Function& shorter = result.emplace_back(f);
    shorter.erase(shorter.begin() + x);
  }
  if (f.front() != 0) {  // f(0) only ever shrinks to zero, so this cannot cycle.
    for (Rational& value : result.emplace_back(f)) {
      value -= f.front();
    }
  }
  for (std::size_t x = 1; x < f.size(); ++x) {
    for (const Rational& value : plainer(f[x])) {
      result.emplace_back(f)[x] = value;
    }
  }
  return result;
}

void require_size(std::size_t max_size) {
  require_option<std::size_t>("max_size", max_size, 1, 1000);
}

}  // namespace

rc::Gen<Function> functions(std::size_t max_size) {
  require_size(max_size);
  return generator<Function>(
      [=](Dice& dice) { return draw_rough(dice, draw_size(dice, max_size)); }, &shrinks);
}

rc::Gen<Function> convex_functions(std::size_t max_size) {
  require_size(max_size);
  return generator<Function>(
      [=](Dice& dice) { return draw_convex(dice, draw_size(dice, max_size)); },
      [](const Function& f) {
        std::vector<Function> result = shrinks(f);
        std::erase_if(result, [](const Function& plain) { return check_convex(plain).fails(); });
        return result;
      });
}

rc::Gen<KConvexFunction> k_convex_functions(std::size_t max_size) {
  const auto slack = generator<Rational>(
      [](Dice& dice) { return dice.one_in(3) ? dice.amount(5) : Rational(0); }, &plainer);
  return rc::gen::apply(
      [](const Function& f, const Rational& spare) {
        return KConvexFunction{f, smallest_K(f) + spare};
      },
      functions(max_size), slack);
}

}  // namespace headcount::gen
