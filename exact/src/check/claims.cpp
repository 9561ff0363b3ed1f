#include "claims.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <headcount/detail/progress.hpp>

#include "shortage.hpp"

namespace headcount::detail {
namespace {

using Function = std::vector<Rational>;

Function column(const Table<Rational>& table, Rational Row<Rational>::*field) {
  Function result;
  result.reserve(table.rows.size());
  for (const Row<Rational>& row : table.rows) {
    result.push_back(row.*field);
  }
  return result;
}

/// The s of Lemma 3(d), and G(S) + K.
struct Thresholds {
  std::size_t s = 0;
  Rational hiring_cost;

  Thresholds(const Function& G, const Rational& K)
      : hiring_cost(*std::min_element(G.begin(), G.end()) + K) {
    while (G[s] > hiring_cost) {
      ++s;
    }
  }
};

/// The first x at which G does not fall below s, or from which it falls by over K from s on.
std::optional<LevelWitness> threshold_mismatch(const Function& G, const Rational& K,
                                               std::size_t s) {
  for (std::size_t x = 0; x < s; ++x) {
    if (G[x] <= G[x + 1]) {
      return LevelWitness{static_cast<Level>(x), G[x + 1] - G[x]};
    }
  }
  // From s on, falling by over K is hiring, which the shape check finds.
  const Function from_s(G.begin() + static_cast<std::ptrdiff_t>(s), G.end());
  if (const auto hire = check_s_S(from_s, K).witness) {
    return LevelWitness{hire->x + static_cast<Level>(s), hire->amount};
  }
  return std::nullopt;
}

/// The first x at which C is not the appendix's G(S) + K - c x below s, and G(x) - c x from s on.
std::optional<LevelWitness> case_form_mismatch(const Function& G, const Function& C,
                                               const Rational& c, const Thresholds& thresholds) {
  for (std::size_t x = 0; x < G.size(); ++x) {
    if (const Rational form = (x < thresholds.s ? thresholds.hiring_cost : G[x]) - c * x;
        form != C[x]) {
      return LevelWitness{static_cast<Level>(x), abs(form - C[x])};
    }
  }
  return std::nullopt;
}

class Judge {
 public:
  Judge(const Instance& instance, const std::vector<Table<Rational>>& tables,
        const Control& control)
      : instance_(instance),
        tables_(tables),
        control_(control),
        discount_(to_rational(instance.discount())),
        top_(tables.front().rows.back().y) {
    for (std::size_t t = 1; t < instance.horizon(); ++t) {
      last_rise_ = fixed_cost(t) < discount_ * fixed_cost(t + 1) ? t : last_rise_;
    }
  }

  std::vector<Claim> run() && {
    const Reporter report(control_, "check");
    for (t_ = 1; t_ <= instance_.horizon(); ++t_) {
      const Reporter part = report.part(t_ - 1, instance_.horizon());
      part(0);
      judge_shortage();
      if (t_ < instance_.horizon()) {
        judge_future(part.part(1, 3));
      }
      judge_policy();
    }
    report(1);
    return std::move(claims_);
  }

 private:
  Rational fixed_cost(std::size_t t) const { return to_rational(instance_.period(t).fixed_cost); }

  Function values(Rational Row<Rational>::*field) const { return column(tables_[t_ - 1], field); }

  template <class Witness>
  void record(const char* name, const char* source, std::string statement, bool hypothesis_met,
              std::optional<Witness> witness) {
    claims_.push_back({name, source, std::move(statement), t_, {0, top_}, hypothesis_met});
    if (witness) {
      claims_.back().witness = std::move(*witness);
    }
  }

  /// c y + L(y).
  Function own_cost() const {
    Function result = values(&Row<Rational>::L);
    const Rational c = to_rational(instance_.period(t_).hire_cost);
    for (std::size_t y = 0; y < result.size(); ++y) {
      result[y] += c * y;
    }
    return result;
  }

