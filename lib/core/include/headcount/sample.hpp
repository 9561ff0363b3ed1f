#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include <headcount/instance.hpp>

/// \file
/// Random instances from a seed, and ways to vary and to shrink them. A seed gives the same
/// instance on every platform. <headcount/refute.hpp> searches with these, and
/// <headcount/generators.hpp> hands them to RapidCheck.
///
/// Each call throws InputError unless the options are within the limits of an Instance. The
/// instances that it returns have an optimum, and no name or labels.

namespace headcount::gen {

/// A family of instances. The defaults suit exact arithmetic.
struct InstanceOptions {
  std::size_t max_periods = 4;
  Level max_need = 6;
  Level max_initial_staff = 12;
  /// Whether K_t < α K_{t+1} may occur, so that the optimal policy need not be (s, S).
  bool fixed_cost_may_rise = false;
  /// Which fields beyond the paper's model to draw. Each shrinks to its neutral value.
  bool hire_limit = false;
  bool acceptance = false;
  bool workload_turnover = false;
  bool turnover_shocks = false;
  bool repeat_from = false;
  bool forecast_error = false;
  bool need_scenarios = false;  ///< With `forecast_error` too, each plan has one of them.
  bool cover = false;
  bool lead_time = false;  ///< With incoming staff. With workload too, each plan has one of them.
  bool service_level = false;
  bool dismissal_cost = false;
  bool regimes = false;
};

/// Turns on a field by its name, or "rising_fixed_cost". Throws InputError for any other name.
void allow(InstanceOptions& options, std::string_view name);

/// The least and the greatest value of a field, or of "periods" or "shock_factor". For the other
/// lists it is of their length.
struct FieldRange {
  std::string_view name;
  Number from;
  Number to;
};

/// The ranges that `draw_instance` and `nearby_instance` keep to.
std::vector<FieldRange> ranges(const InstanceOptions& options);

/// An instance with constant or varying data, and with p = 0, p = 1, K = 0, W = 0 and exact ties on
/// purpose. O(T), plus O(W^2) big-number operations to plant a tie, for needs up to 100.
Instance draw_instance(const InstanceOptions& options, std::uint64_t seed);

/// `instance`, which is of this family, with one random change. O(T).
Instance nearby_instance(const Instance& instance, const InstanceOptions& options,
                         std::uint64_t seed);

/// About the bits that it takes to write `instance` down. Fewer periods, lower needs, constant data
/// and round numbers take fewer. O(T).
double complexity(const Instance& instance);

/// Instances one step from `instance` that have a lower `complexity`, boldest step first. O(T^2).
std::vector<Instance> simpler_instances(const Instance& instance, const InstanceOptions& options);

}  // namespace headcount::gen
