#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <sstream>
#include <vector>

#include <headcount/audit.hpp>
#include <headcount/detail/floating_point.hpp>
#include <headcount/error.hpp>
#include <headcount/solve.hpp>

#include "audit_price.hpp"
#include "forbidden.hpp"

namespace headcount {
namespace {

using detail::CostRange;
using detail::Price;

/// The signed distance of a cost from the optimum, as AuditEntry defines it, to its proved digits.
std::optional<double> relative_gap(const CostRange& cost, const CostRange& optimum) {
  if (optimum.high == 0) {
    return cost.rounded();
  }
  if (optimum.low <= 0) {
    return std::nullopt;
  }
  // A claimed cost may be negative, and is then least over the lowest optimum.
  const CostRange gap{cost.low / (cost.low < 0 ? optimum.low : optimum.high) - 1,
                      cost.high / (cost.high < 0 ? optimum.high : optimum.low) - 1};
  return gap.high - gap.low < Rational(1) / 100 ? gap.rounded() : gap.figure();
}

/// Where a cost stands to the tolerance, from best to worst.
enum class Standing { within, undecided, past };

Standing compare(const CostRange& cost, const CostRange& optimum, const Rational& tolerance) {
  const Rational farthest = std::max(cost.high - optimum.low, optimum.high - cost.low);
  const Rational nearest = std::max(cost.low - optimum.high, optimum.low - cost.high);
  const Rational least_scale = optimum.high == 0 ? 1 : optimum.low;
  const Rational greatest_scale =
      optimum.low > 0 ? optimum.high : std::max<Rational>(optimum.high, 1);
  if (farthest <= tolerance * least_scale) {
    return Standing::within;
  }
  return nearest > tolerance * greatest_scale ? Standing::past : Standing::undecided;
}

/// A solver that hires at x <= s reports s - 1 for our s, and for our 0 perhaps 0 as well.
bool is_one_too_low(const Policy& claimed, const Policy& best) {
  const auto fits = [](const PeriodPolicy& theirs, const PeriodPolicy& ours) {
    return theirs.is_s_S() && ours.is_s_S() &&
           (ours.s == 0 ? theirs.s <= 0 : theirs.s == ours.s - 1 && theirs.S == ours.S);
  };
  return claimed != best &&
         std::equal(claimed.begin(), claimed.end(), best.begin(), best.end(), fits);
}

Policy for_each_regime(const Policy& policy, std::size_t regimes) {
  Policy copies;
  for (const PeriodPolicy& decision : policy) {
    copies.insert(copies.end(), regimes, decision);
  }
  return copies;
}

/// The true costs behind one claim. They are narrowed only when a verdict or a figure hangs on it.
class Evidence {
 public:
  Evidence(const Instance& instance, const ClaimedResult& claim, const AuditOptions& options,
           const Control& control)
      : instance_(instance),
        claim_(claim),
        options_(options),
        control_(control),
        tolerance_(to_rational(Number(options.tolerance))),
        policy_(claim.policy),
        best_(solve(instance, control)),
        optimum_(instance, best_, control) {
    try {
      policy_ = claim.policy_for(instance);
    } catch (const InputError& error) {
      misfit_ = error.what();
    }
    if (policy_ && policy_->size() == instance.horizon()) {
      policy_ = for_each_regime(*policy_, instance.regime_count());
    }
    if (policy_ && misfit_.empty() && !(best_.certified && *policy_ == best_.policy)) {
      try {
        priced_.emplace(instance, *policy_, control);
        priced_->tighten();
        forbidden_ = detail::forbidden_choice(instance, *policy_, control);
      } catch (const InputError& error) {
        misfit_ = error.what();
      } catch (const LimitError& error) {
        misfit_ = error.what();
      }
    }
    for (int round = 0; round < 2 && standing() == Standing::undecided; ++round) {
      optimum_.narrow();
      if (priced_ && policy_standing() == Standing::undecided) {
        priced_->narrow();
      }
    }
  }

  AuditEntry entry() const {
    const CostRange& optimum = optimum_.enclosure();
    AuditEntry result{
        .name = instance_.name(),
        .optimal_cost = optimum.figure().value_or(std::numeric_limits<double>::quiet_NaN()),
        .cost_checked = claim_.expected_cost.has_value(),
        .policy_checked = policy_.has_value(),
        .unread_keys = claim_.unread_keys};
    if (claim_.expected_cost) {
      const Rational claimed = to_rational(*claim_.expected_cost);
      result.claimed_cost = claim_.expected_cost->to_double();
      result.cost_error = relative_gap({claimed, claimed}, optimum);
    }
    if (priced_) {
      const CostRange& cost = priced_->enclosure();
      // A policy that misses the service level may cost less than the optimum.
      const CostRange known{forbidden_.empty() ? std::max(cost.low, optimum.low) : cost.low,
                            cost.high};
      const std::optional<double> loss = relative_gap(known, optimum);
      result.policy_cost = known.figure();
      result.policy_loss = loss ? std::optional(std::max(*loss, 0.0)) : std::nullopt;
    } else if (policy_ && misfit_.empty()) {
      result.policy_cost = optimum.figure();
      result.policy_loss = 0;
    }
    result.reason = reason();
    result.passed = result.reason.empty();
    result.explanation = result.passed ? "" : explanation();
    return result;
  }

