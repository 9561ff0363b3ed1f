#include <headcount/detail/progress.hpp>

#include <headcount/detail/floating_point.hpp>

namespace headcount::detail {

void Reporter::call_back(double fraction) const {
  const DefaultFloatingPoint ours;  // A callback that passes progress on has lifted the guard.
  const volatile double done = start_ + share_ * fraction;  // So that it is computed here.
  const CallersFloatingPoint theirs;
  if (!control_->progress({stage_, done})) {
    throw Cancelled();
  }
}

}  // namespace headcount::detail
