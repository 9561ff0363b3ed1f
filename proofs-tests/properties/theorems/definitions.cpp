#include "definitions.hpp"

#include <algorithm>

#include <headcount/level_bounds.hpp>

namespace headcount::testing {

const Rational& at(const Function& f, Level x) { return f.at(static_cast<std::size_t>(x)); }

Level last(const Function& f) { return std::ssize(f) - 1; }

Rational pmf(Level trials, const Rational& p, Level k) {
  Rational result = k < 0 || k > trials ? 0 : 1;
  for (Level i = 1; i <= trials; ++i) {
    result *= i <= k ? p * (trials - k + i) / i : 1 - p;
  }
  return result;
}

Rational expectation(const Function& f, Level shift, Level trials, const Rational& p) {
  Rational sum = 0;
  for (Level k = 0; k <= trials; ++k) {
    sum += pmf(trials, p, k) * at(f, shift + k);
  }
  return sum;
}

Function shortfall(Level need, Level top) {
  Function result;
  for (Level x = 0; x <= top; ++x) {
    result.emplace_back(std::max<Level>(need - x, 0));
  }
  return result;
}

Rational excess(const Function& f, const Rational& K, Level x, Level a, Level b) {
  return (a * (at(f, x) - at(f, x - b)) - b * (K + at(f, x + a) - at(f, x))) / b;
}

Rational binomial_excess(const Function& f, const Rational& K, const Rational& p, Level x, Level a,
                         Level b) {
  Rational after_both = 0;
  for (Level k = 0; k <= a; ++k) {
    after_both += pmf(a, p, k) * expectation(f, x + k, b, p);
  }
  const Rational after_b = expectation(f, x, b, p);
  return (a * (after_b - at(f, x)) - b * (K + after_both - after_b)) / b;
}

std::optional<ConvexityWitness> worst_violation(const Function& f, const Rational& K) {
  std::optional<ConvexityWitness> worst;
  for (Level x = 0; x <= last(f); ++x) {
    for (Level b = 1; b <= x; ++b) {
      for (Level a = 0; x + a <= last(f); ++a) {
        if (const Rational amount = excess(f, K, x, a, b); amount > (worst ? worst->amount : 0)) {
          worst = {x, a, b, amount};
        }
      }
    }
  }
  return worst;
}

bool is_binomial_k_convex(const Function& f, const Rational& K, const Rational& p) {
  for (Level x = 0; x <= last(f); ++x) {
    for (Level b = 1; x + b <= last(f); ++b) {
      for (Level a = 0; x + a + b <= last(f); ++a) {
        if (binomial_excess(f, K, p, x, a, b) > 0) {
          return false;
        }
      }
    }
  }
  return true;
}

std::vector<Level> best_decisions(const Function& G, const Rational& K) {
  std::vector<Level> decisions;
  for (Level x = 0; x <= last(G); ++x) {
    const auto cheapest = std::min_element(G.begin() + x, G.end());
    decisions.push_back(K + *cheapest < at(G, x) ? cheapest - G.begin() : x);
  }
  return decisions;
}

bool is_s_S(const std::vector<Level>& decisions) {
  std::vector<Level> rule(decisions.size());
  for (Level s = 0; s <= std::ssize(decisions); ++s) {
    for (Level x = 0; x < std::ssize(decisions); ++x) {
      rule[static_cast<std::size_t>(x)] = x < s ? decisions.front() : x;
    }
    if (rule == decisions) {
      return true;
    }
  }
  return false;
}

Function thinned(const Function& f, const Number& survival) {
  return thin(f, survival, Exact{}).values;
}

std::vector<SolvedPeriod> solved_periods(const Instance& instance) {
  const std::vector<Level> bounds = level_bounds(instance);
  const Level top = *std::max_element(bounds.begin(), bounds.end()) + 8;
  std::vector<SolvedPeriod> result;
  for (const Table<Rational>& table : tabulate_all(instance, {0, top}, Exact{})) {
    const Period& data = instance.period(table.period);
    SolvedPeriod period{data, to_rational(data.fixed_cost), {}, {}, {}, {}};
    for (const Row<Rational>& row : table.rows) {
      period.g.push_back(row.g);
      period.L.push_back(row.L);
      period.G.push_back(row.G);
      period.C.push_back(row.C);
    }
    result.push_back(std::move(period));
  }
  return result;
}

Level draw(Level low, Level high) {
  return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange(low, high + 1));
}

Rational draw_weight() {
  const Level denominator = draw(1, 3);
  return Rational(draw(0, 4 * denominator)) / denominator;
}

}  // namespace headcount::testing
