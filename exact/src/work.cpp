#include "work.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include <headcount/detail/chain.hpp>
#include <headcount/detail/rounding.hpp>

// The constants are nanoseconds, fitted to GMP 6 on a current x86-64 core.

namespace headcount::detail {
namespace {

constexpr double nanosecond = 1e-9;

double limbs(double bits) { return bits / 64 + 1; }

double bytes_each(double bits) { return 8 * limbs(bits) + 48; }

double triangle_cells(double levels, const Rational& survival) {
  return denominator(survival) == 1 ? 0 : levels * levels / 2;
}

/// The bits that thinning adds to the shared denominator.
double growth(double levels, const Rational& survival) {
  return levels * bit_count(denominator(survival) - 1);
}

/// GMP multiplies by the schoolbook up to some dozens of limbs, and faster from there.
double product_time(double larger_bits, double smaller_bits) {
  const double smaller = limbs(smaller_bits);
  return limbs(larger_bits) * std::min(smaller, 6 * std::pow(smaller, 0.45)) * 0.5;
}

double rows(const Step& step, Wanted wanted) {
  return wanted.tabulates(step.period) ? real(wanted.levels.to - wanted.levels.from + 1) : 0;
}

/// The expectation over who stays, and then over who accepts. `bits` grows by what they add.
Work stage_work(const Leaving& leaving, const Choices& choices, const Step& step, double& bits) {
  const double levels = real(step.top + 1);
  Work work;
  Integer whole = 1;
  Integer strained_whole = 1;
  double strained = 0;
  for (const Scenario& scenario : leaving) {
    const Rational survival = to_rational(scenario.survival);
    const Work thinning = exact_thinning_work(levels, bits, survival);
    work = {work.seconds + thinning.seconds, std::max(work.bytes, thinning.bytes)};
    whole = lcm(whole, denominator(survival));
    if (scenario.workload) {
      const Rational strain = to_rational(scenario.workload->strain);
      strained = std::min(levels, real(scenario.calm()));
      strained_whole = lcm(strained_whole, denominator(strain));
      const double weight_bits = growth(strained, strain) / 3;
      work.seconds += strained * strained / 2 *
                      (200 + product_time(bits + weight_bits, weight_bits)) * nanosecond;
    }
  }
  bits += levels * bit_count(whole - 1) + strained * bit_count(strained_whole - 1);

  if (choices.acceptance) {
    const double offers = std::min(levels, real(choices.most_offers()));
    const double added = growth(offers, to_rational(*choices.acceptance));
    work.seconds +=
        offers * (levels - offers / 3) * (30 + 1.2 * limbs(bits + added / 2)) * nanosecond;
    bits += added;
  }
  work.bytes = std::max(work.bytes, 2 * levels * bytes_each(bits));
  return work;
}

/// That in each regime, and for the cost that falls due later. The regimes mostly share a
/// denominator, and so do the delayed costs with all that follows.
Work period_work(const Model& model, const Step& step, double& bits) {
  Work work;
  const auto add_span = [&](const Model::Span& span, bool decides, double& grown) {
    const double before = grown;
    for (std::size_t i = 0; i < span.size(); ++i) {
      double own = before;
      const Work stage =
          stage_work(span[i], decides ? model.stage(step.period, i).choices : Choices{}, step, own);
      const double blend = model.is_direct() ? 0
                                             : real(step.top) * static_cast<double>(span.size()) *
                                                   (300 + 6 * limbs(before));
      work.seconds += stage.seconds + blend * nanosecond;
      work.bytes = std::max(
          work.bytes, stage.bytes * (model.is_direct() ? 1 : 2 * static_cast<double>(span.size())));
      grown = std::max(grown, own + bit_count(denominator(to_rational(model.switching[i][0])) - 1));
    }
  };
  if (model.lead_time > 0 && model.after(step.period, model.lead_time)) {
    double delayed = 64;
    for (const Model::Span& span :
         model.spans(model.after(step.period).value_or(1), model.lead_time)) {
      add_span(span, false, delayed);
    }
    bits = std::max(bits, delayed);
  }
  add_span(model.spans(step.period, 1).front(), true, bits);
  return work;
}

/// A policy's linear system, whose entries have `bits` bits, and whose solution has `levels` times
/// more.
Work system_work(double levels, double bits) {
  const double digit = std::min(bits, 2048.0);
  const double length = levels * bits / 2;
  const double products = levels * levels * (levels / 3 + 4 * length / digit);
  const double time = products * (30 + product_time(bits, digit)) +
                      12 * limbs(length) * limbs(length) +
                      levels * 400 * product_time(length, length);
  return {time * nanosecond, 4 * levels * levels * bytes_each(bits)};
}

/// One sweep, from a terminal cost of `bits` bits, which it adds to.
Work sweep_work(const Model& model, const Steps& steps, Wanted wanted, double& bits) {
  const double discount_bits = bit_count(denominator(to_rational(model.discount)) - 1);
  Work total;
  double largest_price_bits = 0;
  double table_bytes = 0;
  std::array<Number, 5> later;
  for (const Step& step : steps) {
    const auto& [own, leaving, choices] = model.stage(step.period);
    const std::array prices{choices.fixed_cost, choices.hire_cost, own.salary, own.penalty,
                            own.charged.rate_at(own.charged.end() - 1)};
    for (std::size_t i = 0; i < prices.size(); ++i) {
      if (prices[i] != later[i]) {
        const Rational value = to_rational(prices[i]);
        bits += bit_count(denominator(value) - 1);
        largest_price_bits = std::max(largest_price_bits, bit_count(numerator(value)));
      }
    }
    later = prices;
    bits += discount_bits;

    const Rational survival = to_rational(leaving[0].survival);
    double size = bits + largest_price_bits;
    const Work thinning = period_work(model, step, size);
    bits = size - largest_price_bits;
    total = {total.seconds + thinning.seconds, std::max(total.bytes, thinning.bytes)};
    if (const double count = rows(step, wanted) * static_cast<double>(model.regimes()); count > 0) {
      // Reducing a fraction costs some dozens of products.
      total.seconds += exact_thinning_work(real(wanted.levels.to + 1), 64, survival).seconds +
                       count * (1500 + 40 * product_time(size, size)) * nanosecond;
      table_bytes += count * 6 * bytes_each(size);
    }
  }
  return {total.seconds, total.bytes + table_bytes};
}

/// The same for a whole pass.
Work pass_work(const Model& model, const Steps& steps, Wanted wanted, double& bits) {
  if (!model.repeat_from) {
    return sweep_work(model, steps, wanted, bits);
  }
  // The system takes a sweep for each level, and two more check and use its solution.
  const double levels = static_cast<double>(model.regimes()) * real(steps.front().top + 1);
  const Steps cycle(steps.begin(),
                    steps.begin() + static_cast<std::ptrdiff_t>(model.shortest_cycle()));
  const Work column = sweep_work(model, cycle, {}, bits);
  const Work system = system_work(levels, bits);
  bits *= levels / 2;
  const Work last = sweep_work(model, steps, wanted, bits);
  // Double cannot find the policy to start from if the chain splits, and each other takes a round.
  const double rounds = may_split(model) ? 16 : 1;
  return {rounds * (levels * column.seconds + system.seconds + 2 * last.seconds),
          system.bytes + last.bytes};
}

}  // namespace

double bit_count(const Integer& value) {
  return value == 0 ? 0 : static_cast<double>(mpz_sizeinbase(value.backend().data(), 2));
}

void require_affordable(const Work& work, std::string_view arithmetic, const Control& control) {
  work.require(fmt::format("{} arithmetic", arithmetic), "use certified or double arithmetic",
               control);
}

Work exact_thinning_work(double levels, double bits, const Rational& survival) {
  const double added = growth(levels, survival);
  const double size = bits + added;
  const double time = triangle_cells(levels, survival) * (4 + 0.35 * limbs(size)) +
                      levels * (150 + 3 * limbs(size) + 3 * product_time(size, added));
  // The triangle's digits take twice the room of the numbers, which it pads by up to 32 limbs.
  const double bytes =
      denominator(survival) == 1 ? 2 * bytes_each(size) : 3.5 * bytes_each(size) + 256;
  return {time * nanosecond, levels * bytes};
}

Work exact_work(const Model& model, const Steps& steps, Wanted wanted) {
  double bits = 64;
  return pass_work(model, steps, wanted, bits);
}

double exact_bits(const Model& model, const Steps& steps) {
  double bits = 64;
  pass_work(model, steps, {}, bits);
  return bits;
}

}  // namespace headcount::detail
