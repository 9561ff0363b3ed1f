#include "thinning/kernels.hpp"

#include <algorithm>
#include <cmath>

#include <headcount/detail/rounding.hpp>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "thinning/kernels.cpp"
#include <hwy/foreach_target.h>  // Compiles this file once for each instruction set.

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace headcount::detail::kernels::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;
using Tag = hn::CappedTag<double, 8>;
using Vector = hn::Vec<Tag>;
constexpr std::size_t lanes = hn::MaxLanes(Tag());

/// Independent chains of work, to hide the latency of each.
constexpr std::size_t chains = 4;

// An array of vectors needs its braces: on ARM, GCC cannot build its constructor for each target.
template <std::size_t count>
HWY_INLINE std::array<Vector, count> filled(double value) {
  std::array<Vector, count> result{};
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i) {
    result[i] = hn::Set(Tag(), value);
  }
  return result;
}

template <std::size_t count>
HWY_INLINE void store(const std::array<Vector, count>& vectors, double* out) {
#pragma GCC unroll 8
  for (std::size_t i = 0; i < count; ++i) {
    hn::StoreU(vectors[i], Tag(), out + i * lanes);
  }
}

// Taps that lie a whole vector apart read the same inputs for neighbouring outputs. Taking four
// such taps for eight outputs at once makes 11 loads feed 32 multiply-adds.
template <std::size_t outputs>
HWY_INLINE void correlate_block(const double* f, const double* weights, std::size_t taps,
                                double* out) {
  auto sums = filled<outputs>(negligible);
  for (std::size_t base = 0; base < taps; base += chains * lanes) {
#pragma GCC unroll 1
    for (std::size_t j = base; j < base + lanes; ++j) {
      std::array<Vector, outputs + chains - 1> inputs{};
#pragma GCC unroll 16
      for (std::size_t k = 0; k < inputs.size(); ++k) {
        inputs[k] = hn::LoadU(Tag(), f + j + k * lanes);
      }
#pragma GCC unroll 4
      for (std::size_t tap = 0; tap < chains; ++tap) {
        const Vector weight = hn::Set(Tag(), weights[j + tap * lanes]);
#pragma GCC unroll 8
        for (std::size_t k = 0; k < outputs; ++k) {
          sums[k] = hn::MulAdd(weight, inputs[k + tap], sums[k]);
        }
      }
    }
  }
  store(sums, out);
}

void correlate(const double* f, const double* weights, std::size_t taps, std::size_t count,
               double* out) {
  std::size_t i = 0;
  for (; i + 4 * lanes < count; i += 8 * lanes) {
    correlate_block<8>(f + i, weights, taps, out + i);
  }
  if (i < count) {
    correlate_block<4>(f + i, weights, taps, out + i);
  }
}

void combine(const std::array<Group, group>& columns, const double* f, double* out) {
  for (std::size_t j = 0; j < group; j += chains * lanes) {
    auto sums = filled<chains>(0);
    std::size_t k = 0;
    // The chains before `first` have only zeros left.
#pragma GCC unroll 4
    for (std::size_t first = 0; first < chains; ++first) {
      for (; k < j + (first + 1) * lanes; ++k) {
        const Vector value = hn::Set(Tag(), f[k]);
#pragma GCC unroll 4
        for (std::size_t c = first; c < chains; ++c) {
          sums[c] = hn::MulAdd(hn::LoadU(Tag(), &columns[k][j + c * lanes]), value, sums[c]);
        }
      }
    }
    store(sums, out + j);
  }
}

// All lanes walk the same k, so they share f[k] and the one division of each step.
template <bool tilted>
HWY_INLINE Group means_of(const double* f, std::size_t count, double first, double odds,
                          const Group& trials, const double* tilts) {
  Group means;
  for (std::size_t j = 0; j < group; j += chains * lanes) {
    auto weights = filled<chains>(1);
    auto sums = filled<chains>(0);
    auto totals = filled<chains>(0);
    auto leavers = filled<chains>(first);
#pragma GCC unroll 4
    for (std::size_t c = 0; c < chains; ++c) {
      leavers[c] = hn::Sub(hn::LoadU(Tag(), &trials[j + c * lanes]), leavers[c]);
    }
    double stayers = first;
    for (std::size_t run = 0; run < count; run += run_length) {
      auto run_sums = filled<chains>(0);
      auto run_totals = filled<chains>(0);
      for (std::size_t k = run; k < std::min(count, run + run_length); ++k) {
        const Vector value = hn::Set(Tag(), f[k]);
        const Vector ratio = hn::Set(Tag(), odds / ++stayers);
#pragma GCC unroll 4
        for (std::size_t c = 0; c < chains; ++c) {
          run_sums[c] = hn::MulAdd(weights[c], value, run_sums[c]);
          run_totals[c] = hn::Add(run_totals[c], weights[c]);
          Vector step = hn::Mul(leavers[c], ratio);
          if constexpr (tilted) {
            step = hn::Mul(step, hn::LoadU(Tag(), tilts + j + c * lanes));
          }
          weights[c] = hn::Mul(weights[c], step);
          leavers[c] = hn::Sub(leavers[c], hn::Set(Tag(), 1));
        }
      }
#pragma GCC unroll 4
      for (std::size_t c = 0; c < chains; ++c) {
        sums[c] = hn::Add(sums[c], run_sums[c]);
        totals[c] = hn::Add(totals[c], run_totals[c]);
      }
    }
#pragma GCC unroll 4
    for (std::size_t c = 0; c < chains; ++c) {
      hn::StoreU(hn::Div(sums[c], totals[c]), Tag(), &means[j + c * lanes]);
    }
  }
  return means;
}

