#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

#include <headcount/detail/binomial.hpp>

namespace headcount::detail {

/// Binomial rows of one chance. The search of a cycle meets each of them thousands of times, so
/// they are kept for as long as there is room.
class KeptRows {
 public:
  /// It keeps at most `room` weights.
  explicit KeptRows(std::size_t room = 0) : room_(room) {}

  /// It is valid until the next call.
  const BinomialRow& of(Level trials, const Chance& chance) {
    if (index(trials) < rows_.size() && !rows_[index(trials)].weights.empty()) {
      return rows_[index(trials)];
    }
    if (std::exchange(last_trials_, trials) == trials) {
      return scratch_;  // Under a limit, many levels in a row make the same offers.
    }
    scratch_.assign(trials, chance);
    const std::size_t more = std::max(index(trials + 1), rows_.size()) - rows_.size();
    if (const std::size_t size = scratch_.weights.size() + 5 * more; size <= room_) {
      room_ -= size;
      rows_.resize(rows_.size() + more);
      rows_[index(trials)] = scratch_;
    }
    return scratch_;
  }

 private:
  std::size_t room_;
  std::vector<BinomialRow> rows_;
  BinomialRow scratch_;
  Level last_trials_ = -1;
};

}  // namespace headcount::detail
