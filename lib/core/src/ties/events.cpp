#include "ties/events.hpp"

#include <algorithm>

namespace headcount::detail {

Events::Id Events::name(const Event& event, const Rational& survival) {
  const auto [place, is_new] =
      ids_.try_emplace({event.before, event.edge, event.outward, survival}, events_.size());
  if (is_new) {
    events_.push_back(event);
  }
  return place->second;
}

Events::Id Events::level(Level staff) { return name({.edge = staff, .staff = staff}, 1); }

Events::Id Events::tail(Id before, const PathStep& step, Level edge, Level outward) {
  const Event& earlier = events_[before];
  return name({before, edge, outward, step.chance, earlier.staff, earlier.tails + 1},
              step.survival);
}

Enclosure Events::mean(Id id, const TailFunction& f, int cuts) {
  constexpr int most_inner_cuts = 16;
  ++work_;
  const Event& event = events_[id];
  const Event& before = events_[event.before];
  if (before.outward == 0) {
    return tail_mean(f, {event.staff, event.staff}, event.chance);
  }

  struct Part {
    LevelRange levels;
    Enclosure mean;
  };
  std::multimap<Wide, Part, std::greater<>> parts;  // The widest first.
  const auto add = [&](LevelRange levels) {
    const auto within = [levels](Level x) {
      return Bounded<double>{levels.from <= x && x <= levels.to ? 1.0 : 0.0, 0};
    };
    const Level edge = before.outward > 0 ? levels.from : levels.to;
    const Enclosure part = mean(event.before, {edge, before.outward, {0, 1}, within},
                                std::min(cuts / 8, most_inner_cuts)) *
                           tail_mean(f, levels, event.chance);
    parts.emplace(levels.from < levels.to ? part.width() : Wide(0), Part{levels, part});
  };
  const LevelRange all =
      before.outward > 0 ? LevelRange{before.edge, event.staff} : LevelRange{0, before.edge};
  if (all.to < all.from) {
    return {};
  }
  add(all);
  for (int cut = 0; cut < cuts && parts.begin()->first > 0; ++cut) {
    const auto [from, to] = parts.extract(parts.begin()).mapped().levels;
    add({from, from + (to - from) / 2});
    add({from + (to - from) / 2 + 1, to});
  }
  Enclosure sum;
  for (const auto& [width, part] : parts) {
    sum = sum + part.mean;
  }
  return sum;
}

}  // namespace headcount::detail
