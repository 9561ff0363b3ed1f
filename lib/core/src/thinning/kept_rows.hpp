#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include <headcount/detail/binomial.hpp>

namespace headcount::detail {

/// Binomial rows whose chance depends only on their trials. The search of a cycle meets each of
/// them thousands of times, so they are kept for as long as a shared room lasts.
class KeptRows {
 public:
  /// The weights that a recursion keeps of each kind, which take 64 MB.
  static constexpr std::size_t room = 1 << 23;

  /// It is valid until the next call.
  const BinomialRow& of(Level trials, const Chance& chance, std::size_t& room_left) {
    if (index(trials) < rows_.size() && !rows_[index(trials)].weights.empty()) {
      return rows_[index(trials)];
    }
    scratch_.assign(trials, chance);
    const std::size_t more = std::max(index(trials + 1), rows_.size()) - rows_.size();
    if (const std::size_t size = scratch_.weights.size() + 5 * more; size <= room_left) {
      room_left -= size;
      rows_.resize(rows_.size() + more);
      rows_[index(trials)] = scratch_;
    }
    return scratch_;
  }

 private:
  std::vector<BinomialRow> rows_;
  BinomialRow scratch_;
};

}  // namespace headcount::detail
