#include "mpfr/thinning.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <vector>

#include <headcount/detail/rounding.hpp>
#include <headcount/detail/search.hpp>

#include "mpfr/block_thinning.hpp"

// Each level takes the first of four methods that gives it the relative accuracy: a line, a block
// in fixed point, a tilted block, or a sum in floating point.

namespace headcount::detail::mp {
namespace {

struct Exponents {
  Exponent least;
  Exponent greatest;
};

/// Of the values in a range, unless one is zero.
std::optional<Exponents> exponents_of(std::span<const Real> values) {
  if (std::any_of(values.begin(), values.end(), is_zero)) {
    return std::nullopt;
  }
  Exponents result{exponent(values.front()), exponent(values.front())};
  for (const Real& value : values) {
    result = {std::min(result.least, exponent(value)), std::max(result.greatest, exponent(value))};
  }
  return result;
}

template <class Value>
std::span<Value> slice(std::span<Value> values, LevelRange range, Level first = 0) {
  return values.subspan(index(range.from - first), index(range.to - range.from + 1));
}

// A block's own row takes as long as the sums of some hundred levels, and a wider block has more
// halves.
Level block_width(const Law& law, Level first, const Precision& precision) {
  const LevelRange band = law.band(first, precision.accuracy);
  return static_cast<Level>(std::bit_ceil(index(std::max<Level>(512, 2 * (band.to - band.from)))));
}

class Thinner {
 public:
  Thinner(Operand& f, const Rational& survival, LevelRange levels, std::span<Real> out,
          const Reporter& report)
      : f_(f),
        survival_(survival),
        law_(f.precision()(survival / (1 - survival))),
        accuracy_(f.precision().accuracy),
        levels_(levels),
        out_(out),
        report_(report) {}

  void run() {
    const std::vector<Chord>& stretches = f_.stretches();
    const LevelRange means{law_.mode(levels_.from) - 2, law_.mode(levels_.to) + 2};
    auto chord = std::partition_point(stretches.begin(), stretches.end(), [&](const Chord& each) {
      return each.range.to < means.from;
    });
    Level next = levels_.from;
    for (; chord != stretches.end() && chord->range.from <= means.to; ++chord) {
      if (const LevelRange line = served_by(*chord, next); line.from <= line.to) {
        thin_curve({next, line.from - 1});
        chord->draw(survival_, line, out(line));
        next = line.to + 1;
      }
    }
    thin_curve({next, levels_.to});
  }

 private:
  struct Tilt {
    double slope;
    Real theta;
    Law law;
  };

  /// How far below the scale of a block its values may be.
  static constexpr Exponent headroom = 64;

  std::span<Real> out(LevelRange levels) const { return slice(out_, levels, levels_.from); }

  void report(Level y) const {
    report_(real(y - levels_.from) / real(levels_.to + 1 - levels_.from));
  }

  // Thinning takes a line to its value at q y. Off the chord's range, f and the line differ by at
  // most 2 + levels times the ceiling. The tails make that 2^-(accuracy + 4) of the chord's least.
  LevelRange served_by(const Chord& chord, Level first) const {
    const auto spread = static_cast<Exponent>(std::bit_width(f_.values().size() + 1));
    const Exponent tail = accuracy_ + 5 + spread + f_.ceiling() - exponent(chord.lowest);
    const Level from = bisect({first, levels_.to + 1},
                              [&](Level y) { return law_.band(y, tail).from >= chord.range.from; });
    // Downwards, since the last level must be one at which the test held.
    const Level to = -bisect({-levels_.to, 1 - from},
                             [&](Level y) { return law_.band(-y, tail).to <= chord.range.to; });
    return {from, to};
  }

  void thin_curve(LevelRange levels) {
    constexpr Level fewest_for_a_block = 4;
    constexpr auto lowest_for_a_block = static_cast<Level>(FixedPoint::tile);
    for (Level y = levels.from; y <= levels.to;) {
      if (levels.to - y + 1 < fewest_for_a_block || levels.to < lowest_for_a_block) {
        sum_terms(y++);
        continue;
      }
      report(y);
      const LevelRange block{y, std::min(levels.to, y + block_width(law_, y, f_.precision()) - 1)};
      if (thin_block(block)) {
        y = block.to + 1;
      } else {
        y = thin_tilted(block) + 1;
      }
    }
  }

  // A result is above 2^(least - 2), where `least` is the least exponent on the bands. Both the
  // block's error and all that lies past the wider bands are 2^-(accuracy + 6) of that.
  bool thin_block(LevelRange levels) {
    const auto near = exponents_of(slice(f_.values(), law_.band(levels, 1)));
    if (!near) {
      return false;
    }
    const LevelRange support = law_.band(levels, accuracy_ + 8 + f_.ceiling() - near->least);
    const std::span<const Real> values = slice(f_.values(), support);
    Exponent scale = near->greatest;
    for (auto value = values.begin(); value != values.end() && scale <= near->least + headroom;
         ++value) {
      scale = is_zero(*value) ? scale : std::max(scale, exponent(*value));
    }
    if (scale > near->least + headroom) {
      return false;
    }
    const Exponent bits = accuracy_ + 8 + scale - near->least;
    if (!blocks_ || !blocks_->suits(bits, levels.to)) {
      blocks_.emplace(law_, bits, levels.to);
    }
    blocks_->thin(values, support.from, scale, levels, out(levels));
    return true;
  }

