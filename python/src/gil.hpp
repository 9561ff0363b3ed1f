#pragma once

#include <nanobind/nanobind.h>

#include <chrono>
#include <exception>
#include <thread>

/// \file
/// Before 3.14, CPython ends a daemon thread that asks for the GIL while the interpreter exits. It
/// does so by unwinding the thread's stack, which aborts the process at the first destructor or
/// `catch (...)` on the way. So the unwinding is stopped where it starts, and the thread sleeps
/// until the process ends, as it does from 3.14 on.

namespace headcount::python {

/// Gives `call()`, which may take the GIL or run Python code. It is not inlined, so that the guard
/// has a frame of its own that may be unwound.
template <class Call>
[[gnu::noinline]] auto calling_python(Call call) {
  struct Guard {
    ~Guard() {
      while (!returned && std::uncaught_exceptions() == exceptions) {
        std::this_thread::sleep_for(std::chrono::hours(1));
      }
    }
    bool returned = false;
    int exceptions = std::uncaught_exceptions();
  } guard;
  auto result = call();
  guard.returned = true;
  return result;
}

/// Releases the GIL while it lives.
class ReleasedGil {
 public:
  ReleasedGil() { release(); }
  ReleasedGil(const ReleasedGil&) = delete;
  ReleasedGil& operator=(const ReleasedGil&) = delete;
  ~ReleasedGil() { retake(); }

  /// Gives `call()` with the GIL taken back meanwhile. Only the thread that released it may ask.
  template <class Call>
  auto with_gil(Call call) {
    struct Held {
      ~Held() { gil.release(); }
      ReleasedGil& gil;
    };
    retake();
    const Held held{*this};
    return calling_python(call);
  }

 private:
  void release() { state_ = PyEval_SaveThread(); }
  void retake() {
    calling_python([this] {
      PyEval_RestoreThread(state_);
      return true;
    });
  }

  PyThreadState* state_ = nullptr;
};

}  // namespace headcount::python
