#pragma once

#include <map>
#include <tuple>

#include <headcount/detail/stage.hpp>
#include <headcount/instance.hpp>

namespace headcount::detail {

/// The most that the need can be under a forecast error, over the forecast.
Rational highest_need_factor(const Number& forecast_error);

/// Makes the own cost of each period. Its shape is in multiples of the need, so it is worked out
/// once for all the periods that share it.
class OwnCosts {
 public:
  explicit OwnCosts(const InstanceData& data) : data_(data) {}

  /// Throws LimitError past `max_kinks`.
  OwnCost in(const Period& period, const Number& need_factor);

 private:
  using Tiers = SharedList<OwnCost::Tier>;

  const Tiers& tiers_at(const Rational& salary_over_penalty, const Number& need_factor);
  const SharedList<Shortage::Piece>& shape(const Number& forecast_error, const Number& need_factor,
                                           const Tiers& tiers);

  const InstanceData& data_;
  std::map<std::pair<Rational, Number>, Tiers> tiers_;
  std::map<std::tuple<Number, Number, const OwnCost::Tier*>, SharedList<Shortage::Piece>> shapes_;
  std::size_t kinks_ = 0;
};

}  // namespace headcount::detail