 private:
  Standing cost_standing() const {
    if (!claim_.expected_cost) {
      return Standing::within;
    }
    const Rational claimed = to_rational(*claim_.expected_cost);
    return compare({claimed, claimed}, optimum_.enclosure(), tolerance_);
  }

  Standing policy_standing() const {
    return priced_ ? compare(priced_->enclosure(), optimum_.enclosure(), tolerance_)
                   : Standing::within;
  }

  Standing standing() const { return std::max(cost_standing(), policy_standing()); }

  std::string reason() const {
    if (!claim_.defect.empty()) {
      return claim_.defect;
    }
    if (!claim_.expected_cost && !policy_) {
      return "no cost or policy was given";
    }
    if (!misfit_.empty()) {
      return misfit_;
    }
    if (!forbidden_.empty()) {
      return "the policy makes a choice that the service level forbids";
    }
    const bool cost_past = cost_standing() == Standing::past;
    if (policy_standing() == Standing::past) {
      return cost_past ? "the cost is wrong and the policy is not optimal"
                       : "the policy is not optimal";
    }
    if (cost_past) {
      return "the cost is wrong";
    }
    if (options_.require_cost && !claim_.expected_cost) {
      return "a cost is required, but none was given";
    }
    if (options_.require_policy && !policy_) {
      return "a policy is required, but none was given";
    }
    return standing() == Standing::within ? "" : "too close to the tolerance to prove at this size";
  }

  // Follow the claim up to some period, and the optimum after it. The longer that is, the more it
  // costs, so bisection finds where the loss first passes the tolerance.
  std::size_t first_losing_index(const Policy& policy) const {
    std::vector<std::size_t> differing;
    for (std::size_t i = 0; i < policy.size(); ++i) {
      if (policy[i] != best_.policy[i]) {
        differing.push_back(i);
      }
    }
    const auto is_harmless_through = [&](std::size_t last) {
      Policy mixed = best_.policy;
      std::copy_n(policy.begin(), last + 1, mixed.begin());
      Price price(instance_, mixed, control_);
      if (compare(price.enclosure(), optimum_.enclosure(), tolerance_) == Standing::undecided) {
        price.narrow();
      }
      return compare(price.enclosure(), optimum_.enclosure(), tolerance_) != Standing::past;
    };
    return *std::partition_point(differing.begin(), differing.end() - 1, is_harmless_through);
  }

  std::string explanation() const {
    if (!forbidden_.empty()) {
      return forbidden_;
    }
    if (!policy_ || (misfit_.empty() && policy_standing() != Standing::past)) {
      return {};
    }
    std::ostringstream text;
    if (misfit_.empty() && *policy_ != best_.policy) {
      const std::size_t i = first_losing_index(*policy_);
      text << "it first loses in period " << std::to_string(i / instance_.regime_count() + 1)
           << ", with " << (*policy_)[i] << " for " << best_.policy[i];
    }
    if (is_one_too_low(*policy_, best_.policy)) {
      text << (misfit_.empty() ? "; " : "")
           << "every s is one too low: does your solver hire at x <= s?";
    }
    return text.str();
  }

  const Instance& instance_;
  const ClaimedResult& claim_;
  const AuditOptions& options_;
  const Control& control_;
  Rational tolerance_;
  std::optional<Policy> policy_;
  CertifiedSolution best_;
  Price optimum_;
  std::optional<Price> priced_;  ///< The claimed policy's cost, unless it is the certified one.
  std::string misfit_;           ///< Why the claimed policy cannot be followed.
  std::string forbidden_;        ///< Or where it may not be.
};

}  // namespace

AuditEntry audit(const Instance& instance, const ClaimedResult& result, const AuditOptions& options,
                 const Control& control) {
  const detail::DefaultFloatingPoint floating_point;
  if (!std::isfinite(options.tolerance) || options.tolerance < 0) {
    throw InputError("tolerance", fmt::format("{}", options.tolerance), "a number, 0 or more");
  }
  return Evidence(instance, result, options, control).entry();
}

}  // namespace headcount
