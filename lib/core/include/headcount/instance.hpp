#pragma once

#include <cmath>
#include <concepts>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include <headcount/limits.hpp>
#include <headcount/number.hpp>

namespace headcount {

/// One value for all periods, or one for each.
struct PerPeriod {
  /// A value on its way in. One that is not finite is held back, for Instance to refuse by name.
  struct Entry {
    template <std::convertible_to<Number> Value>
    Entry(Value value) {
      if constexpr (std::floating_point<Value>) {
        if (!std::isfinite(value)) {
          not_finite = static_cast<double>(value);
          return;
        }
      }
      number.emplace(std::move(value));
    }

    std::optional<Number> number{};
    double not_finite = 0;
  };

  /// No value yet.
  PerPeriod() = default;

  /// The same value in every period.
  template <std::convertible_to<Number> Value>
  PerPeriod(Value value) : PerPeriod(std::initializer_list<Entry>{Entry(std::move(value))}) {}

  /// One value for each period. A single value stands for all periods.
  PerPeriod(std::initializer_list<Entry> each) { take(each); }
  template <std::same_as<Number> Value>
  PerPeriod(std::initializer_list<Value> each) : values(each) {}
  template <std::convertible_to<Number> Value>
  PerPeriod(const std::vector<Value>& each) {
    take(each);
  }

  std::vector<Number> values;
  /// The period (0 for all) and the value that was not finite, in which case there are no `values`.
  std::optional<std::pair<std::size_t, double>> not_finite{};

 private:
  template <class Entries>
  void take(const Entries& each) {
    for (const auto& given : each) {
      const Entry entry(given);
      if (!entry.number) {
        not_finite.emplace(each.size() == 1 ? 0 : values.size() + 1, entry.not_finite);
        values.clear();
        return;
      }
      values.push_back(*entry.number);
    }
  }
};

/// The need of each period: a `std::vector<Level>` that vectors of other integers convert to.
struct Needs : std::vector<Level> {
  using std::vector<Level>::vector;
  using std::vector<Level>::operator=;

  Needs() = default;
  Needs(std::vector<Level> each) : std::vector<Level>(std::move(each)) {}
  template <std::integral Integer>
  Needs(const std::vector<Integer>& each) : std::vector<Level>(each.begin(), each.end()) {}
};

/// The most offers in a period: one limit for all periods, or one for each. An empty entry, like an
/// empty list, means no limit.
struct HireLimits {
  HireLimits() = default;
  HireLimits(std::nullopt_t /*none*/) {}
  template <std::integral Integer>
  HireLimits(Integer limit) : values{static_cast<Level>(limit)} {}
  HireLimits(std::initializer_list<std::optional<Level>> each) : values(each) {}
  template <std::convertible_to<std::optional<Level>> Limit>
  HireLimits(const std::vector<Limit>& each) : values(each.begin(), each.end()) {}

  std::vector<std::optional<Level>> values;
};

/// One value for all periods, or one for each. An empty entry, like an empty list, means none.
struct OptionalPerPeriod {
  OptionalPerPeriod() = default;
  OptionalPerPeriod(std::nullopt_t /*none*/) {}
  template <std::convertible_to<Number> Value>
  OptionalPerPeriod(Value value) : values{Number(std::move(value))} {}
  OptionalPerPeriod(std::initializer_list<std::optional<Number>> each) : values(each) {}
  template <std::convertible_to<std::optional<Number>> Value>
  OptionalPerPeriod(const std::vector<Value>& each) : values(each.begin(), each.end()) {}

  std::vector<std::optional<Number>> values;
};

/// With this probability, everyone's turnover in a period is multiplied by `factor`.
struct Shock {
  Number factor = 1;
  Number probability = 1;

  friend bool operator==(const Shock&, const Shock&) = default;
};

/// With this probability, a period's need is `factor` times its forecast.
struct NeedScenario {
  Number factor = 1;
  Number probability = 1;

  friend bool operator==(const NeedScenario&, const NeedScenario&) = default;
};

/// Overtime or agency staff: up to `share` times the forecast, each at `factor` times the salary.
struct CoverTier {
  Number share = 0;
  Number factor = 1;

  friend bool operator==(const CoverTier&, const CoverTier&) = default;
};

/// A state of the world that lasts, such as a tight labour market.
struct Regime {
  std::string name{};
  Number need_factor = 1;
  Number turnover_factor = 1;
  std::vector<Number> next{};  ///< The chance of each regime in the next period. They add up to 1.

