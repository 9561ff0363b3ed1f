#pragma once

#include <optional>

namespace headcount {

/// Exact input always gets `holds` or `fails`. Values with a stated error get one of those only
/// when it is true of every function within that error, the checker's own rounding included.
enum class Verdict { holds, fails, undecided };

/// A verdict, with its evidence.
template <class Witness>
struct Check {
  Verdict verdict = Verdict::undecided;
  std::optional<Witness> witness{};  ///< Present just when the verdict is `fails`.

  /// Neither is true of an undecided check.
  bool holds() const { return verdict == Verdict::holds; }
  bool fails() const { return verdict == Verdict::fails; }
};

}  // namespace headcount
