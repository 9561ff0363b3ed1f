#pragma once

#include <headcount/error.hpp>

namespace headcount::milp {

/// CBC failed, or gave an answer that did not pass the recheck.
class SolverError : public Error {
 public:
  using Error::Error;
};

/// The time limit passed before the answer was found.
class TimeLimitError : public Error {
 public:
  using Error::Error;
};

}  // namespace headcount::milp
