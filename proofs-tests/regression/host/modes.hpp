#pragma once

#include <cfenv>
#include <cstdint>
#include <functional>
#include <string>
#include <tuple>
#include <vector>

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

// What a host program can do to the floating-point environment, on each processor.

namespace headcount::testing {

struct Mode {
  std::string name;
  std::function<void()> enter;
};

#if defined(__x86_64__)

inline std::uint16_t x87_control() {
  std::uint16_t word = 0;
  asm volatile("fnstcw %0" : "=m"(word));
  return word;
}

inline void clear_x87_bits(unsigned bits) {
  const std::uint16_t word = x87_control() & ~bits;
  asm volatile("fldcw %0" : : "m"(word));
}

inline std::uint64_t control_bits() { return std::uint64_t{x87_control()} << 32U | _mm_getcsr(); }

inline std::vector<Mode> processor_modes() {
  return {{"flush to zero", [] { _mm_setcsr(_mm_getcsr() | 0x8000U); }},
          {"denormals are zero", [] { _mm_setcsr(_mm_getcsr() | 0x40U); }},
          {"-ffast-math", [] { _mm_setcsr(_mm_getcsr() | 0x8040U); }},
          {"only SSE rounds upward", [] { _mm_setcsr(_mm_getcsr() | 0x4000U); }},
          {"-mpc32", [] { clear_x87_bits(0x300); }},
          {"-mpc64", [] { clear_x87_bits(0x100); }},
          // Even an inexact result traps, so this finds any arithmetic outside a guard.
          {"every trap", [] {
             clear_x87_bits(0x3f);
             _mm_setcsr(_mm_getcsr() & ~0x1f80U);
           }}};
}

#elif defined(__aarch64__) || defined(__arm__)

inline std::uintptr_t control_bits() {
  std::uintptr_t bits = 0;
#if defined(__aarch64__)
  asm volatile("mrs %0, fpcr" : "=r"(bits));
#else
  asm volatile("vmrs %0, fpscr" : "=r"(bits));
  bits &= 0x07ff'ffffU;  // The rest is the outcome of the last comparison.
#endif
  return bits;
}

inline void set_control_bits(std::uintptr_t bits) {
#if defined(__aarch64__)
  asm volatile("msr fpcr, %0" : : "r"(control_bits() | bits));
#else
  asm volatile("vmsr fpscr, %0" : : "r"(control_bits() | bits));
#endif
}

inline std::vector<Mode> processor_modes() {
  return {{"-ffast-math", [] { set_control_bits(1U << 24U); }}};
}

#else

inline unsigned control_bits() { return 0; }
inline std::vector<Mode> processor_modes() { return {}; }

#endif

inline std::vector<Mode> host_modes() {
  std::vector<Mode> modes = processor_modes();
  modes.insert(modes.end(), {{"rounding upward", [] { std::fesetround(FE_UPWARD); }},
                             {"rounding downward", [] { std::fesetround(FE_DOWNWARD); }},
                             {"rounding toward zero", [] { std::fesetround(FE_TOWARDZERO); }},
                             {"a status flag set", [] { std::feraiseexcept(FE_DIVBYZERO); }},
                             {"no status flag set", [] {}}});
  return modes;
}

/// All that can be seen of this thread's environment.
inline auto environment() {
  return std::tuple(control_bits(), std::fegetround(), std::fetestexcept(FE_ALL_EXCEPT));
}

/// The result of `call` in `mode`. The test itself carries on in the default environment.
template <class Call>
auto in_mode(const Mode& mode, const Call& call) {
  struct Restore {
    ~Restore() { std::fesetenv(FE_DFL_ENV); }
  } const restore;
  std::fesetenv(FE_DFL_ENV);
  mode.enter();
  return call();
}

}  // namespace headcount::testing
