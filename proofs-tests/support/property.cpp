#include "property.hpp"

#include <fmt/format.h>
#include <rapidcheck/detail/TestListenerAdapter.h>

#include <cmath>
#include <cstdlib>
#include <functional>
#include <sstream>
#include <stdexcept>

namespace headcount::testing {
namespace {

std::string setting(const char* name, const char* fallback) {
  const char* value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe): nothing sets variables
  return value != nullptr ? value : fallback;
}

std::string effort() { return setting("HEADCOUNT_TEST_EFFORT", "1"); }

std::string test_name() { return Catch::getResultCapture().getCurrentTestName(); }

}  // namespace

std::uint64_t seed() { return std::stoull(setting("HEADCOUNT_TEST_SEED", "1")); }

int scaled(int count) {
  const double factor = std::stod(effort());
  if (!(factor > 0)) {
    throw std::invalid_argument("HEADCOUNT_TEST_EFFORT must be positive");
  }
  return static_cast<int>(std::ceil(count * factor));
}

std::optional<std::string> search(int cases, const rc::detail::Property& property) {
  rc::detail::TestParams params;
  params.seed = seed() + std::hash<std::string>{}(test_name());
  params.maxSuccess = scaled(cases);
  rc::detail::TestListenerAdapter quiet;
  const auto result = rc::detail::checkProperty(property, {}, params, quiet);
  if (result.is<rc::detail::SuccessResult>()) {
    return std::nullopt;
  }
  std::ostringstream message;
  rc::detail::printResultMessage(result, message);
  if (!result.is<rc::detail::FailureResult>()) {
    throw std::runtime_error(message.str());
  }
  return message.str();
}

std::string replay_command() {
  std::string name;
  for (const char letter : test_name()) {
    // Catch2 reads these as part of its filter syntax.
    name += (letter == ',' || letter == '[' || letter == '"' ? "\\" : "") + std::string(1, letter);
  }
  return fmt::format("HEADCOUNT_TEST_SEED={} HEADCOUNT_TEST_EFFORT={} {} \"{}\"", seed(), effort(),
                     test_program, name);
}

}  // namespace headcount::testing