Group binomial_means(const double* f, std::size_t count, double first, double odds,
                     const Group& trials) {
  return means_of<false>(f, count, first, odds, trials, nullptr);
}

Group means_at_own_odds(const double* f, std::size_t count, double first, const Group& odds,
                        const Group& trials) {
  return means_of<true>(f, count, first, 1, trials, odds.data());
}

// Like Horner's rule: each node multiplies the sum so far by its factor, and adds its own term
// times the earlier factors. There is no division, and so no special case at a node.
template <bool absolute>
HWY_INLINE void lagrange_sum(const Group& nodes, const Group& terms, double step, double base,
                             std::size_t count, double* out) {
  for (std::size_t i = 0; i < count; i += chains * lanes) {
    auto sums = filled<chains>(0);
    auto products = filled<chains>(1);
    auto places = filled<chains>(step);
#pragma GCC unroll 4
    for (std::size_t c = 0; c < chains; ++c) {
      places[c] = hn::Mul(places[c], hn::Iota(Tag(), static_cast<double>(i + c * lanes)));
    }
    for (std::size_t j = 0; j < group; ++j) {
      const Vector node = hn::Set(Tag(), nodes[j]);
      const Vector term = hn::Set(Tag(), absolute ? std::abs(terms[j]) : terms[j]);
#pragma GCC unroll 4
      for (std::size_t c = 0; c < chains; ++c) {
        const Vector difference = hn::Sub(places[c], node);
        const Vector factor = absolute ? hn::Abs(difference) : difference;
        sums[c] = hn::MulAdd(sums[c], factor, hn::Mul(term, products[c]));
        products[c] = hn::Mul(products[c], factor);
      }
    }
#pragma GCC unroll 4
    for (std::size_t c = 0; c < chains; ++c) {
      sums[c] = hn::Add(sums[c], hn::Set(Tag(), base));
    }
    if (i + chains * lanes <= count) {
      store(sums, out + i);
    } else {
      std::array<double, chains * lanes> last;
      store(sums, last.data());
      std::copy_n(last.begin(), count - i, out + i);
    }
  }
}

void lagrange(const Group& nodes, const Group& terms, double step, double base, std::size_t count,
              double* out) {
  lagrange_sum<false>(nodes, terms, step, base, count, out);
}

void lagrange_absolute(const Group& nodes, const Group& terms, double step, std::size_t count,
                       double* out) {
  lagrange_sum<true>(nodes, terms, step, 0, count, out);
}

void subtract(const double* values, double centre, std::size_t count, double* out) {
  for (std::size_t i = 0; i < count; ++i) {
    out[i] = values[i] - centre;
  }
}

void fill_line(double first, double slope, std::size_t count, double* out) {
  for (int i = 0; i < static_cast<int>(count); ++i) {  // An int converts in SIMD on every target.
    out[i] = first + slope * i;
  }
}

double distance_from_line(const double* values, std::size_t count, double first, double slope,
                          double limit) {
  constexpr std::size_t piece = 256;
  double distance = 0;
  for (std::size_t done = 0; done < count && distance <= limit; done += piece) {
    const std::size_t end = std::min(count, done + piece);
    Vector places = hn::Iota(Tag(), static_cast<double>(done));
    Vector farthest = hn::Set(Tag(), distance);
    std::size_t i = done;
    for (; i + lanes <= end; i += lanes) {
      const Vector line = hn::MulAdd(places, hn::Set(Tag(), slope), hn::Set(Tag(), first));
      farthest = hn::Max(farthest, hn::Abs(hn::Sub(hn::LoadU(Tag(), values + i), line)));
      places = hn::Add(places, hn::Set(Tag(), lanes));
    }
    distance = hn::GetLane(hn::MaxOfLanes(Tag(), farthest));
    for (; i < end; ++i) {
      distance = std::max(distance, std::abs(values[i] - (first + slope * static_cast<double>(i))));
    }
  }
  return distance;
}

