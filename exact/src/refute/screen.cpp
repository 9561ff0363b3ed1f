#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include <headcount/detail/floating_point.hpp>
#include <headcount/detail/rounding.hpp>
#include <headcount/refute.hpp>
#include <headcount/verdict.hpp>

#include "refute/structure.hpp"

// Judging a Structure in double. A margin only steers, so it needs no error bound.
//
// The plain distance to a breach is a poor guide, since it is zero wherever G is straight, and
// nothing breaks there. So each distance is measured against the downward bends of G that help
// that very breach.

namespace headcount {
namespace detail {
namespace {

constexpr double no_margin = std::numeric_limits<double>::infinity();

/// One period's G, as a guide to how near its decisions are to a breach.
class Nearness {
 public:
  Nearness(const Table<double>& table, const Period& period)
      : fixed_cost_(period.fixed_cost.to_double()),
        acceptance_(period.acceptance.to_double()),
        limit_(index(period.hire_limit.value_or(max_level))),
        concavity_(table.rows.size()) {
    for (const Row<double>& row : table.rows) {
      G_.push_back(row.G);
    }
    for (std::size_t y = 1; y + 1 < G_.size(); ++y) {
      const double bend = 2 * G_[y] - G_[y - 1] - G_[y + 1];
      concavity_[y + 1] = concavity_[y] + (bend > 1e3 * table.error ? bend : 0);
    }
  }

  /// The least that the decisions at two neighbouring levels must lose, to breach `claim`.
  double of_offers(Structure claim) const {
    double margin = no_margin;
    if (concavity_.back() == 0 || claim == Structure::one_ceiling) {
      return margin;
    }
    const Outcomes loss = losses();
    const Outcomes bend = after_offers(concavity_);
    for (std::size_t x = 0; x + 2 < G_.size(); ++x) {
      // A breach makes `fewer` offers at x, and `more` at x + 1.
      std::size_t fewer = claim == Structure::offers_fall ? 1 : 0;
      for (std::size_t more = fewer + 1; more < loss[x + 1].size(); ++more) {
        if (const double help = bend[x + 1][more] - bend[x + 1][fewer]; help > 0) {
          margin = std::min(margin, (loss[x][fewer] + loss[x + 1][more]) / help);
        }
        if (claim != Structure::threshold && loss[x][more] < loss[x][fewer]) {
          fewer = more;
        }
      }
    }
    return margin;
  }

  /// The K that G needs, and a bound on the error of that, given `error` in each value. The largest
  /// failure always has b = 1.
  Bounded<double> needed_fixed_cost(double error) const {
    double needed = 0;
    for (std::size_t x = 1; x < G_.size(); ++x) {
      for (std::size_t a = 1; x + a < G_.size(); ++a) {
        needed =
            std::max(needed, static_cast<double>(a) * (G_[x] - G_[x - 1]) - (G_[x + a] - G_[x]));
      }
    }
    // A term has a + 1 < size differences of two values. It takes four roundings, each of a number
    // below twice the size times the largest value.
    const auto [least, most] = std::minmax_element(G_.begin(), G_.end());
    const double largest = std::max(-*least, *most);
    return {needed, 2 * real(std::ssize(G_)) * (error + 8 * roundoff * largest)};
  }

 private:
  /// A value for each level x, and then for each number of offers a.
  using Outcomes = std::vector<std::vector<double>>;

  /// E f(x + Binomial(a, r)), from de Casteljau's triangle.
  Outcomes after_offers(std::vector<double> f) const {
    Outcomes all(f.size());
    for (std::size_t a = 0; a <= limit_ && !f.empty(); ++a, f.pop_back()) {
      for (std::size_t x = 0; x < f.size(); ++x) {
        all[x].reserve(std::min(limit_, all.size()) + 1);
        all[x].push_back(f[x]);
        f[x] += x + 1 < f.size() ? acceptance_ * (f[x + 1] - f[x]) : 0;
      }
    }
    return all;
  }

  /// What each choice costs above the best at its level.
  Outcomes losses() const {
    Outcomes all = after_offers(G_);
    for (std::vector<double>& costs : all) {
      costs.front() -= fixed_cost_;
      const double best = *std::min_element(costs.begin(), costs.end());
      for (double& cost : costs) {
        cost -= best;
      }
    }
    return all;
  }

