#include <headcount/forecast.hpp>

#include <algorithm>
#include <array>
#include <map>

#include <headcount/detail/binomial.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/progress.hpp>

#include "thinning/kernels.hpp"

namespace headcount {
namespace {

using detail::index;
using detail::real;

constexpr Level block = 64;
using Block = std::array<double, block>;

/// The probabilities of staff levels, in blocks. Hiring splits them into clusters that lie far
/// apart, so only blocks with some probability are kept.
class Distribution {
 public:
  void add(Level level, double probability) {
    blocks_[level - level % block][index(level % block)] += probability;
  }

  template <class Visitor>
  void for_each(const Visitor& visit) const {
    for (const auto& [first, probabilities] : blocks_) {
      for (Level j = 0; j < block; ++j) {
        if (probabilities[index(j)] > 0) {
          visit(first + j, probabilities[index(j)]);
        }
      }
    }
  }

  /// The distribution of those who stay. As in the backward pass, a block splits its staff into the
  /// `first` that all its levels have and the few beyond, and so needs one binomial row.
  Distribution after_turnover(const detail::Chance& chance) const {
    constexpr double least_block = 1e-20;
    Distribution result;
    detail::BinomialRow row;
    std::vector<double> spread;
    for (const auto& [first, probabilities] : blocks_) {
      if (*std::max_element(probabilities.begin(), probabilities.end()) < least_block) {
        continue;
      }
      row.assign(first, chance);
      const std::size_t count = row.weights.size() + block - 1;
      spread.assign(count + block + detail::kernels::padding, 0);
      std::copy(row.weights.begin(), row.weights.end(), spread.begin() + (block - 1));
      Block beyond = stayers_beyond_first(probabilities, chance);
      std::reverse(beyond.begin(), beyond.end());
      detail::kernels::correlate(spread.data(), beyond.data(), block, count, spread.data());
      result.add_run(row.first, spread.data(), static_cast<Level>(count));
    }
    return result;
  }

 private:
  /// The coefficients of the sum over j of probabilities[j] (p + q z)^j, by Horner's rule.
  static Block stayers_beyond_first(const Block& probabilities, const detail::Chance& chance) {
    const double stay = static_cast<double>(chance.stay);
    const double leave = static_cast<double>(chance.leave);
    Block result{};
    for (std::size_t degree = 0; degree < block; ++degree) {
      const Block before = result;
      result[0] = leave * before[0] + probabilities[block - 1 - degree] + detail::negligible;
      for (std::size_t k = 1; k <= degree; ++k) {
        result[k] = leave * before[k] + stay * before[k - 1] + detail::negligible;
      }
    }
    return result;
  }

  /// Drops what the guards against subnormals added, so that what cannot happen stays at zero.
  void add_run(Level from, const double* probabilities, Level count) {
    for (Level first = from - from % block; first < from + count; first += block) {
      Block& sums = blocks_[first];
      for (Level x = std::max(first, from); x < std::min(first + block, from + count); ++x) {
        const double probability = probabilities[x - from];
        sums[index(x - first)] += probability < detail::underflow_error ? 0 : probability;
      }
    }
  }

  std::map<Level, Block> blocks_;
};

Distribution after_hiring(const Distribution& staff, const PeriodPolicy& decision,
                          PeriodForecast& outlook) {
  Distribution result;
  staff.for_each([&](Level x, double probability) {
    const Level y = decision.staff_after_hiring(x);
    result.add(y, probability);
    outlook.hiring_probability += y > x ? probability : 0;
    outlook.expected_hires += probability * real(y - x);
    outlook.expected_staff_after_hiring += probability * real(y);
  });
  outlook.hiring_probability = std::min(outlook.hiring_probability, 1.0);
  return result;
}

void count_shortage(const Distribution& staff, Level need, PeriodForecast& outlook) {
  staff.for_each([&](Level x, double probability) {
    outlook.expected_staff += probability * real(x);
    outlook.shortage_probability += x < need ? probability : 0;
    outlook.expected_shortage += probability * real(std::max<Level>(need - x, 0));
  });
  outlook.shortage_probability = std::min(outlook.shortage_probability, 1.0);
}

}  // namespace

std::vector<PeriodForecast> forecast(const Instance& instance, const Policy& policy,
                                     const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  validate(policy, instance);
  require_paper_model(instance, "forecast");
  const detail::Reporter report(control, "forecast");
  std::vector<PeriodForecast> outlooks(instance.horizon());
  Distribution staff;
  staff.add(instance.initial_staff(), 1);
  detail::Wide weight = 1;
  for (std::size_t i = 0; i < outlooks.size(); ++i) {
    report.part(i, outlooks.size())(0);
    const Period& period = instance.periods()[i];
    PeriodForecast& outlook = outlooks[i];
    staff = after_hiring(staff, policy[i], outlook).after_turnover(detail::Chance::of(period));
    count_shortage(staff, period.required_staff, outlook);

    const auto cost = [weight](const Number& price, double quantity) {
      return static_cast<double>(weight * detail::to_wide(price) * quantity);
    };
    outlook.hiring_cost = cost(period.fixed_cost, outlook.hiring_probability) +
                          cost(period.hire_cost, outlook.expected_hires);
    outlook.salary_cost = cost(period.salary, outlook.expected_staff);
    outlook.shortage_cost = cost(period.penalty, outlook.expected_shortage);
    weight *= detail::to_wide(instance.discount());
  }
  report(1);
  return outlooks;
}

}  // namespace headcount