std::size_t start_above(const double* values, std::size_t count, double first, double slope,
                        double height) {
  Vector places = hn::Iota(Tag(), first + static_cast<double>(count));
  for (; count >= lanes; count -= lanes) {
    places = hn::Sub(places, hn::Set(Tag(), lanes));
    const Vector sums =
        hn::Add(hn::LoadU(Tag(), values + count - lanes), hn::Mul(places, hn::Set(Tag(), slope)));
    if (!hn::AllTrue(Tag(), hn::Gt(sums, hn::Set(Tag(), height)))) {
      break;
    }
  }
  while (count > 0 &&
         values[count - 1] + slope * (first + static_cast<double>(count - 1)) > height) {
    --count;
  }
  return count;
}

template <bool of_steps>
HWY_INLINE Interval extremes_of(const double* values, std::size_t count) {
  const auto at = [values](std::size_t i) {
    return of_steps ? values[i + 1] - values[i] : values[i];
  };
  Vector low = hn::Set(Tag(), at(0));
  Vector high = low;
  std::size_t i = 0;
  for (; i + lanes <= count; i += lanes) {
    Vector next = hn::LoadU(Tag(), values + i);
    if constexpr (of_steps) {
      next = hn::Sub(hn::LoadU(Tag(), values + i + 1), next);
    }
    low = hn::Min(low, next);
    high = hn::Max(high, next);
  }
  Interval result{hn::GetLane(hn::MinOfLanes(Tag(), low)),
                  hn::GetLane(hn::MaxOfLanes(Tag(), high))};
  for (; i < count; ++i) {
    result = {std::min(result.low, at(i)), std::max(result.high, at(i))};
  }
  return result;
}

Interval extremes(const double* values, std::size_t count) {
  return extremes_of<false>(values, count);
}

Interval extreme_steps(const double* values, std::size_t count) {
  return extremes_of<true>(values, count);
}

std::int64_t target() { return HWY_TARGET; }

}  // namespace headcount::detail::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace headcount::detail::kernels {

HWY_EXPORT(correlate);
HWY_EXPORT(combine);
HWY_EXPORT(binomial_means);
HWY_EXPORT(means_at_own_odds);
HWY_EXPORT(lagrange);
HWY_EXPORT(lagrange_absolute);
HWY_EXPORT(subtract);
HWY_EXPORT(fill_line);
HWY_EXPORT(distance_from_line);
HWY_EXPORT(start_above);
HWY_EXPORT(extremes);
HWY_EXPORT(extreme_steps);
HWY_EXPORT(target);

void correlate(const double* f, const double* weights, std::size_t taps, std::size_t count,
               double* out) {
  HWY_DYNAMIC_DISPATCH(correlate)(f, weights, taps, count, out);
}

void combine(const std::array<Group, group>& columns, const double* f, double* out) {
  HWY_DYNAMIC_DISPATCH(combine)(columns, f, out);
}

Group binomial_means(const double* f, std::size_t count, double first, double odds,
                     const Group& trials) {
  return HWY_DYNAMIC_DISPATCH(binomial_means)(f, count, first, odds, trials);
}

Group means_at_own_odds(const double* f, std::size_t count, double first, const Group& odds,
                        const Group& trials) {
  return HWY_DYNAMIC_DISPATCH(means_at_own_odds)(f, count, first, odds, trials);
}

void lagrange(const Group& nodes, const Group& terms, double step, double base, std::size_t count,
              double* out) {
  HWY_DYNAMIC_DISPATCH(lagrange)(nodes, terms, step, base, count, out);
}

void lagrange_absolute(const Group& nodes, const Group& terms, double step, std::size_t count,
                       double* out) {
  HWY_DYNAMIC_DISPATCH(lagrange_absolute)(nodes, terms, step, count, out);
}

void subtract(const double* values, double centre, std::size_t count, double* out) {
  HWY_DYNAMIC_DISPATCH(subtract)(values, centre, count, out);
}

void fill_line(double first, double slope, std::size_t count, double* out) {
  HWY_DYNAMIC_DISPATCH(fill_line)(first, slope, count, out);
}

double distance_from_line(const double* values, std::size_t count, double first, double slope,
                          double limit) {
  return HWY_DYNAMIC_DISPATCH(distance_from_line)(values, count, first, slope, limit);
}

std::size_t start_above(const double* values, std::size_t count, double first, double slope,
                        double height) {
  return HWY_DYNAMIC_DISPATCH(start_above)(values, count, first, slope, height);
}

Interval extremes(const double* values, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(extremes)(values, count);
}

Interval extreme_steps(const double* values, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(extreme_steps)(values, count);
}

std::int64_t target() { return HWY_DYNAMIC_DISPATCH(target)(); }

}  // namespace headcount::detail::kernels
#endif
