#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include <headcount/rational.hpp>
#include <headcount/sample.hpp>

/// \file
/// What the calls of <headcount/refute.hpp> take and return.

namespace headcount {

/// A claim about every period of the optimal solution. Theorem 1 gives the first four wherever
/// `guarantees_s_S` is true.
enum class Structure {
  s_S,          ///< One (s, S) pair, cut off at the hire limit, gives the offers at every level.
  threshold,    ///< The levels at which offers are made are 0..s-1, for some s.
  offers_fall,  ///< Among those levels, more staff never means more offers.
  k_convex,     ///< G is K-convex.
  one_ceiling,  ///< Any dismissals are "above U, go down to U", for one U.
};

inline constexpr std::array all_structures{Structure::s_S, Structure::threshold,
                                           Structure::offers_fall, Structure::k_convex,
                                           Structure::one_ceiling};

/// Such as "offers_fall".
constexpr std::string_view name_of(Structure claim) {
  constexpr std::array names{"s_S", "threshold", "offers_fall", "k_convex", "one_ceiling"};
  return names.at(static_cast<std::size_t>(claim));
}

/// Where a structure breaks.
struct Breach {
  Structure claim = Structure::s_S;
  std::size_t period = 0;  ///< From 1.
  /// Rising. Two levels whose offers cannot both fit the claim, or x - b, x and x + a for
  /// K-convexity.
  std::vector<Level> levels{};
  std::vector<Level> offers{};  ///< The best offers at each of `levels`, or minus the dismissals.
  Rational amount{};       ///< For K-convexity, how much larger K would have to be. Otherwise zero.
  std::size_t regime = 0;  ///< An index into `regimes`, if the plan has any.
};

/// Where and how long to search.
struct RefuteOptions {
  gen::InstanceOptions instances{};
  std::uint64_t seed = 1;
  std::uint64_t cases = 50'000;  ///< The most instances to try. Shrinking comes on top.
  /// 0 means one per core. With any but 1, a claim of your own is called from several at once.
  unsigned threads = 1;
};

/// What a search found.
struct Refutation {
  std::uint64_t cases = 0;             ///< Those tried, up to and with the first that failed.
  std::optional<Instance> instance{};  ///< The simplest found on which the claim is false.
  std::optional<Breach> witness{};     ///< Where it fails, if the claim was a Structure.

  bool refuted() const { return instance.has_value(); }
};

}  // namespace headcount
