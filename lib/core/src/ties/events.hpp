#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "ties/far_tail.hpp"
#include "ties/later_policies.hpp"

namespace headcount::detail {

/// A staff level, and the tails that its survivors then land in, one after another. X is the last
/// count of them.
struct Event {
  std::size_t before = 0;
  Level edge = 0;     ///< X is from here outward.
  Level outward = 0;  ///< +1 or -1, or 0 for the level itself.
  Chance chance{};    ///< Since the event before.
  Level staff = 0;    ///< The level at the start.
  int tails = 0;
};

/// Gives each event a number. Equal events get the same one, whichever periods they lie in.
class Events {
 public:
  using Id = std::size_t;

  Id level(Level staff);
  Id tail(Id before, const PathStep& step, Level edge, Level outward);

  const Event& operator[](Id id) const { return events_[id]; }

  /// Encloses E[f(X); event], where f starts at the edge of the event or further out. Each tail
  /// before the last is cut into ranges, and more `cuts` make the enclosure narrower.
  Enclosure mean(Id id, const TailFunction& f, int cuts);

  /// The number of tails enclosed so far, as a measure of work.
  std::size_t work() const { return work_; }

 private:
  Id name(const Event& event, const Rational& survival);

  std::vector<Event> events_;
  std::map<std::tuple<Id, Level, Level, Rational>, Id> ids_;
  std::size_t work_ = 0;
};

}  // namespace headcount::detail
