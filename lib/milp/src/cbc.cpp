#include "cbc.hpp"

#include <CbcEventHandler.hpp>
#include <CbcModel.hpp>
#include <ClpEventHandler.hpp>
#include <ClpSolve.hpp>
#include <CoinError.hpp>
#include <CoinMessageHandler.hpp>
#include <CoinPackedMatrix.hpp>
#include <OsiClpSolverInterface.hpp>
#include <algorithm>
#include <chrono>
#include <cmath>
#include <exception>
#include <mutex>

#ifndef _WIN32
#include <pthread.h>
#endif

namespace headcount::milp {
namespace {

// A binary this far from whole lets a big-M row leak M times as much.
constexpr double integrality = 1e-10;

// CBC keeps state in statics, so a model must have the library to itself from birth to death.
std::timed_mutex& cbc_mutex() {
  static std::timed_mutex* mutex = [] {
#ifndef _WIN32
    // A forked child has the mutex as it was, but not the thread that would unlock it.
    pthread_atfork(nullptr, nullptr, [] { mutex = new std::timed_mutex; });
#endif
    return new std::timed_mutex;
  }();
  return *mutex;
}

std::unique_lock<std::timed_mutex> take_turn(const Watch& watch) {
  std::unique_lock turn(cbc_mutex(), std::defer_lock);
  while (!turn.try_lock_until(std::chrono::system_clock::now() + std::chrono::milliseconds(20))) {
    watch.check();
  }
  return turn;
}

// Holds back what the watch throws, since CBC leaks when an exception passes through it.
class Interrupt {
 public:
  explicit Interrupt(const Watch& watch) : watch_(&watch) {}

  bool is_due() {
    try {
      if (!reason_) {
        watch_->check();
      }
    } catch (...) {
      reason_ = std::current_exception();
    }
    return reason_ != nullptr;
  }

  void rethrow() const {
    if (reason_) {
      std::rethrow_exception(reason_);
    }
  }

 private:
  const Watch* watch_;
  std::exception_ptr reason_;
};

// CBC ignores its own time limit during a simplex run, where long horizons spend their time.
struct IterationHandler : ClpEventHandler {
  explicit IterationHandler(Interrupt& source) : interrupt(&source) {}
  ClpEventHandler* clone() const override { return new IterationHandler(*this); }
  int event(Event which) override {
    return which == endOfIteration && interrupt->is_due() ? 0 : -1;
  }

  Interrupt* interrupt;
};

struct NodeHandler : CbcEventHandler {
  explicit NodeHandler(Interrupt& source) : interrupt(&source) {}
  CbcEventHandler* clone() const override { return new NodeHandler(*this); }
  using CbcEventHandler::event;
  CbcAction event(CbcEvent which) override {
    return which == node && interrupt->is_due() ? stop : noAction;
  }

