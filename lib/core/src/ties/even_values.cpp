#include <algorithm>
#include <cmath>
#include <utility>

#include "ties/expansion.hpp"
#include "ties/ties.hpp"

// Every term of the expansion is enclosed, and the widest is narrowed until the sum shows its sign.
// Which term that is affects only the width of the result.

namespace headcount::detail {
namespace {

using Integrand = Expansion::Integrand;
using Term = Expansion::Term;
using Entry = Expansion::Entry;

constexpr int most_cuts = 2048;
constexpr int most_tails = 3;

class Narrowing {
 public:
  Narrowing(const LaterPolicies& later, Expansion& expansion)
      : later_(later), expansion_(expansion) {}

  Enclosure total() {
    Enclosure sum;
    for (auto& [term, entry] : expansion_.terms()) {
      if (!std::exchange(entry.enclosed, true)) {
        entry.value = enclose(term, entry);
      }
      sum = sum + entry.value;
    }
    return sum;
  }

  /// Works on one term, after `total`. Says whether there was anything left to try.
  bool narrow(const Wide& total_width) {
    // Expanding a gain that has a sign rarely helps, since its parts are larger than it is.
    auto& [term, entry] = foremost([](const Term& /*term*/, const Enclosure& value) {
      return value.has_sign() ? value.width() / 64 : value.width();
    });
    const bool cancels =
        can_expand(term) && entry.weights.size() > 1 && entry.cuts > 0 && !entry.value.has_sign();
    if (can_cut(term) && entry.cuts < most_cuts && !cancels) {
      entry.cuts = std::max(4 * entry.cuts, 32);
      entry.enclosed = false;
      return true;
    }
    if (can_expand(term)) {
      return expansion_.expand(term);
    }
    // This term may yet cancel with a part of some gain.
    const auto size = [this](const Term& other, const Enclosure& value) {
      return can_expand(other) ? std::max(-value.low, value.high) : Wide(0);
    };
    const auto& [other, its] = foremost(size);
    return size(other, its.value) > total_width / 64 && expansion_.expand(other);
  }

 private:
  template <class Rank>
  std::pair<const Term, Entry>& foremost(const Rank& rank) {
    return *std::ranges::max_element(expansion_.terms(), {}, [&rank](const auto& term) {
      return rank(term.first, term.second.value);
    });
  }

  bool can_cut(const Term& term) const {
    const auto is_cut = [this](Events::Id id) { return expansion_.events()[id].tails > 1; };
    return is_cut(term.event) || std::ranges::any_of(term.factors, is_cut);
  }

  bool can_expand(const Term& term) const {
    return term.integrand == Integrand::gain && expansion_.events()[term.event].tails < most_tails;
  }

  Enclosure enclose(const Term& term, const Entry& entry) {
    Enclosure value = term.integrand == Integrand::gain
                          ? mean_gain(term.event, entry)
                          : Enclosure::of(entry.weights.begin()->second);
    if (term.integrand == Integrand::depth) {
      value = value * mean(term.event, Integrand::depth, entry.cuts);
    }
    for (const Events::Id factor : term.factors) {
      value = value * mean(factor, Integrand::one, entry.cuts);
    }
    return value;
  }

  /// Many terms share each of these.
  const Enclosure& mean(Events::Id id, Integrand integrand, int cuts) {
    const Event& event = expansion_.events()[id];
    const auto [place, is_new] = means_.try_emplace({id, integrand, event.tails > 1 ? cuts : 0});
    if (is_new) {
      TailFunction f{event.edge, event.outward};
      if (integrand == Integrand::depth) {
        f.range.high = real(std::max(event.staff, event.edge) + 2);
        f.at = [&event](Level x) { return Bounded<double>{real(std::abs(x - event.edge) + 1), 0}; };
      }
      place->second = expansion_.events().mean(id, f, cuts);
    }
    return place->second;
  }

  Enclosure mean_gain(Events::Id id, const Entry& entry) const {
    Rational largest = 0;
    for (const auto& [t, weight] : entry.weights) {
      largest = std::max<Rational>(largest, abs(weight));
    }
    std::vector<std::pair<double, const Threshold*>> parts;
    double most = 0;
    for (const auto& [t, weight] : entry.weights) {
      parts.emplace_back(to_double(Rational(weight / largest)), &later_.threshold(t));
      most += parts.back().second->most;
    }
    // No weight passes 1. A part takes 2 roundings and each sum one, and so do their errors. One
    // more is for `TailFunction::at`.
    const double rounding = 2 * real(std::ssize(parts) + 3) * roundoff * most + underflow_error;
    const auto at = [&](Level x) {
      Bounded<double> sum{0, rounding};
      for (const auto& [weight, threshold] : parts) {
        const auto [gain, error] = threshold->gain(x);
        sum = {sum.value + weight * gain, sum.error + std::abs(weight) * error};
      }
      return sum;
    };
    const Event& event = expansion_.events()[id];
    const TailFunction f{event.edge, event.outward, {-most - rounding, most + rounding}, at};
    return Enclosure::of(largest) * Enclosure{later_.unit(), later_.unit()} *
           expansion_.events().mean(id, f, entry.cuts);
  }

  const LaterPolicies& later_;
  Expansion& expansion_;
  std::map<std::tuple<Events::Id, Integrand, int>, Enclosure> means_;
};

}  // namespace

std::optional<Enclosure> enclose_gain(const LaterPolicies& later, Level x, Level target,
                                      const Number& price) {
  constexpr int most_steps = 512;
  constexpr std::size_t most_work = 100'000;
  Expansion expansion(later);
  if (!expansion.add_gain(x, target, price)) {
    return std::nullopt;
  }
  Narrowing narrowing(later, expansion);
  Enclosure gain = narrowing.total();
  for (int step = 0; step < most_steps && expansion.events().work() < most_work; ++step) {
    if (gain.has_sign() || !narrowing.narrow(gain.width())) {
      break;
    }
    gain = gain & narrowing.total();
  }
  return gain;
}

}  // namespace headcount::detail