  /// The claims that ask nothing of K.
  void judge_shortage() {
    const Period& period = instance_.period(t_);
    const Function g = values(&Row<Rational>::g);
    const Function L = values(&Row<Rational>::L);
    record("sum_convex", "Lemma 1", "c y + L_t(y) is convex", true,
           check_convex(own_cost()).witness);
    record("g_convex", "Lemma 2", "g_t is convex", true, check_convex(g).witness);
    record("L_convex", "Lemma 2", "L_t is convex", true, check_convex(L).witness);
    record("L_0_convex", "Lemma 3(a)", "L_t is 0-convex", true, check_k_convex(L, 0).witness);

    const Shortage one_period(period.required_staff, to_rational(period.survival), top_);
    record("forward_difference", "Proposition 1", "g_t has its forward difference", true,
           one_period.forward_difference_mismatch(g));

    Rational survival = 1;
    for (std::size_t k = cycle_start(t_); k <= t_; ++k) {
      survival *= to_rational(instance_.period(k).survival);
    }
    const Shortage cycle(period.required_staff, survival, top_);
    const std::string subject = fmt::format("g of the cycle max(1, t-{})..t", longest_cycle - 1);
    record("cycle_forward_difference", "Proposition 1", subject + " has its forward difference",
           true, cycle.forward_difference_mismatch());
    record("thinning_convex", "Appendix A", subject + " is convex", true, cycle.bump());
  }

  /// The steps that carry the convexity of C_{t+1} back to G_t.
  void judge_future(const Reporter& report) {
    const bool met = t_ + 1 > last_rise_;
    const Rational K = fixed_cost(t_ + 1);
    const Function G = values(&Row<Rational>::G);
    record("sum_k_convex", "Lemma 3(b)", "G_t is (discount K_t+1)-convex", met,
           check_k_convex(G, discount_ * K).witness);

    Function future = own_cost();
    for (std::size_t y = 0; y < future.size(); ++y) {
      future[y] = (G[y] - future[y]) / discount_;
    }
    record("thinning_k_convex", "Lemmas 3(c), 4", "E C_t+1(stayers) is K_t+1-convex", met,
           check_k_convex(future, K).witness);

    // Its own stages would restart the count in every period, so it only keeps ours alive.
    const Control inner{.progress = [&](const Progress&) { return report(0), true; },
                        .force = control_.force};
    record("binomial_k_convex", "Lemma 5", "C_t+1 is Binomial-K_t+1-convex at the survival q_t",
           met,
           check_binomial_k_convex(column(tables_[t_], &Row<Rational>::C), K,
                                   instance_.period(t_).survival, inner)
               .witness);
  }

  void judge_policy() {
    const bool met = t_ > last_rise_;
    const Rational K = fixed_cost(t_);
    const Function G = values(&Row<Rational>::G);
    const Function C = values(&Row<Rational>::C);
    const Thresholds thresholds(G, K);
    record("thresholds", "Lemma 3(d)", "G_t falls below s, and by at most K_t from s on", met,
           threshold_mismatch(G, K, thresholds.s));
    record("G_k_convex", "Theorem 1", "G_t is K_t-convex", met, check_k_convex(G, K).witness);
    record("C_k_convex", "Theorem 1", "C_t is K_t-convex", met, check_k_convex(C, K).witness);
    record("s_S_policy", "Theorem 1", "the optimal decisions are (s, S)", met,
           check_s_S(G, K).witness);
    record("C_case_form", "Appendix B", "C_t + c x is G_t(S) + K_t below s, and G_t from s on", met,
           case_form_mismatch(G, C, to_rational(instance_.period(t_).hire_cost), thresholds));
  }

  const Instance& instance_;
  const std::vector<Table<Rational>>& tables_;
  const Control& control_;
  Rational discount_;
  Level top_;
  std::size_t last_rise_ = 0;  ///< The last t with K_t < α K_{t+1}. Theorem 1 covers later periods.
  std::size_t t_ = 0;
  std::vector<Claim> claims_;
};

}  // namespace

std::vector<Claim> judge_claims(const Instance& instance,
                                const std::vector<Table<Rational>>& tables,
                                const Control& control) {
  return Judge(instance, tables, control).run();
}

}  // namespace headcount::detail