  double fixed_cost_;
  double acceptance_;
  std::size_t limit_;
  std::vector<double> G_;
  std::vector<double> concavity_;  ///< The downward bends of G below each level, added up.
};

/// What the error bounds of double prove of a claim.
struct Screening {
  Verdict verdict = Verdict::holds;
  double margin = no_margin;
  bool suspect = false;  ///< Whether the rounded decisions breach the claim, proved or not.

  void add(Verdict of_period, double its_margin) {
    verdict = verdict == Verdict::fails || of_period == Verdict::holds ? verdict : of_period;
    margin = std::min(margin, its_margin);
  }
};

/// The highest level that counts as near the need.
Level near_top(const Instance& instance) { return 3 * translate(instance).peak_need() + 4; }

Screening screen_offers(const Instance& instance, Structure claim) {
  // The policy covers every level. Only the margin is confined to those near the need.
  const auto pass = solve_with_tables(instance, near_top(instance), Double{}, {});
  Screening result;
  for (std::size_t k = 0; k < pass.tables.size(); ++k) {
    const std::size_t t = pass.tables[k].period;
    const bool doubtful = std::count(pass.doubtful.begin(), pass.doubtful.end(), t) > 0;
    const bool breaks =
        offers_breach(claim, instance.period(t).hire_limit, t, pass.policy[k]).has_value();
    result.suspect = result.suspect || breaks;
    result.add(doubtful ? Verdict::undecided
               : breaks ? Verdict::fails
                        : Verdict::holds,
               Nearness(pass.tables[k], instance.period(t)).of_offers(claim));
  }
  return result;
}

Screening screen_convexity(const Instance& instance, Level top) {
  // One hire to come can make G need nearly all of K, and no more. So the last of that counts
  // little.
  constexpr double slack = 0.05;
  Screening result;
  for (const Table<double>& table : tabulate_all(instance, {0, top}, Double{})) {
    const Period& period = instance.period(table.period);
    const double K = period.fixed_cost.to_double();
    const auto [needed, error] = Nearness(table, period).needed_fixed_cost(table.error);
    const double doubt = error + 4 * roundoff * (K + needed) + std::numeric_limits<double>::min();
    result.add(std::abs(K - needed) <= doubt ? Verdict::undecided
               : needed < K                  ? Verdict::holds
                                             : Verdict::fails,
               needed > error ? std::max(K - needed, 0.0) / needed + slack : no_margin);
  }
  return result;
}

Screening screen(const Instance& instance, Structure claim) {
  const DefaultFloatingPoint floating_point;
  try {
    if (claim != Structure::k_convex) {
      return screen_offers(instance, claim);
    }
    if (instance.repeat_from()) {  // Its level bound costs a dozen solves.
      if (const Screening glance = screen_convexity(instance, near_top(instance));
          glance.verdict != Verdict::fails) {
        return glance;
      }
    }
    return screen_convexity(instance, checked_top(instance, {}));
  } catch (const LimitError&) {
    return {Verdict::undecided};  // Double cannot tell, but exact arithmetic may.
  }
}

}  // namespace
}  // namespace detail

Trial try_claim(const Instance& instance, Structure claim, const Control& control) {
  const auto [verdict, margin, suspect] = detail::screen(instance, claim);
  if (verdict != Verdict::undecided) {
    return {verdict == Verdict::holds, margin};
  }
  // A tie has no margin to lose, and would hold the search where it is slowest.
  const bool passed_over = instance.repeat_from() && !suspect;
  return {passed_over || !find_breach(instance, claim, control), detail::no_margin};
}

Refutation refute(Structure claim, const RefuteOptions& options, const Control& control) {
  const Control quiet{.force = control.force};
  const auto judge = [&](const Instance& instance) { return try_claim(instance, claim, quiet); };
  Refutation result = refute(judge, options, control);
  if (result.instance) {
    result.witness = find_breach(*result.instance, claim, control);
    if (!result.witness) {
      throw Error("exact arithmetic does not confirm a breach, which is a fault in headcount");
    }
  }
  return result;
}

}  // namespace headcount
