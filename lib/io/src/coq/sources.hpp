#pragma once

#include <span>
#include <string_view>

namespace headcount::detail {

struct CoqSource {
  std::string_view name;
  std::string_view text;
};

/// The files that proofs-tests/coq/_CoqProject lists, in that order. Checker.cmake embeds them.
std::span<const CoqSource> checker_sources();

}  // namespace headcount::detail
