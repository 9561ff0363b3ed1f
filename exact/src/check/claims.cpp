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
#include "refute/structure.hpp"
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

/// What of the paper applies to a plan.
struct Coverage {
  std::size_t last_obstacle;  ///< Theorem 1 covers the periods after this one.
  bool extended;
  bool cycles_are_binomial;  ///< Whether thinning twice is thinning by the product.

  explicit Coverage(const Model& model)
      : last_obstacle(model.k_convex_from() - 1),
        extended(!model.is_plain() || model.repeat_from),
        cycles_are_binomial(
            model.is_direct() &&
            std::ranges::all_of(model.stages, &Leaving::is_plain_thinning, &Stage::leaving)) {}
};

/// The higher level of a breach, beside the offers that the lower one would lead to expect.
std::optional<ShapeWitness> as_shape(const std::optional<Breach>& breach) {
  if (!breach) {
    return std::nullopt;
  }
  const Level x = breach->levels.back();
  const Level made = breach->offers.back();
  const Level expected =
      std::max<Level>(breach->offers.front() - (breach->claim == Structure::s_S ? 1 : 0), 0);
  return ShapeWitness{x, x + made, x + expected, std::abs(made - expected)};
}

/// Judges one stage. Its groups of claims do not depend on one another.
class Judge {
 public:
  Judge(const Model& model, const std::vector<FractionTable>& tables, const Policy& policy,
        std::size_t k, const Coverage& coverage, const Control& control)
      : model_(model),
        tables_(tables),
        policy_(policy),
        t_(k / model.regimes() + 1),
        regime_(k % model.regimes()),
        next_(model.after(t_).value_or(0)),
        coverage_(coverage),
        control_(control),
        stage_(model.stages[k]),
        table_(tables[k]),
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
    claims_.push_back(
        {name, source, std::move(statement), t_, {0, top_}, hypothesis_met, {}, regime_});
    if (witness) {
      claims_.back().witness = std::move(*witness);
    }
  }

  /// c y + α^lead L(y).
  Fractions own_cost() const {
    return table_.L * model_.discount_over(model_.lead_time) +
           line_like(table_.L, to_rational(stage_.choices.hire_cost));
  }

  /// Whether the theorems carry the convexity of the next period back to G_t.
  bool future_is_covered() const {
    return (next_ == 0 || next_ > coverage_.last_obstacle) && stage_.leaving.calm() == 0;
  }

  /// The claims that ask nothing of K.
  void judge_shortage() {
    const Shortage& shortage = stage_.own.shortage;
    const bool met = stage_.leaving.calm() == 0;
    const WholeFunction L(table_.L);
    record("sum_convex", "Lemma 1", "c y + L_t(y) is convex", met,
           WholeFunction(own_cost()).not_convex());
    record("g_convex", "Lemma 2", "g_t is convex", met, WholeFunction(table_.g).not_convex());
    record("L_convex", "Lemma 2", "L_t is convex", met, L.not_convex());
    record("L_0_convex", "Lemma 3(a)", "L_t is 0-convex", met, L.not_k_convex(0));
    if (model_.lead_time > 0) {
      return;  // g is then over several periods.
    }
    const Level calm = stage_.leaving.calm();
    record("forward_difference", "Proposition 1", "g_t has its forward difference", true,
           forward_difference_mismatch(table_.g, shortage, stage_.leaving, calm));
    claims_.back().range.from = calm;
    if (!coverage_.cycles_are_binomial) {
      return;
    }

    const Rational survival = cycle_survival(model_, t_);
    Fractions cycle = values_of(shortage, top_);
    thin_in_place(cycle, survival, Reporter(control_, "check"));
    const std::string subject = fmt::format("g of the cycle max(1, t-{})..t", longest_cycle - 1);
    record("cycle_forward_difference", "Proposition 1", subject + " has its forward difference",
           true,
           forward_difference_mismatch(cycle, shortage,
                                       Leaving(std::vector{Scenario::of_survival(survival)})));
    record("thinning_convex", "Appendix A", subject + " is convex", true,
           WholeFunction(cycle).not_convex());
  }

  /// The steps that carry the convexity of C_{t+1} back to G_t.
  void judge_future() {
    if (next_ == 0) {
      return;
    }
    const bool met = future_is_covered();
    const Rational K = to_rational(model_.stage(next_).choices.fixed_cost);
    const Rational discount = to_rational(model_.discount);
    record("sum_k_convex", "Lemma 3(b)", "G_t is (discount K_t+1)-convex", met,
           WholeFunction(table_.G).not_k_convex(discount * K));
    record("thinning_k_convex", "Lemmas 3(c), 4", "E C_t+1(stayers) is K_t+1-convex", met,
           WholeFunction((table_.G + own_cost() * -1) * (1 / discount)).not_k_convex(K));

    std::optional<ConvexityWitness> witness;
    for (std::size_t j = 0; j < model_.regimes(); ++j) {
      const WholeFunction C(tables_[(next_ - 1) * model_.regimes() + j].C);
      for (const Scenario& scenario : stage_.leaving) {
        if (!witness) {
          witness = C.not_binomial_k_convex(K, scenario.survival, control_);
        }
      }
    }
    record("binomial_k_convex", "Lemma 5", "C_t+1 is Binomial-K_t+1-convex at the survival q_t",
           next_ > coverage_.last_obstacle, std::move(witness));
  }

  void judge_policy() {
    const bool met = t_ > coverage_.last_obstacle;
    const bool met_by_G = future_is_covered() && model_.fixed_cost_does_not_rise(t_);
    const Rational K = to_rational(stage_.choices.fixed_cost);
    Fractions G = table_.G;
    G.expand_to(lcm(G.denominator, denominator(K)));
    const WholeFunction whole_G(G);
    const Thresholds thresholds(G, K);
    record("thresholds", "Lemma 3(d)", "G_t falls below s, and by at most K_t from s on", met_by_G,
           threshold_mismatch(G, whole_G, K, thresholds.s));
    record("G_k_convex", "Theorem 1", "G_t is K_t-convex", met_by_G, whole_G.not_k_convex(K));
    record("C_k_convex", "Theorem 1", "C_t is K_t-convex", met,
           WholeFunction(table_.C).not_k_convex(K));

    const auto in_offers = [&](Structure claim) {
      return as_shape(offers_breach(claim, stage_.choices.limit, t_,
                                    policy_.at((t_ - 1) * model_.regimes() + regime_)));
    };
    record("s_S_policy", "Theorem 1", "the optimal decisions are (s, S)", met,
           coverage_.extended ? in_offers(Structure::s_S) : whole_G.not_s_S(K));
    if (coverage_.extended) {
      record("threshold", "Theorem 1", "the levels that make offers are 0..s-1", met,
             in_offers(Structure::threshold));
      record("offers_fall", "Theorem 1", "where offers are made, more staff never means more", met,
             in_offers(Structure::offers_fall));
    }
    if (stage_.choices.is_free_hiring()) {
      record("C_case_form", "Appendix B", "C_t + c x is G_t(S) + K_t below s, and G_t from s on",
             met,
             case_form_mismatch(std::move(G), table_.C, to_rational(stage_.choices.hire_cost),
                                thresholds));
    }
  }

  const Model& model_;
  const std::vector<FractionTable>& tables_;
  const Policy& policy_;
  std::size_t t_;
  std::size_t regime_;
  std::size_t next_;  ///< The period that follows, or 0.
  const Coverage& coverage_;
  const Control& control_;
  const Stage& stage_;
  const FractionTable& table_;
  Level top_;
  std::vector<Claim> claims_;
};

}  // namespace

Rational cycle_survival(const Model& model, std::size_t t) {
  Rational survival = 1;
  for (std::size_t k = t > longest_cycle ? t - longest_cycle + 1 : 1; k <= t; ++k) {
    survival *= model.stage(k).leaving.survival_at(max_level);
  }
  return survival;
}

std::vector<Claim> judge_claims(const Model& model, const std::vector<FractionTable>& tables,
                                const Policy& policy, const Control& control, unsigned threads) {
  std::vector<std::vector<Claim>> groups(model.stages.size() * Judge::groups);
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
  const Coverage coverage(model);
  parallel_for(groups.size(), threads, [&](std::size_t i) {
    Reporter(inner, "check")(0);
    groups[i] =
        Judge(model, tables, policy, i / Judge::groups, coverage, inner).run(i % Judge::groups);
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
