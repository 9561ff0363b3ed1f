#pragma once

#include <deque>
#include <optional>

#include "thinning/curve.hpp"
#include "thinning/far_tail.hpp"

namespace headcount::detail {

/// The slopes of G where one more employee breaks even over the periods until the next hire. Only
/// far tails are left of them, which no fixed precision can see.
class EvenSlopes {
 public:
  /// Curves and costs will be in multiples of `unit`.
  EvenSlopes(const Instance& instance, const Wide& unit) : instance_(instance), unit_(unit) {}

  /// A period whose (s, S) pair is proved, and whose hires, if any, are not limited or declined.
  struct Solved {
    const Curve& C;
    const Curve& J;
    Level top;     ///< At least s.
    double error;  ///< Bounds the distance of each curve from the true one, up to a constant.
    double hire_cost;
    bool free;  ///< Whether the fixed cost is exactly zero.
    Level s;
  };

  /// Each period must be followed by one of these, from period T down.
  void remember(const Solved& period);
  void forget() { later_.clear(); }

  /// Says that the costs after period T are not zero.
  void open_the_end();

  /// Encloses G_t(y + 1) - G_t(y) for every y in `steps`, if all that it depends on is nearly sure
  /// to happen or not to. Period t + 1 must be the last that was remembered or forgotten.
  std::optional<Enclosure> enclose(std::size_t t, LevelRange steps) const;

 private:
  /// How the slope of a later C departs from its two plain forms.
  struct Departures {
    TailFunction from_keeping;  ///< ΔC - ΔJ, which is zero from s on.
    TailFunction from_hiring;   ///< ΔC + c, which is zero below s - 1.
  };

  const Instance& instance_;
  Wide unit_;
  std::deque<Departures> later_;  ///< From the next period on.
  bool open_ended_ = false;
};

}  // namespace headcount::detail
