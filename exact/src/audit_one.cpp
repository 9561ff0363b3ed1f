#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/audit.hpp>
#include <headcount/detail/exactly.hpp>
#include <headcount/solve.hpp>

#include "passes.hpp"

namespace headcount {
namespace {

using detail::exactly;

/// A cost that is known to lie from `low` to `high`.
struct Enclosure {
  Rational low;
  Rational high;

  Rational middle() const { return (low + high) / 2; }
};

template <class Value>
Enclosure enclose(const Bounded<Value>& cost) {
  return {exactly(cost.value) - exactly(cost.error), exactly(cost.value) + exactly(cost.error)};
}

/// The signed distance of a cost from the optimum, as AuditEntry defines it.
double relative_gap(const Rational& cost, const Rational& optimum) {
  return to_double((cost - optimum) / (optimum == 0 ? 1 : optimum));
}

/// Where a cost stands to the tolerance, from best to worst.
enum class Standing { within, undecided, past };

Standing compare(const Enclosure& cost, const Enclosure& optimum, const Rational& tolerance) {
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

/// The true costs behind one claim. They start in double, and are narrowed only when a verdict
/// hangs on it.
class Evidence {
 public:
  Evidence(const Instance& instance, const ClaimedResult& claim, double tolerance,
           const Control& control)
      : instance_(instance),
        claim_(claim),
        tolerance_(to_rational(Number(tolerance))),
        control_(control) {
    const CertifiedSolution best = solve(instance, control);
    optimum_ = {exactly(best.expected_cost_bounds.low), exactly(best.expected_cost_bounds.high)};
    if (claim.policy && !(best.certified && *claim.policy == best.policy)) {
      try {
        priced_ = enclose(policy_cost(instance, *claim.policy, Double{}, control));
      } catch (const InputError& error) {
        misfit_ = error.what();
      } catch (const LimitError& error) {
        misfit_ = error.what();
      }
    }
    narrow(detail::SecondOpinion{});
    narrow(Exact{});
  }

  AuditEntry entry() const {
    const Rational optimum = optimum_.middle();
    AuditEntry result{.name = instance_.name(), .optimal_cost = to_double(optimum)};
    if (claim_.expected_cost) {
      result.claimed_cost = claim_.expected_cost->to_double();
      result.cost_error = relative_gap(to_rational(*claim_.expected_cost), optimum);
    }
    if (claim_.policy && misfit_.empty()) {
      const Rational cost = priced_ ? std::max(priced_->middle(), optimum) : optimum;
      result.policy_cost = to_double(cost);
      result.policy_loss = relative_gap(cost, optimum);
    }
    result.reason = reason();
    result.passed = result.reason.empty();
    return result;
  }

 private:
  Standing cost_standing() const {
    if (!claim_.expected_cost) {
      return Standing::within;
    }
    const Rational claimed = to_rational(*claim_.expected_cost);
    return compare({claimed, claimed}, optimum_, tolerance_);
  }

  Standing policy_standing() const {
    return priced_ ? compare(*priced_, optimum_, tolerance_) : Standing::within;
  }

  template <class Arithmetic>
  void narrow(Arithmetic arithmetic) {
    if (std::max(cost_standing(), policy_standing()) != Standing::undecided) {
      return;
    }
    const Level staff = instance_.initial_staff();
    const auto update = [&](Enclosure& cost, const detail::Steps& steps) {
      if (const auto pass = run_if_prompt(instance_, steps, {staff}, arithmetic, control_)) {
        cost = enclose(pass->cost);
      }
    };
    update(optimum_, detail::optimal_steps(instance_, 1, staff));
    if (policy_standing() == Standing::undecided) {
      update(*priced_, detail::policy_steps(instance_, *claim_.policy));
    }
  }

  std::string reason() const {
    if (!claim_.expected_cost && !claim_.policy) {
      return "no cost or policy was given";
    }
    if (!misfit_.empty()) {
      return misfit_;
    }
    const bool cost_past = cost_standing() == Standing::past;
    if (policy_standing() == Standing::past) {
      return cost_past ? "the cost is wrong and the policy is not optimal"
                       : "the policy is not optimal";
    }
    if (cost_past) {
      return "the cost is wrong";
    }
    const bool proved = std::max(cost_standing(), policy_standing()) == Standing::within;
    return proved ? "" : "too close to the tolerance to prove at this size";
  }

  const Instance& instance_;
  const ClaimedResult& claim_;
  Rational tolerance_;
  const Control& control_;
  Enclosure optimum_;
  std::optional<Enclosure> priced_;  ///< The claimed policy's cost, unless it is the certified one.
  std::string misfit_;               ///< Why the claimed policy cannot be followed.
};

}  // namespace

AuditEntry audit(const Instance& instance, const ClaimedResult& result, const AuditOptions& options,
                 const Control& control) {
  if (!std::isfinite(options.tolerance) || options.tolerance < 0) {
    throw InputError("tolerance", fmt::format("{}", options.tolerance), "a number, 0 or more");
  }
  return Evidence(instance, result, options.tolerance, control).entry();
}

}  // namespace headcount