  friend bool operator==(const Regime&, const Regime&) = default;
};

/// What an Instance is built from. The paper's symbols are in the comments.
struct InstanceData {
  std::string name{};
  Needs required_staff{};             ///< W. Its length is the horizon T.
  PerPeriod turnover{};               ///< p, the chance that an employee leaves in a period.
  PerPeriod fixed_cost{};             ///< K, paid in each period with any hire.
  PerPeriod hire_cost{};              ///< c, paid for each hire.
  PerPeriod salary{};                 ///< h, paid for each employee who stays.
  PerPeriod penalty{};                ///< π, paid for each employee short of the need.
  Level initial_staff = 0;            ///< x0.
  Number discount = 1;                ///< α, in (0, 1].
  std::vector<std::string> labels{};  ///< None, or a name such as "Jan" for each period.

  // The rest go beyond the paper's model, and are defined in docs/model.md.
  HireLimits hire_limit{};               ///< B, the most offers in a period.
  PerPeriod acceptance = 1;              ///< r, in (0, 1], the chance that an offer is accepted.
  PerPeriod workload_turnover = 0;       ///< β. With y < W staff, turnover is p + β (W - y) / W.
  std::vector<Shock> turnover_shocks{};  ///< None, or some whose probabilities add up to 1.
  std::optional<std::size_t> repeat_from{};  ///< k, from 1. Periods k to T then repeat for ever.
  PerPeriod forecast_error = 0;  ///< σ, the need's standard deviation over its forecast.
  std::vector<NeedScenario> need_scenarios{};  ///< In place of σ. Their probabilities add up to 1.
  std::vector<CoverTier> cover{};  ///< What meets a shortage before the penalty, cheapest first.
  /// L. Those hired in period t start in t + L. Each level of a policy or table is then the
  /// committed staff: those at work and those still to start.
  std::size_t lead_time = 0;
  std::vector<Level> incoming_staff{};  ///< Hired already. Entry k starts in period k, up to L.
  /// γ, below 1: the least chance of meeting the need. With it, `penalty` may be left out.
  OptionalPerPeriod service_level{};
  OptionalPerPeriod dismissal_cost{};  ///< d, for each employee let go, where that is allowed.
  std::vector<Regime> regimes{};
  std::string initial_regime{};  ///< A name. By default it is the first.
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
  std::optional<Level> hire_limit{};
  Number acceptance = 1;
  Number workload_turnover = 0;
  Number forecast_error = 0;
  std::optional<Number> service_level{};
  std::optional<Number> dismissal_cost{};
};

/// A hiring problem. It is valid once built, and never changes.
class Instance {
 public:
  /// Throws InputError naming the first field that is missing or out of range, and LimitError past
  /// a limit of <headcount/limits.hpp>. O(T).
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

  /// The staff at work before the first hire.
  Level initial_staff() const { return data_.initial_staff; }

  /// The weight of the next period's costs.
  const Number& discount() const { return data_.discount; }

  /// The period that follows period T, if the plan repeats.
  std::optional<std::size_t> repeat_from() const { return data_.repeat_from; }

  /// The periods from a hire to their start.
  std::size_t lead_time() const { return data_.lead_time; }

  /// The initial and the incoming staff, which is the level at which period 1 decides.
  Level committed_staff() const;

  /// R, which is 1 for a plan without regimes, and the index of period 1's.
  std::size_t regime_count() const { return data_.regimes.empty() ? 1 : data_.regimes.size(); }
  std::size_t initial_regime() const;

 private:
  InstanceData data_;
  std::vector<Period> periods_;
};

/// Whether a theorem makes the optimal policy (s, S): K_t >= α K_{t+1} in every period, and the
/// plan has no hire limit, acceptance or workload. Exact, O(T).
bool guarantees_s_S(const Instance& instance);

/// Whether the plan repeats without a discount. Its expected cost is then that of one whole cycle
/// in the long run, and its G and C are relative values.
bool cost_is_per_cycle(const Instance& instance);

/// The names of the fields that take `instance` beyond the paper's model, such as "hire_limit". A
/// neutral value, such as an acceptance of 1, does not count. O(T).
std::vector<std::string_view> extensions(const Instance& instance);

/// Throws InputError, naming `task` and the field, unless `extensions(instance)` is empty.
void require_paper_model(const Instance& instance, std::string_view task);

}  // namespace headcount
