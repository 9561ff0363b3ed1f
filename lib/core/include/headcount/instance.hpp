#pragma once

#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <string>
#include <utility>
#include <vector>

#include <headcount/limits.hpp>
#include <headcount/number.hpp>

namespace headcount {

/// One value for all periods, or one for each.
struct PerPeriod {
  /// No value yet.
  PerPeriod() = default;

  /// The same value in every period.
  template <std::convertible_to<Number> Value>
  PerPeriod(Value value) : values{Number(std::move(value))} {}

  /// One value for each period. A single value stands for all periods.
  PerPeriod(std::initializer_list<Number> each) : values(each) {}
  template <std::convertible_to<Number> Value>
  PerPeriod(const std::vector<Value>& each) : values(each.begin(), each.end()) {}

  std::vector<Number> values;
};

/// What an Instance is built from. The paper's symbols are in the comments.
struct InstanceData {
  std::string name{};
  std::vector<Level> required_staff{};  ///< W. Its length is the horizon T.
  PerPeriod turnover{};                 ///< p, the chance that an employee leaves in a period.
  PerPeriod fixed_cost{};               ///< K, paid in each period with any hire.
  PerPeriod hire_cost{};                ///< c, paid for each hire.
  PerPeriod salary{};                   ///< h, paid for each employee who stays.
  PerPeriod penalty{};                  ///< π, paid for each employee short of the need.
  Level initial_staff = 0;              ///< x0.
  Number discount = 1;                  ///< α, in (0, 1].
  std::vector<std::string> labels{};    ///< None, or a name such as "Jan" for each period.
};

/// The data of one period.
struct Period {
  Level required_staff;
  Number turnover;
  Number survival;  ///< q = 1 - p.
  Number fixed_cost;
  Number hire_cost;
  Number salary;
  Number penalty;
};

/// A hiring problem. It is valid once built, and never changes.
class Instance {
 public:
  /// Throws InputError naming the first field that is missing or out of range, and LimitError past
  /// `max_periods` or `max_level`. O(T).
  explicit Instance(InstanceData data);

  /// What it was built from. Copy and change this to build a variant.
  const InstanceData& data() const { return data_; }

  /// The name, which may be empty.
  const std::string& name() const { return data_.name; }

  /// The number of periods, T >= 1.
  std::size_t horizon() const { return periods_.size(); }

  /// All periods in order, so period t is at index t - 1.
  const std::vector<Period>& periods() const { return periods_; }

  /// Period t, counted from 1 as in the paper. Throws InputError unless 1 <= t <= T.
  const Period& period(std::size_t t) const;

  /// The staff before the first hire.
  Level initial_staff() const { return data_.initial_staff; }

  /// The weight of the next period's costs.
  const Number& discount() const { return data_.discount; }

 private:
  InstanceData data_;
  std::vector<Period> periods_;
};

/// Whether K_t >= α K_{t+1} in every period, which makes the optimal policy (s, S). Exact, O(T).
bool guarantees_s_S(const Instance& instance);

namespace detail {
/// The same test for period t alone.
bool fixed_cost_does_not_rise(const Instance& instance, std::size_t t);
}  // namespace detail

}  // namespace headcount
