#pragma once

#include <cstddef>
#include <vector>

#include <headcount/detail/binomial.hpp>

namespace headcount::detail {

/// A Scenario, rounded.
struct Fate {
  Chance chance{};  ///< With `calm` staff or more.
  Wide probability = 1;
  Level calm = 0;
  Wide strain = 0;
  /// The least staff of whom some may stay, and their chance to. It saves a subtraction.
  Level fewest = 0;
  Wide stay_of_fewest = 0;

  Chance chance_at(Level staff) const;
};

/// The fates of one period after another. They are rounded again only when the data changes.
class Fates {
 public:
  explicit Fates(const Instance& instance) : instance_(instance) {}

  /// Valid until the next call.
  const std::vector<Fate>& of(std::size_t t);

 private:
  const Instance& instance_;
  const Period* rounded_ = nullptr;
  std::vector<Fate> fates_;
};

}  // namespace headcount::detail
