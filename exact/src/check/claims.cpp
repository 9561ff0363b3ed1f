#include "claims.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <iterator>
#include <thread>
#include <utility>

#include <headcount/detail/parallel.hpp>
#include <headcount/detail/progress.hpp>
#include <headcount/detail/rounding.hpp>

#include "../integer_thinning.hpp"
#include "shortage.hpp"
#include "whole_function.hpp"

namespace headcount::detail {
namespace {

/// slope × y, on the levels of `like`.
Fractions line_like(const Fractions& like, const Rational& slope) {
  Fractions line{{}, denominator(slope)};
  for (std::size_t y = 0; y < like.numerators.size(); ++y) {
    line.numerators.push_back(numerator(slope) * y);
  }
  return line;
}

/// The s of Lemma 3(d), and G(S) + K.
struct Thresholds {
  std::size_t s = 0;
  Integer hiring_cost;

  /// The denominator of G must be a multiple of that of K.
  Thresholds(const Fractions& G, const Rational& K)
      : hiring_cost(*std::min_element(G.numerators.begin(), G.numerators.end()) + G.in_units(K)) {
    while (G.numerators[s] > hiring_cost) {
      ++s;
    }
  }
};

/// The first x at which G does not fall below s, or from which it falls by over K from s on.
std::optional<LevelWitness> threshold_mismatch(const Fractions& G, const WholeFunction& whole_G,
                                               const Rational& K, std::size_t s) {
  for (std::size_t x = 0; x < s; ++x) {
    if (G.numerators[x] <= G.numerators[x + 1]) {
      return LevelWitness{static_cast<Level>(x), G[x + 1] - G[x]};
    }
  }
  // From s on, falling by over K is hiring, which the shape check finds.
  if (const auto hire = whole_G.not_s_S(K, static_cast<Level>(s))) {
    return LevelWitness{hire->x, hire->amount};
  }
  return std::nullopt;
}

/// The first x at which C is not the appendix's G(S) + K - c x below s, and G(x) - c x from s on.
std::optional<LevelWitness> case_form_mismatch(Fractions G, const Fractions& C, const Rational& c,
                                               const Thresholds& thresholds) {
  std::fill_n(G.numerators.begin(), thresholds.s, thresholds.hiring_cost);
  const Fractions gap = (std::move(G) + line_like(C, -c)) * -1 + C;
  for (std::size_t x = 0; x < gap.numerators.size(); ++x) {
    if (gap.numerators[x] != 0) {
      return LevelWitness{static_cast<Level>(x), abs(gap[x])};
    }
  }
  return std::nullopt;
}

/// The last t with K_t < α K_{t+1}, or 0. Theorem 1 covers later periods.
std::size_t last_rise(const Instance& instance) {
  const Rational discount = to_rational(instance.discount());
  const auto K = [&](std::size_t t) { return to_rational(instance.period(t).fixed_cost); };
  std::size_t t = instance.horizon() - 1;
  while (t > 0 && K(t) >= discount * K(t + 1)) {
    --t;
  }
  return t;
}

/// Judges one period. Its groups of claims do not depend on one another.
class Judge {
 public:
  Judge(const Instance& instance, const std::vector<FractionTable>& tables, std::size_t t,
        std::size_t last_rise, const Control& control)
      : instance_(instance),
        tables_(tables),
        t_(t),
        last_rise_(last_rise),
        control_(control),
        period_(instance.period(t)),
        table_(tables[t - 1]),
        top_(std::ssize(table_.G.numerators) - 1) {}

  static constexpr std::size_t groups = 3;

  std::vector<Claim> run(std::size_t group) && {
    constexpr std::array<void (Judge::*)(), groups> judges{
        &Judge::judge_shortage, &Judge::judge_future, &Judge::judge_policy};
    (this->*judges.at(group))();
    return std::move(claims_);
  }

 private:
  template <class Witness>
  void record(const char* name, const char* source, std::string statement, bool hypothesis_met,
              std::optional<Witness> witness) {
    claims_.push_back({name, source, std::move(statement), t_, {0, top_}, hypothesis_met});
    if (witness) {
      claims_.back().witness = std::move(*witness);
    }
  }

  /// c y + L(y).
  Fractions own_cost() const {
    return table_.L + line_like(table_.L, to_rational(period_.hire_cost));
  }

