#include <headcount/detail/floating_point.hpp>

#include <utility>

#include <headcount/error.hpp>

namespace headcount::detail {
namespace {

/// Where this thread's outermost guard keeps the caller's environment. Null while that is in force.
thread_local std::fenv_t* set_aside = nullptr;

/// The standard does not know of flushing to zero, so nothing promises that FE_DFL_ENV ends it.
bool arithmetic_is_default() {
  const volatile double one = 1;
  const volatile double least_normal = 0x1p-1022;
  const volatile double subnormal = least_normal / 2;
  return one + 0x1p-54 == 1 && one + 0x3p-54 != 1 && subnormal + subnormal == least_normal;
}

}  // namespace

DefaultFloatingPoint::DefaultFloatingPoint() {
  if (set_aside != nullptr) {
    return;
  }
  std::fegetenv(&callers_);
  std::fesetenv(FE_DFL_ENV);
  if (!arithmetic_is_default()) {
    std::fesetenv(&callers_);
    throw Error("the error bounds need rounding to nearest and subnormals, which cannot be set");
  }
  set_aside = &callers_;
}

DefaultFloatingPoint::~DefaultFloatingPoint() {
  if (set_aside == &callers_) {
    set_aside = nullptr;
    std::fesetenv(&callers_);
  }
}

CallersFloatingPoint::CallersFloatingPoint() : callers_(std::exchange(set_aside, nullptr)) {
  if (callers_ != nullptr) {
    std::fesetenv(callers_);
  }
}

CallersFloatingPoint::~CallersFloatingPoint() {
  if (callers_ != nullptr) {
    std::fegetenv(callers_);
    std::fesetenv(FE_DFL_ENV);
    set_aside = callers_;
  }
}

}  // namespace headcount::detail
