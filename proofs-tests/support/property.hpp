#pragma once

#include <rapidcheck.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "catch.hpp"

namespace headcount::testing {

/// The path by which this program was started.
inline std::string test_program;

/// HEADCOUNT_TEST_SEED, or a fixed default.
std::uint64_t seed();

/// `count` times HEADCOUNT_TEST_EFFORT, which defaults to 1.
int scaled(int count);

/// Runs `scaled(cases)` seeded cases. Gives the shrunk counterexample, or nothing when all hold.
/// Throws when too many cases were discarded to tell.
std::optional<std::string> search(int cases, const rc::detail::Property& property);

/// How to run the current test case again with the same random input.
std::string replay_command();

/// For negative controls: the shrunk counterexample to a claim, if the search finds one.
template <class Claim>
std::optional<std::string> counterexample(int cases, Claim&& claim) {
  return search(cases, rc::detail::toProperty(std::forward<Claim>(claim)));
}

/// Fails the Catch2 test unless `claim`, a RapidCheck property, holds on every case.
template <class Claim>
void for_all(int cases, Claim&& claim) {
  if (const auto failure = counterexample(cases, std::forward<Claim>(claim))) {
    FAIL(*failure << "\nReplay with: " << replay_command());
  }
  SUCCEED();
}

}  // namespace headcount::testing
