#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "ties/events.hpp"

namespace headcount::detail {

/// A difference of values of G, written exactly as a sum of terms in which equal ones cancel.
class Expansion {
 public:
  enum class Integrand {
    one,
    depth,  ///< |X - edge| + 1.
    gain,   ///< That of a later period, at X.
  };

  /// The chances of some events, times E[integrand; event].
  struct Term {
    std::vector<Events::Id> factors{};  ///< Sorted.
    Integrand integrand = Integrand::one;
    Events::Id event = 0;  ///< Unless the integrand is one.

    friend bool operator<(const Term& a, const Term& b) {
      return std::tie(a.factors, a.integrand, a.event) < std::tie(b.factors, b.integrand, b.event);
    }
  };

  /// The weight of a term. A gain has one for each period, and the others have theirs at 0.
  using Weights = std::map<std::size_t, Rational>;

  /// Beside its weights, what the caller knows of a term. That is reset whenever they change.
  struct Entry {
    Weights weights{};
    Enclosure value{};
    bool enclosed = false;
    int cuts = 0;
  };

  explicit Expansion(const LaterPolicies& later) : later_(later) {}

  /// Adds G(x) - G(target) - price, of the period being solved. Says whether the later periods
  /// were known far enough. If not, the sum means nothing.
  bool add_gain(Level x, Level target, const Number& price);

  /// Replaces a term of gains by the terms of its values of G. Says the same.
  bool expand(Term term);

  std::map<Term, Entry>& terms() { return terms_; }
  Events& events() { return events_; }

 private:
  /// Where a path starts, and the chances that multiply all that follows.
  struct Origin {
    std::vector<Events::Id> factors;
    Events::Id event;
  };

  std::vector<Events::Id> factors_with(const Origin& origin) const;
  void add(const Term& term, const Rational& weight, std::size_t period = 0);
  void add_cost(const Origin& origin, const Rational& flat, const Rational& each);
  void add_pay(Origin origin, const PathStep& step, const Rational& weight);
  void add_decision(const Origin& origin, const PathStep& step, const Rational& weight);
  bool add_value(const Origin& origin, std::size_t t, const Rational& weight);
  bool add_pending(const std::vector<Events::Id>& factors);

  const LaterPolicies& later_;
  Events events_;
  std::map<Term, Entry> terms_;
  /// The weights of the G_t(y) that are still to be added, by t and y.
  std::map<std::pair<std::size_t, Level>, Rational> pending_;
};

}  // namespace headcount::detail