  /// The claims that ask nothing of K.
  void judge_shortage() {
    const Level need = period_.required_staff;
    const WholeFunction L(table_.L);
    record("sum_convex", "Lemma 1", "c y + L_t(y) is convex", true,
           WholeFunction(own_cost()).not_convex());
    record("g_convex", "Lemma 2", "g_t is convex", true, WholeFunction(table_.g).not_convex());
    record("L_convex", "Lemma 2", "L_t is convex", true, L.not_convex());
    record("L_0_convex", "Lemma 3(a)", "L_t is 0-convex", true, L.not_k_convex(0));
    record("forward_difference", "Proposition 1", "g_t has its forward difference", true,
           forward_difference_mismatch(table_.g, need, to_rational(period_.survival)));

    const Rational survival = cycle_survival(instance_, t_);
    Fractions cycle = shortages(need, top_);
    thin_in_place(cycle, survival, Reporter(control_, "check"));
    const std::string subject = fmt::format("g of the cycle max(1, t-{})..t", longest_cycle - 1);
    record("cycle_forward_difference", "Proposition 1", subject + " has its forward difference",
           true, forward_difference_mismatch(cycle, need, survival));
    record("thinning_convex", "Appendix A", subject + " is convex", true,
           WholeFunction(cycle).not_convex());
  }

  /// The steps that carry the convexity of C_{t+1} back to G_t.
  void judge_future() {
    if (t_ == instance_.horizon()) {
      return;
    }
    const bool met = t_ + 1 > last_rise_;
    const Rational K = to_rational(instance_.period(t_ + 1).fixed_cost);
    const Rational discount = to_rational(instance_.discount());
    record("sum_k_convex", "Lemma 3(b)", "G_t is (discount K_t+1)-convex", met,
           WholeFunction(table_.G).not_k_convex(discount * K));
    record("thinning_k_convex", "Lemmas 3(c), 4", "E C_t+1(stayers) is K_t+1-convex", met,
           WholeFunction((table_.G + own_cost() * -1) * (1 / discount)).not_k_convex(K));
    record("binomial_k_convex", "Lemma 5", "C_t+1 is Binomial-K_t+1-convex at the survival q_t",
           met, WholeFunction(tables_[t_].C).not_binomial_k_convex(K, period_.survival, control_));
  }

  void judge_policy() {
    const bool met = t_ > last_rise_;
    const Rational K = to_rational(period_.fixed_cost);
    Fractions G = table_.G;
    G.expand_to(lcm(G.denominator, denominator(K)));
    const WholeFunction whole_G(G);
    const Thresholds thresholds(G, K);
    record("thresholds", "Lemma 3(d)", "G_t falls below s, and by at most K_t from s on", met,
           threshold_mismatch(G, whole_G, K, thresholds.s));
    record("G_k_convex", "Theorem 1", "G_t is K_t-convex", met, whole_G.not_k_convex(K));
    record("C_k_convex", "Theorem 1", "C_t is K_t-convex", met,
           WholeFunction(table_.C).not_k_convex(K));
    record("s_S_policy", "Theorem 1", "the optimal decisions are (s, S)", met, whole_G.not_s_S(K));
    record("C_case_form", "Appendix B", "C_t + c x is G_t(S) + K_t below s, and G_t from s on", met,
           case_form_mismatch(std::move(G), table_.C, to_rational(period_.hire_cost), thresholds));
  }

  const Instance& instance_;
  const std::vector<FractionTable>& tables_;
  std::size_t t_;
  std::size_t last_rise_;
  const Control& control_;
  const Period& period_;
  const FractionTable& table_;
  Level top_;
  std::vector<Claim> claims_;
};

}  // namespace

Rational cycle_survival(const Instance& instance, std::size_t t) {
  Rational survival = 1;
  for (std::size_t k = t > longest_cycle ? t - longest_cycle + 1 : 1; k <= t; ++k) {
    survival *= to_rational(instance.period(k).survival);
  }
  return survival;
}

std::vector<Claim> judge_claims(const Instance& instance, const std::vector<FractionTable>& tables,
                                const Control& control, unsigned threads) {
  std::vector<std::vector<Claim>> groups(instance.horizon() * Judge::groups);
  std::atomic<std::size_t> finished = 0;
  std::atomic<bool> cancelled = false;
  // The caller's callback stays on its own thread, and hears only how many groups are done.
  const auto carry_on = [&, caller = std::this_thread::get_id()](const Progress&) {
    if (control.progress && !cancelled && std::this_thread::get_id() == caller) {
      cancelled = !control.progress(
          {"check", static_cast<double>(finished) / static_cast<double>(groups.size())});
    }
    return !cancelled;
  };
  const Control inner{carry_on, control.force};
  const std::size_t rise = last_rise(instance);
  parallel_for(groups.size(), threads, [&](std::size_t i) {
    Reporter(inner, "check")(0);
    groups[i] = Judge(instance, tables, i / Judge::groups + 1, rise, inner).run(i % Judge::groups);
    ++finished;
  });
  Reporter(control, "check")(1);

  std::vector<Claim> claims;
  for (std::vector<Claim>& group : groups) {
    std::move(group.begin(), group.end(), std::back_inserter(claims));
  }
  return claims;
}

}  // namespace headcount::detail