  Interrupt* interrupt;
};

// A power of two that brings the largest cost near 2^20, since CBC's tolerances are absolute.
int cost_exponent(const LinearProgram& program) {
  double largest = 0;
  for (const Variable& variable : program.variables) {
    largest = std::max(largest, std::abs(variable.cost));
  }
  return largest > 0 ? 20 - std::ilogb(largest) : 0;
}

void load(const LinearProgram& program, OsiClpSolverInterface& solver) {
  const int exponent = cost_exponent(program);
  std::vector<double> costs, lower, upper;
  for (const Variable& variable : program.variables) {
    costs.push_back(std::ldexp(variable.cost, exponent));
    lower.push_back(variable.lower);
    upper.push_back(variable.upper);
  }
  std::vector<double> row_lower, row_upper, coefficients;
  std::vector<int> columns, lengths;
  std::vector<CoinBigIndex> starts{0};
  for (const Constraint& row : program.constraints) {
    row_lower.push_back(row.sense == Sense::at_most ? -COIN_DBL_MAX : row.bound);
    row_upper.push_back(row.sense == Sense::at_least ? COIN_DBL_MAX : row.bound);
    for (const Term& term : row.terms) {
      columns.push_back(static_cast<int>(term.variable));
      coefficients.push_back(term.coefficient);
    }
    lengths.push_back(static_cast<int>(row.terms.size()));
    starts.push_back(static_cast<CoinBigIndex>(columns.size()));
  }
  const CoinPackedMatrix matrix(false, static_cast<int>(costs.size()),
                                static_cast<int>(lengths.size()), starts.back(),
                                coefficients.data(), columns.data(), starts.data(), lengths.data());
  solver.loadProblem(matrix, lower.data(), upper.data(), costs.data(), row_lower.data(),
                     row_upper.data());
  for (std::size_t i = 0; i < program.variables.size(); ++i) {
    if (program.variables[i].binary) {
      solver.setInteger(static_cast<int>(i));
    }
  }
}

bool is_integral(const LinearProgram& program, const double* values, double tolerance) {
  for (std::size_t i = 0; i < program.variables.size(); ++i) {
    if (program.variables[i].binary && std::abs(values[i] - std::round(values[i])) > tolerance) {
      return false;
    }
  }
  return true;
}

std::vector<double> values_of(const OsiClpSolverInterface& solver) {
  return {solver.getColSolution(), solver.getColSolution() + solver.getNumCols()};
}

// Even a binary that is nearly whole leaks a little. So fix them all, and find the levels again.
std::vector<double> with_whole_binaries(const LinearProgram& program, std::vector<double> values,
                                        OsiClpSolverInterface& solver, const Interrupt& interrupt) {
  if (is_integral(program, values.data(), 0)) {
    return values;
  }
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (program.variables[i].binary) {
      solver.setColBounds(static_cast<int>(i), std::round(values[i]), std::round(values[i]));
    }
  }
  // From the old basis, the simplex method would accept the old values as within its tolerance.
  solver.getModelPtr()->allSlackBasis(true);
  solver.setWarmStart(nullptr);
  solver.initialSolve();
  interrupt.rethrow();
  return solver.isProvenOptimal() ? values_of(solver) : values;
}

std::vector<double> branch_and_bound(const LinearProgram& program, const Watch& watch) {
  Interrupt interrupt(watch);
  OsiClpSolverInterface solver;
  solver.messageHandler()->setLogLevel(0);
  solver.getModelPtr()->setLogLevel(0);
  // Clp would otherwise take Ctrl-C from the host program.
  ClpSolve settings;
  settings.setSpecialOption(2, 1);
  solver.setSolveOptions(settings);
  load(program, solver);
  const IterationHandler iteration_handler(interrupt);
  solver.getModelPtr()->passInEventHandler(&iteration_handler);
  // Without this, an optimum of the scaled problem passes for one of the real problem.
  solver.setCleanupScaling(3);
  solver.setDblParam(OsiPrimalTolerance, 1e-9);
  solver.setDblParam(OsiDualTolerance, 1e-9);

  // The tight relaxation is often integral, and then there is no search to set up.
  solver.resolve();
  interrupt.rethrow();
  if (solver.isProvenOptimal() && is_integral(program, solver.getColSolution(), integrality)) {
    return with_whole_binaries(program, values_of(solver), solver, interrupt);
  }

  // A bare CbcModel has no cuts, heuristics or preprocessing, which slow both formulations.
  CbcModel model(solver);
  model.setLogLevel(0);
  model.setIntegerTolerance(integrality);
  const NodeHandler node_handler(interrupt);
  model.passInEventHandler(&node_handler);
  model.branchAndBound();
  interrupt.rethrow();
  if (!model.isProvenOptimal() || model.bestSolution() == nullptr) {
    throw SolverError(
        fmt::format("CBC found no optimum (status {}.{}); the direct formulation needs no solver",
                    model.status(), model.secondaryStatus()));
  }
  return with_whole_binaries(program,
                             {model.bestSolution(), model.bestSolution() + model.getNumCols()},
                             solver, interrupt);
}

}  // namespace

std::vector<double> solve_with_cbc(const LinearProgram& program, const Watch& watch) {
  const auto turn = take_turn(watch);
  try {
    return branch_and_bound(program, watch);
  } catch (const CoinError& error) {
    throw SolverError(fmt::format("CBC failed in {}: {}", error.methodName(), error.message()));
  }
}

}  // namespace headcount::milp
