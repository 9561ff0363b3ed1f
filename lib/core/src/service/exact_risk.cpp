#include "service/exact_risk.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include <headcount/error.hpp>

#include "numbers/number_value.hpp"

namespace headcount::detail {
namespace {

/// A Mixture as a Recursion of bellman.hpp, for as many staff as the task's top. Far out, it only
/// tells whether anyone can last.
struct MixtureRecursion {
  MixtureRecursion(const Model& /*model*/, bool far_out) : is_far_out(far_out) {}

  void blend(Blend<MixtureRecursion> terms, Level /*top*/) {
    mixture.clear();
    for (const auto& [weight, other] : terms) {
      for (const auto& [outcome, chance] : other.mixture) {
        mixture[outcome] += exact(weight) * chance;
      }
    }
  }

  Decision step(const Task& task, const Reporter& /*report*/) {
    constexpr std::size_t most_outcomes = 100'000;
    ExactRisk::Mixture earlier;
    for (const Scenario& scenario : task.stage.leaving) {
      const Rational survival = 1 - scenario.turnover_at(task.top);
      for (const auto& [outcome, chance] : mixture) {
        earlier[{outcome.first * (is_far_out ? survival.sign() : survival), outcome.second}] +=
            exact(scenario.probability) * chance;
      }
      if (earlier.size() > most_outcomes) {
        throw LimitError(fmt::format(
            "the service_level of period {} is all but equal to what some staff achieve, over too "
            "many runs of shocks and regimes to tell; change it slightly",
            task.period));
      }
    }
    mixture = std::move(earlier);
    return {};
  }

  bool is_far_out;
  ExactRisk::Mixture mixture;
};

ExactRisk::Mixture mixture_of(const Model& model, std::size_t t, std::size_t regime, Level staff,
                              bool far_out, const Control& control) {
  const auto start = [](const Stage& stage, MixtureRecursion& recursion) {
    recursion.mixture[{1, &stage.own.shortage}] = 1;
    return OwnCost{};
  };
  return Delay<MixtureRecursion>(model, far_out)
      .mean(t, model.lead_time + 1, staff, start, Reporter(control, "bounds").start())[regime]
      .mixture;
}

/// P(Binomial(n, q) < need) is `whole` plus `sign` × P(Binomial(n, chance) <= last). The latter is
/// a tail below the mean, whose terms fall from the last one down.
struct Tail {
  int whole = 0;
  int sign = 0;
  Level last = 0;
  Rational chance{};

