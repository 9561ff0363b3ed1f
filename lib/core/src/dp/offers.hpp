#pragma once

#include <limits>
#include <map>
#include <optional>
#include <span>
#include <vector>

#include "dp/decide.hpp"
#include "dp/offer_band.hpp"
#include "thinning/kept_rows.hpp"

namespace headcount::detail {

/// A period's hiring when offers may be declined. Making a offers with x staff costs K, and then
///
///   c r a + E J(x + Binomial(a, r)) = E G(x + Binomial(a, r)) - c x.
///
/// Each call leaves that second part behind for every level at which its decision makes offers.
class Offers {
 public:
  /// `room` is for the KeptRows of each chance of acceptance.
  explicit Offers(std::size_t room = 0) : room_(room) {}

  /// The best offers at every level up to `bound`, in O(bound^1.5) if G has one steep valley, and
  /// at worst O(bound × min(bound, limit)).
  RoundedDecision decide(const RoundedG& G, const Terms& terms, const Choices& choices,
                         const Reporter& report);

  /// The offers that `rules` make, in O(deviation) for each level.
  void follow(const RoundedG& G, const std::vector<Rule>& rules, const Choices& choices,
              const Reporter& report);

  double cost(Level staff) const { return costs_[index(staff)]; }

  /// What the costs err by, beyond the error of J.
  double error() const { return error_; }

 private:
  /// The best count of offers at a level, and what it and the next best leave of `heights_`.
  struct Ranking {
    double best = std::numeric_limits<double>::infinity();
    double runner_up = best;
    Level offers = 0;

    /// Adds the outcomes of `first` offers and more, and overwrites one of them.
    void take(Level first, std::span<double> outcomes);
  };

  std::vector<double> outcomes_to_beat(OfferBand& band, const Terms& terms, const Chance& accepts,
                                       double error, const Reporter& report) const;
  void rank(OfferBand& band, const std::vector<double>& to_beat, std::size_t most,
            const Reporter& report);
  std::optional<Level> best_by_slopes(Level staff, LevelRange offers, const Number& acceptance,
                                      double error, const Reporter& report) const;

  std::vector<double> heights_;  ///< G less its least value, so that all errors are relative.
  std::vector<Level> fewest_;    ///< The offers that each level must make.

  std::vector<double> costs_;
  std::vector<Ranking> rankings_;
  std::map<Number, KeptRows> accepted_;  ///< By the chance of acceptance.
  std::size_t room_;
  double error_ = 0;
};

}  // namespace headcount::detail
