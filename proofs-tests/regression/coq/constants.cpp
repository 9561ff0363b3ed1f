#include <cmath>
#include <string>

#include <headcount/detail/binomial.hpp>
#include <headcount/file.hpp>

#include "../io/expect.hpp"
#include "thinning/triangle.hpp"

// The theorems of Accuracy.v are about the code only while both have the same constants.

namespace headcount::testing {
namespace {

std::string source(const std::string& path) { return read_file(HEADCOUNT_SOURCE_DIR "/" + path); }

TEST_CASE("the error analysis is proved with the constants of the code") {
  const std::string definitions = source("proofs-tests/coq/AccuracyDefinitions.v");
  CHECK_THAT(definitions, has("roundoff : R := 1.01 / 2 ^ 53."));
  CHECK(detail::roundoff == 1.01 * 0x1p-53);
  CHECK_THAT(definitions, has("negligible : R := 1 / 2 ^ 500."));
  CHECK(detail::negligible == 0x1p-500);
  CHECK_THAT(definitions, has("underflow_error : R := 1 / 2 ^ 400."));
  CHECK(detail::underflow_error == 0x1p-400);
  CHECK_THAT(definitions, has("band_tail : R := 1 / 10 ^ 17."));
  CHECK(detail::band_tail == 1e-17);
  CHECK_THAT(definitions, has("root_factorial : R := 5129 * 10 ^ 14."));
  CHECK_THAT(source("lib/core/src/thinning/interpolation.cpp"), has("root_factorial = 5.129e17;"));

  const std::string theorems = source("proofs-tests/coq/Accuracy.v");
  CHECK_THAT(theorems, has("2 * J_error + 32 * roundoff * size <= margin"));
  CHECK_THAT(
      source("lib/core/src/dp/decide.hpp"),
      has("margin(Level bound) const { return 2 * J_error + 32 * roundoff * size(bound); }"));
  CHECK_THAT(theorems, has("INR (count / 31 + 1) * 35 * roundoff * M"));
  CHECK(detail::Triangle::relative_error(30) == 35 * detail::roundoff);
  CHECK(detail::Triangle::relative_error(1536) == 50 * 35 * detail::roundoff);
}

TEST_CASE("a band holds every level within the reach that binomial_tail_bound asks for") {
  for (const Level trials : {0, 1, 30, 400, 12'345, 20'000'000}) {
    for (const double q : {1e-9, 0.01, 0.5, 0.9, 0.999999}) {
      const double mean = detail::real(trials) * q;
      const double reach = 40.0 / 3 + std::sqrt(1600.0 / 9 + 80 * mean * (1 - q));
      const LevelRange band = detail::band(trials, detail::Chance::of_survival(q));
      CAPTURE(trials, q);
      CHECK((band.from == 0 || detail::real(band.from - 1) <= mean - reach));
      CHECK((band.to == trials || detail::real(band.to + 1) >= mean + reach));
    }
  }
}

}  // namespace
}  // namespace headcount::testing
