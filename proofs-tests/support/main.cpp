#define CATCH_CONFIG_RUNNER
#include "catch.hpp"
#include "property.hpp"

int main(int argc, char** argv) {
  headcount::testing::test_program = argv[0];
  return Catch::Session().run(argc, argv);
}
