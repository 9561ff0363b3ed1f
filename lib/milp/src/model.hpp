#pragma once

#include <cstddef>
#include <map>
#include <utility>
#include <vector>

#include <headcount/detail/rounding.hpp>
#include <headcount/milp/approximate.hpp>

#include "piecewise.hpp"
#include "watch.hpp"

namespace headcount::milp {

// How a problem over the periods from `period` on begins. Periods count from 0 in these sources.
//
// The staff before that period are a decision from `least` to `most`, at `price` each. The MILP
// fixes them and may hire at once. MILP-S may not.
struct Start {
  std::size_t period = 0;
  double least = 0;
  double most = 0;
  double price = 0;
  bool may_hire = false;  // Requires least == most and no price.

  static Start of(const Instance& instance) {
    const double staff = static_cast<double>(instance.initial_staff());
    return {.least = staff, .most = staff, .may_hire = true};
  }
};

struct Hire {
  std::size_t period;
  double level;
};

struct Decisions {
  double initial_staff = 0;
  std::vector<Hire> hires{};  // In order.
};

// Decisions and what follows from them. The cost is discounted to the starting period.
struct Plan {
  double cost = 0;
  double initial_staff = 0;
  std::vector<PlannedPeriod> periods{};
};

// The data that all formulations share, in double.
class Model {
 public:
  struct Costs {
    double fixed, hire, salary, penalty;
  };

  // Period t, as seen from the hire in period j that it lives on.
  struct Span {
    double survival;            // Q, through period t.
    const Piecewise* shortage;  // Of the level in period j.
  };

  // With `free_start`, the caps also hold for initial staff that have no price.
  Model(const Instance& instance, int tangents, bool free_start, Watch& watch);
  Model(const Model&) = delete;
  Model& operator=(const Model&) = delete;

  std::size_t horizon() const { return costs_.size(); }
  const Costs& costs(std::size_t t) const { return costs_[t]; }
  const Span& span(std::size_t j, std::size_t t) const { return spans_[j][t - j]; }

  // The discount of period t to period j, for t up to the horizon.
  double weight(std::size_t j, std::size_t t) const { return weights_[t - j]; }

  // A whole level that an optimal plan need not pass in period t, from any start within the caps.
  double cap(std::size_t t) const { return caps_[t]; }

  double largest_need() const { return largest_need_; }

  // Whether two totals are the same to seven digits. Near zero, the least cost sets the scale.
  bool agree(double total, double other) const;

  // The sign of total - other, with what may be rounding on that scale taken as a tie.
  int compare(double total, double other) const;

  // The one definition of the objective. A level below the staff on hand is raised to it, so the
  // plan is always feasible.
  Plan follow(const Start& start, const Decisions& decisions) const;

 private:
  double useful_level(const Instance& instance, std::size_t j, bool free_start) const;
  void find_caps(const Instance& instance, bool free_start);
  void find_curves(const Instance& instance, int tangents, Watch& watch);

  std::vector<Costs> costs_;
  std::vector<double> weights_, caps_, ample_;
  std::vector<std::vector<Span>> spans_;
  std::map<std::pair<Level, detail::Wide>, Piecewise> curves_;  // By need and survival.
  double largest_need_ = 0;
  double least_cost_ = 0;  // Of those that are positive.
};

}  // namespace headcount::milp
