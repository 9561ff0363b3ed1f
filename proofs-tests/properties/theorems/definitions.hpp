#pragma once

#include <vector>

#include <headcount/convexity.hpp>
#include <headcount/exact.hpp>
#include <headcount/generators.hpp>
#include <headcount/shape.hpp>

#include "property.hpp"

/// \file
/// The paper's definitions, written out term by term and with no thought for speed. They share no
/// code with the checkers and solvers that they judge.

namespace headcount::testing {

using Function = std::vector<Rational>;

/// f(x), for a level in its domain.
const Rational& at(const Function& f, Level x);

/// The highest level in the domain of `f`.
Level last(const Function& f);

/// P(Binomial(trials, p) = k).
Rational pmf(Level trials, const Rational& p, Level k);

/// E f(shift + Binomial(trials, p)).
Rational expectation(const Function& f, Level shift, Level trials, const Rational& p);

/// (need - x)+ on 0..top.
Function shortfall(Level need, Level top);

/// The right side minus the left side, over b, of the K-convexity inequality and its binomial form.
Rational excess(const Function& f, const Rational& K, Level x, Level a, Level b);
Rational binomial_excess(const Function& f, const Rational& K, const Rational& p, Level x, Level a,
                         Level b);

/// The first x, b and a of the largest positive `excess`, by trying them all.
std::optional<ConvexityWitness> worst_violation(const Function& f, const Rational& K);

/// Whether no x, a and b have a positive `binomial_excess`.
bool is_binomial_k_convex(const Function& f, const Rational& K, const Rational& p);

/// The cheapest staff after hiring at each level, by trying every target. Ties go to the smallest.
std::vector<Level> best_decisions(const Function& G, const Rational& K);

/// Whether some s and S give these decisions.
bool is_s_S(const std::vector<Level>& decisions);

/// The library's exact thinning.
Function thinned(const Function& f, const Number& survival);

/// One period of an exactly solved instance, on a range that reaches past every optimal hire.
struct SolvedPeriod {
  Period data;
  Rational K;
  Function g, L, G, C;
};

std::vector<SolvedPeriod> solved_periods(const Instance& instance);

/// Draws from `low` to `high`, both included, whatever RapidCheck's size.
Level draw(Level low, Level high);

/// Draws a fraction from 0 to 4.
Rational draw_weight();

}  // namespace headcount::testing
