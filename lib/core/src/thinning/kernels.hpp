#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include <headcount/results.hpp>

// The SIMD loops, dispatched at run time. Rounding counts hold with and without fused multiply-add.

namespace headcount::detail::kernels {

/// The number of weights or nodes that the kernels take at a time.
inline constexpr std::size_t group = 32;
using Group = std::array<double, group>;

/// How far past its stated end a kernel may read and write. What it reads there must be finite.
inline constexpr std::size_t padding = 128;

/// out[i] = negligible + the sum over j < taps of weights[j] f[i + j], for i < count. A term goes
/// through at most taps + 1 roundings. The first term keeps repeated calls from decaying into
/// subnormals. `taps` is a multiple of `group`, and `out` may be `f`.
void correlate(const double* f, const double* weights, std::size_t taps, std::size_t count,
               double* out);

/// out[j] = the sum over k <= j of columns[k][j] f[k], with at most `group` roundings for a term.
/// Entries with k > j must be zero.
void combine(const std::array<Group, group>& columns, const double* f, double* out);

/// The number of terms that `binomial_means` adds up before it starts a new partial sum.
inline constexpr std::size_t run_length = 64;

/// For each y in `trials`, the mean of f[k - first] for k from `first` on, with weights in the
/// ratios of Binomial(y, q). `odds` is q / p. Each ratio of neighbours takes 3 roundings.
Group binomial_means(const double* f, std::size_t count, double first, double odds,
                     const Group& trials);

/// The same with other odds for each y, at 4 roundings for a ratio.
Group means_at_own_odds(const double* f, std::size_t count, double first, const Group& odds,
                        const Group& trials);

/// out[i] = base + the sum over j of terms[j] × the product over k != j of (i × step - nodes[k]),
/// for i < count. The differences must be exact. A term then takes at most 2 × group roundings
/// before `base` is added. `out` needs no padding.
void lagrange(const Group& nodes, const Group& terms, double step, double base, std::size_t count,
              double* out);

/// The same with the absolute value of every factor, and no base.
void lagrange_absolute(const Group& nodes, const Group& terms, double step, std::size_t count,
                       double* out);

// The kernels below need no padding.

/// The least and the greatest values[i + 1] - values[i], for i < count. `count` is at least 1.
Interval extreme_steps(const double* values, std::size_t count);

/// out[i] = values[i] - centre.
void subtract(const double* values, double centre, std::size_t count, double* out);

/// out[i] = first + slope × i.
void fill_line(double first, double slope, std::size_t count, double* out);

/// The greatest |values[i] - (first + slope × i)|, or any one of them that is past `limit`.
double distance_from_line(const double* values, std::size_t count, double first, double slope,
                          double limit);

/// The least i from which values[i] + slope × (first + i) is above `height` up to `count`. The
/// product and the sum each round, as they do in plain code.
std::size_t start_above(const double* values, std::size_t count, double first, double slope,
                        double height);

/// The least and the greatest of `count` >= 1 values.
Interval extremes(const double* values, std::size_t count);

/// The Highway target that calls go to.
std::int64_t target();

}  // namespace headcount::detail::kernels