  // In a far tail, f falls too fast for fixed point. But for any θ = 2^slope, thinning f is
  // thinning f(k) θ^-k with θ times the odds, and multiplying by (p + q θ)^y. The slope of f where
  // its terms are largest makes the tilted f flat there, and puts the tilted law there.
  //
  // Gives the last level done.
  Level thin_tilted(LevelRange most) {
    const std::optional<Tilt> first = tilt_for(most.from);
    const LevelRange levels{most.from,
                            std::min(most.to, most.from + tilted_width(first, most.from) - 1)};
    const std::optional<Tilt> tilt = tilt_for((levels.from + levels.to) / 2);
    if (!tilt || !thin_tilted(*tilt, levels)) {
      for (Level y = levels.from; y <= levels.to; ++y) {
        sum_terms(y);
      }
    }
    return levels.to;
  }

  /// Nothing, where powers of θ would not be safe.
  std::optional<Tilt> tilt_for(Level y) {
    const double slope = f_.envelope().slope_at_peak(law_, y);
    if (std::abs(slope) * real(std::ssize(f_.values())) > real(safe_exponent() / 4)) {
      return std::nullopt;
    }
    Real theta = f_.precision()(Rational(slope));
    mpfr_exp2(theta.get(), theta.get(), MPFR_RNDN);
    return Tilt{slope, theta, Law(law_.odds() * theta)};
  }

  /// Six deviations from the middle, a tilted result has fallen by about half the headroom.
  static Level tilted_width(const std::optional<Tilt>& tilt, Level y) {
    const double width = tilt ? 12 * tilt->law.deviation(y) / tilt->law.stay() : 0;
    return std::max<Level>(32, static_cast<Level>(std::min(width, real(y) / 2)));
  }

  // Tilting adds fewer than 12 (y + 1) roundings.
  bool thin_tilted(const Tilt& tilt, LevelRange levels) {
    const Exponent bits = accuracy_ + 6 + headroom;
    const LevelRange support = tilt.law.band(levels, bits);
    const Exponent scale = f_.envelope().height(tilt.slope, support.from);
    if (std::abs(scale) > safe_exponent() / 4) {
      return false;
    }
    const Real one = f_.precision()(Rational(1));
    const Real inverse = one / tilt.theta;
    std::vector<Real> values;
    values.reserve(index(support.to - support.from + 1));
    Real factor = one;
    for (const Real& value : slice(f_.values(), support)) {
      values.push_back(value * factor);
      multiply(factor, factor, inverse);
    }
    BlockThinning(tilt.law, bits, levels.to).thin(values, support.from, scale, levels, out(levels));

    const Real growth = (one + tilt.law.odds()) / (one + law_.odds());
    factor = power(growth, levels.from) * power(inverse, support.from);
    for (Level y = levels.from; y <= levels.to; ++y) {
      // The block and the tails err by 2^(scale - bits) each.
      Real& result = out_[index(y - levels_.from)];
      if (is_zero(result) || exponent(result) < scale - headroom) {
        sum_terms(y);
      } else {
        multiply(result, result, factor);
      }
      multiply(factor, factor, growth);
    }
    return true;
  }

  static Real power(Real base, Level count) {
    mpfr_pow_ui(base.get(), base.get(), static_cast<unsigned long>(count), MPFR_RNDN);
    return base;
  }

  void sum_terms(Level y) {
    if (y % 64 == 63) {
      report(y);
    }
    assign(out_[index(y - levels_.from)],
           law_.mean(f_.values().first(index(y + 1)), f_.ceiling(), accuracy_));
  }

  Operand& f_;
  const Rational& survival_;
  Law law_;
  Exponent accuracy_;
  LevelRange levels_;
  std::span<Real> out_;
  const Reporter& report_;
  std::optional<BlockThinning> blocks_;
};

}  // namespace

void thin(Operand& f, const Rational& survival, LevelRange levels, std::span<Real> out,
          const Reporter& report) {
  // With no chance in it, or nothing but zeros so far, a result is one of the values.
  const bool is_random = denominator(survival) != 1;
  const Level first_sum =
      std::clamp(is_random ? f.first_positive() : levels.to + 1, levels.from, levels.to + 1);
  const bool all_stay = survival == 1;
  for (Level y = levels.from; y < first_sum; ++y) {
    assign(out[index(y - levels.from)], f.values()[all_stay ? index(y) : 0]);
  }
  if (first_sum <= levels.to) {
    Thinner(f, survival, {first_sum, levels.to}, out.subspan(index(first_sum - levels.from)),
            report)
        .run();
  }
}

void thin(Operand& f, const Leaving& leaving, LevelRange levels, std::span<Real> out,
          const Reporter& report) {
  // Under strain, each level has its own survival.
  const auto thin_under = [&](std::size_t j, std::span<Real> results) {
    const Scenario& scenario = leaving[j];
    const Reporter part = report.part(j, leaving.size());
    const Level calm = std::clamp(scenario.calm(), levels.from, levels.to + 1);
    const std::size_t strained = index(calm - levels.from);
    for (Level y = levels.from; y < calm; ++y) {
      thin(f, 1 - scenario.turnover_at(y), {y, y}, slice(results, {y, y}, levels.from),
           part.part(0, 2).part(index(y - levels.from), strained));
    }
    thin(f, to_rational(scenario.survival), {calm, levels.to}, results.subspan(strained),
         strained > 0 ? part.part(1, 2) : part);
  };
  thin_under(0, out);
  if (leaving.size() == 1) {
    return;
  }
  const Real first = f.precision()(leaving[0].probability);
  for (Real& value : out) {
    multiply(value, value, first);
  }
  std::vector<Real> terms(out.size(), f.precision().zero());
  for (std::size_t j = 1; j < leaving.size(); ++j) {
    thin_under(j, terms);
    const Real probability = f.precision()(leaving[j].probability);
    for (std::size_t i = 0; i < out.size(); ++i) {
      multiply(terms[i], terms[i], probability);
      add(out[i], out[i], terms[i]);
    }
  }
}

}  // namespace headcount::detail::mp
