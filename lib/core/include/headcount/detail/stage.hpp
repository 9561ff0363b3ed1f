#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include <headcount/detail/binomial.hpp>
#include <headcount/rational.hpp>

// One period of the model in one regime, as exact data: what it costs, how people leave, and what
// the employer may do. The solvers read this, and never the fields that it came from.

namespace headcount::detail {

/// A list that many stages have in common. It is cheap to copy, and compares by its entries.
template <class Entry>
class SharedList {
 public:
  SharedList() = default;
  explicit SharedList(std::vector<Entry> entries)
      : entries_(std::make_shared<const std::vector<Entry>>(std::move(entries))) {}

  const Entry* begin() const { return entries_ ? entries_->data() : nullptr; }
  const Entry* end() const { return begin() + size(); }
  std::size_t size() const { return entries_ ? entries_->size() : 0; }
  const Entry& operator[](std::size_t i) const { return (*entries_)[i]; }

  friend bool operator==(const SharedList& x, const SharedList& y) {
    return x.entries_ == y.entries_ || std::equal(x.begin(), x.end(), y.begin(), y.end());
  }

 private:
  std::shared_ptr<const std::vector<Entry>> entries_;
};

/// A convex, piecewise linear function of the staff x, which falls to zero no faster than 1 for 1.
/// The paper's (W - x)+ has one piece, whose three numbers are 1.
struct Shortage {
  /// It is rate × (root × need - x), from the piece before until x reaches end × need.
  struct Piece {
    Number end;
    Number root;
    Number rate;

    bool operator==(const Piece&) const = default;
  };

  Level need = 0;
  SharedList<Piece> pieces{};

  /// The first level past a piece, and the first from which the function is zero.
  Level end_of(const Piece& piece) const;
  Level end() const { return pieces.size() == 0 ? 0 : end_of(pieces[pieces.size() - 1]); }

  Rational at(Level x) const;

  /// That of the piece that holds x. The step to x + 1 falls by no more, and that from x - 1 by no
  /// less.
  Number rate_at(Level x) const;

  /// The first level at which that is about `rate` or less. It is for guesses.
  Level level_at_rate(double rate) const;

  /// Calls visit(levels, piece) in rising order, for the levels of each piece up to `top`.
  template <class Visitor>
  void for_each_piece(Level top, const Visitor& visit) const {
    Level from = 0;
    for (const Piece& piece : pieces) {
      if (const Level past = std::min(end_of(piece), top + 1); from < past) {
        visit(LevelRange{from, past - 1}, piece);
        from = past;
      }
    }
  }

  /// Whether it is (need - x)+.
  bool has_one_kink() const;

  bool operator==(const Shortage&) const = default;
};

/// With x staff who stay, the period costs ℓ(x) = salary × x + penalty × charged(x).
struct OwnCost {
  /// It meets a shortage from the tier before until reach × need, at rate × penalty for each.
  struct Tier {
    Number reach;
    Number rate;

    bool operator==(const Tier&) const = default;
  };

  Number salary;
  Number penalty;
  Shortage shortage{};  ///< The expected number of people short. Its rate is the chance of any.
  Shortage charged{};   ///< The same, with each counted at their share of the penalty.
  SharedList<Tier> cover{};  ///< Which gives those shares. Only forecasts and simulations read it.

  bool operator==(const OwnCost&) const = default;
};

/// One way in which people may leave, each independently of the others.
struct Scenario {
  /// With x staff below `calm`, the turnover is higher by strain × (need - x), up to 1.
  struct Workload {
    Number need;
    Number strain;
    Level calm;
    // The rest lets `chance_at` do without a subtraction.
    Number turnover_below_calm;
    Level fewest;  ///< The least staff of whom some may stay,
    Number survival_of_fewest;

    bool operator==(const Workload&) const = default;
  };

  Number probability = 1;
  Number turnover = 0;
  Number survival = 1;
  std::optional<Workload> workload{};

  static Scenario of_survival(const Rational& survival);

  /// This one under a workload, if that can make a difference.
  Scenario strained(const Rational& need, const Rational& strain) const;

  /// The staff from which on the turnover is the same, and the chances there.
  Level calm() const { return workload ? workload->calm : 0; }
  Chance chance() const { return {to_wide(survival), to_wide(turnover)}; }

  Chance chance_at(Level staff) const;
  Rational turnover_at(Level staff) const;

  bool operator==(const Scenario&) const = default;
};

/// The scenarios that can happen. Their probabilities add up to 1.
struct Leaving : SharedList<Scenario> {
  Leaving() = default;
  explicit Leaving(std::vector<Scenario> scenarios) : SharedList(std::move(scenarios)) {}

  /// The staff from which on no scenario's turnover depends on the staff.
  Level calm() const;

  /// The chance that one of `staff` employees stays, exactly, and rounded with that of leaving.
  Rational survival_at(Level staff) const;
  Chance chance_at(Level staff) const;

  /// Whether the stayers are one binomial, whose chance is the same at every level.
  bool is_plain_thinning() const { return size() == 1 && calm() == 0; }

  bool operator==(const Leaving&) const = default;
};

/// The least that a service level asks for.
struct ServiceFloor {
  Level staff = 0;  ///< Nobody may go below this level, and those below it must make offers.
  /// Where offers may be declined: how many at staff - 1, at staff - 2, and so on to the limit.
  SharedList<Level> offers{};

  bool operator==(const ServiceFloor&) const = default;
};

/// What the employer may do at the start of the period. The defaults are the paper's.
struct Choices {
  Number fixed_cost;
  Number hire_cost;
  /// The greatest chance of a shortage that a choice may leave. `narrow_choices` turns it into the
  /// floor. Neither binds a policy that is given.
  std::optional<Number> risk{};
  ServiceFloor floor{};
  std::optional<Level> limit{};            ///< The most offers.
  std::optional<Number> acceptance{};      ///< The chance of each, if that is below 1.
  std::optional<Number> dismissal_cost{};  ///< If anyone may be let go.
  /// Whether staff are free and always help, so that G has no minimiser. Only the fixed cost of
  /// each batch can then end the hiring. `narrow_choices` finds this out.
  bool is_bottomless = false;

  /// Whether nothing does, so that all offers up to the limit are best at every level.
  bool makes_all_offers() const { return is_bottomless && to_wide(fixed_cost) == 0; }

  Level most_offers() const { return limit.value_or(max_level); }
  Level fewest_offers(Level staff) const;

  /// The most staff that those can lead to, or the floor if that is higher.
  Level highest_forced() const;

  /// Whether the two prices are all there is to it, and whether nothing else stands in the way of
  /// Theorem 1. Coq proves it with these, as `s_S_optimal_general`.
  bool is_free_hiring() const { return *this == Choices{fixed_cost, hire_cost}; }
  bool keeps_k_convexity() const {
    return *this == Choices{.fixed_cost = fixed_cost,
                            .hire_cost = hire_cost,
                            .risk = risk,
                            .floor = floor,
                            .dismissal_cost = dismissal_cost};
  }

  bool operator==(const Choices&) const = default;
};

struct Stage {
  OwnCost own;
  Leaving leaving;
  Choices choices;

  /// Whether it is a period of the paper's model.
  bool is_plain() const {
    return own.charged.has_one_kink() && leaving.is_plain_thinning() && choices.is_free_hiring();
  }

  bool operator==(const Stage&) const = default;
};

}  // namespace headcount::detail