  static Tail of(Level n, const Rational& q, Level need) {
    if (need > n || q == 0 || q == 1) {
      return {need > n || q == 0 ? 1 : 0};
    }
    return need - 1 <= n * q ? Tail{0, 1, need - 1, q} : Tail{1, -1, n - need, 1 - q};
  }
};

Wide power(Wide base, Level exponent) {
  Wide result = 1;
  for (; exponent > 0; exponent /= 2, base *= base) {
    result *= exponent % 2 == 1 ? base : 1;
  }
  return result;
}

/// Within a relative 2^-27: C(n, k) takes fewer than 2^25 roundings to double, and the terms that
/// are left out are fewer than 2^25 and each below 2^-70 of the sum.
Wide rough_sum(Level n, const Tail& tail) {
  const Wide q = to_wide(to_number(tail.chance));
  const Wide p = to_wide(to_number(1 - tail.chance));
  Wide term = power(q, tail.last) * power(p, n - tail.last);
  const Level factors = std::min(tail.last, n - tail.last);
  for (Level i = 0; i < factors;) {
    double above = 1;
    double below = 1;
    for (const Level end = std::min(i + 32, factors); i < end; ++i) {
      above *= real(n - i);
      below *= real(i + 1);
    }
    term *= Wide(above) / below;
  }
  const Wide odds = p / q;
  Wide sum = 0;
  for (Level k = tail.last; k >= 0 && term > 0x1p-70 * sum; --k) {
    sum += term;
    term *= odds * real(k) / real(n - k + 1);
  }
  return sum;
}

/// With q = s / b and p = a / b, the sum of C(n, k) s^k a^(n-k) over b^n.
Rational exact_sum(Level n, const Tail& tail, const Reporter& report) {
  const Integer whole = denominator(tail.chance);
  const Integer stay = numerator(tail.chance);
  const Integer leave = whole - stay;
  Integer term = pow(leave, static_cast<unsigned>(n));
  Integer sum = term;
  for (Level k = 0; k < tail.last; ++k) {
    if (k % 1024 == 0) {
      report(0);
    }
    term = term * (stay * (n - k)) / (leave * (k + 1));
    sum += term;
  }
  return {sum, pow(whole, static_cast<unsigned>(n))};
}

/// Calls visit(k, P(Binomial(n, r) = k)) for every k.
template <class Real, class Visitor>
void for_each_count(Level n, const Real& odds, Real of_none, const Visitor& visit) {
  for (Level k = 0; k <= n; ++k) {
    visit(k, of_none);
    of_none = of_none * odds * Real(real(n - k)) / Real(real(k + 1));
  }
}

}  // namespace

ExactRisk::ExactRisk(const Model& model, std::size_t t, std::size_t regime, const Control& control)
    : model_(model),
      period_(t),
      regime_(regime),
      control_(control),
      risk_(to_rational(model.stage(t, regime).choices.risk.value_or(1))),
      acceptance_(model.stage(t, regime).choices.acceptance.value_or(1)) {}

int ExactRisk::against_risk_far_out() const {
  const auto all_may_leave = [](const Stage& stage) {
    return std::ranges::any_of(stage.leaving,
                               [](const Scenario& each) { return exact(each.survival).is_zero(); });
  };
  bool is_at_risk = false;
  for (std::size_t k = 0; k <= model_.lead_time; ++k) {
    is_at_risk =
        is_at_risk || std::ranges::any_of(model_.period(model_.after(period_, k).value_or(period_)),
                                          all_may_leave);
  }
  Rational excess = -risk_;
  for (const auto& [outcome, chance] :
       is_at_risk ? mixture_of(model_, period_, regime_, max_level, true, control_) : Mixture{}) {
    excess += outcome.first == 0 ? chance * exact(outcome.second->rate_at(0)) : 0;
  }
  return excess.sign();
}

bool ExactRisk::is_allowed(Level staff, Level offers) {
  const Rational declines = offers == 0 ? 1 : 1 - exact(acceptance_);
  const Rational odds = exact(acceptance_) / declines;
  spend(2e-7 * real(offers));
  Rough mean{0, 0};
  for_each_count(offers, to_wide(to_number(odds)), power(to_wide(to_number(declines)), offers),
                 [&](Level hires, const Wide& chance) {
                   const Rough& at = rough_excess(staff + hires);
                   mean = {mean.excess + chance * at.excess, mean.size + chance * at.size};
                 });
  if (abs(mean.excess) > 0x1p-26 * mean.size) {
    return mean.excess < 0;
  }
  spend(1e-9 * real(offers) * real(staff + offers) * real(staff + offers));
  const auto count = static_cast<unsigned>(offers);
  Rational excess = 0;
  for_each_count(
      offers, odds, Rational(pow(numerator(declines), count), pow(denominator(declines), count)),
      [&](Level hires, const Rational& chance) { excess += chance * exact_excess(staff + hires); });
  return excess <= 0;
}

const ExactRisk::Mixture& ExactRisk::mixture_at(Level staff) {
  const Level level = std::min(staff, model_.stage(period_, regime_).leaving.calm());
  const auto [known, is_new] = mixtures_.try_emplace(level);
  return is_new ? known->second = mixture_of(model_, period_, regime_, level, false, control_)
                : known->second;
}

// The need is at the end of a piece with the chance by which the rate falls there.
template <class Visitor>
void ExactRisk::for_each_tail(Level staff, const Visitor& visit) {
  for (const auto& [outcome, chance] : mixture_at(staff)) {
    const auto& [survival, shortage] = outcome;
    Rational above = 0;
    for (std::size_t k = shortage->pieces.size(); k-- > 0 && shortage->need > 0;) {
      const Shortage::Piece& piece = shortage->pieces[k];
      visit(chance * (exact(piece.rate) - above),
            Tail::of(staff, survival, shortage->end_of(piece)));
      above = exact(piece.rate);
    }
  }
}

const ExactRisk::Rough& ExactRisk::rough_excess(Level staff) {
  if (const auto known = rough_.find(staff); known != rough_.end()) {
    return known->second;
  }
  Rational whole = -risk_;
  Rough rest{0, 0};
  for_each_tail(staff, [&](const Rational& weight, const Tail& tail) {
    whole += weight * tail.whole;
    if (tail.sign != 0) {
      spend(1e-5 + 2e-9 * real(staff));
      const Wide term = to_wide(to_number(weight)) * rough_sum(staff, tail);
      rest = {rest.excess + tail.sign * term, rest.size + term};
    }
  });
  const Wide rounded = to_wide(to_number(whole));
  return rough_[staff] = {rounded + rest.excess, abs(rounded) + rest.size};
}

const Rational& ExactRisk::exact_excess(Level staff) {
  if (const auto known = exact_.find(staff); known != exact_.end()) {
    return known->second;
  }
  Rational excess = -risk_;
  for_each_tail(staff, [&](const Rational& weight, const Tail& tail) {
    excess += weight * tail.whole;
    if (tail.sign != 0) {
      const double bits = static_cast<double>(msb(denominator(tail.chance)) + 1);
      spend(real(tail.last + 64) * real(staff) * bits * (1e-10 + 1e-12 * bits));
      excess += weight * tail.sign * exact_sum(staff, tail, Reporter(control_, "bounds"));
    }
  });
  return exact_[staff] = excess;
}

void ExactRisk::spend(double seconds) {
  work_.seconds += seconds;
  work_.require("settling a service level that some staff all but exactly achieve",
                "change it slightly", control_);
  Reporter(control_, "bounds")(0);
}

}  // namespace headcount::detail
