#include <algorithm>
#include <cmath>
#include <functional>
#include <string>

#include <headcount/milp.hpp>

#include "catch.hpp"
#include "cbc.hpp"
#include "direct.hpp"
#include "recheck.hpp"

namespace headcount::testing {
namespace {

using milp::Formulation;
using milp::Sense;

InstanceData steady(std::size_t horizon) {
  return {.required_staff = std::vector<Level>(horizon, 40),
          .turnover = 0.1,
          .fixed_cost = 1000,
          .hire_cost = 20,
          .salary = 30,
          .penalty = 250};
}

template <class Expected>
void check_throws(const std::function<void()>& call, const std::string& words) {
  try {
    call();
    FAIL_CHECK("no error says: " << words);
  } catch (const Expected& error) {
    CAPTURE(error.what(), words);
    CHECK(std::string(error.what()).find(words) != std::string::npos);
  }
}

template <class Expected>
void check_refused(const InstanceData& data, const milp::Options& options,
                   const std::string& words) {
  check_throws<Expected>([&] { milp::approximate(Instance(data), options); }, words);
}

}  // namespace

TEST_CASE("a solver's answer must pass the recheck") {
  const Instance instance(steady(4));
  const Control control;
  milp::Watch watch(control, {});
  const milp::Model model(instance, 15, false, watch);
  const milp::Start start = milp::Start::of(instance);
  const double optimum = milp::Direct(model, watch).solve(start).cost;
  const milp::Encoding encoding = encode_published(model, start);
  const std::vector<double> values = solve_with_cbc(encoding.program, watch);
  CHECK(model.agree(recheck(model, start, encoding, values, optimum).cost, optimum));

  const auto check_rejected = [&](const std::vector<double>& answer, const std::string& words) {
    check_throws<milp::SolverError>([&] { recheck(model, start, encoding, answer, optimum); },
                                    words);
  };
  const auto with = [&](const std::string& name, double value) {
    std::vector<double> changed = values;
    for (std::size_t i = 0; i < values.size(); ++i) {
      changed[i] = encoding.program.variables[i].name == name ? value : values[i];
    }
    return changed;
  };
  check_rejected(with("z_1", 0.5), "z_1 cannot be 0.5");
  check_rejected(with("y_2", std::nan("")), "y_2 cannot be nan");
  check_rejected(with("x_0", 5), "x_0 cannot be 5");
  check_rejected(with("z_1", 0), "breaks the constraint hiring_1");
  check_rejected(with("U_1", 10), ", not ");

  // A feasible plan, rightly priced, that is not the best.
  milp::Encoding restricted = encoding;
  restricted.require("never", {{encoding.hires[0].front(), 1}}, Sense::equal, 0);
  check_rejected(solve_with_cbc(restricted.program, watch), "but the optimum is");

  restricted.require("always", {{encoding.hires[0].front(), 1}}, Sense::equal, 1);
  check_throws<milp::SolverError>([&] { solve_with_cbc(restricted.program, watch); }, "no optimum");
}

TEST_CASE("a time limit is an error, never a result") {
  // Neither could finish in time: the first is stopped between nodes, and the second within an LP.
  check_refused<milp::TimeLimitError>(
      steady(30), {.formulation = Formulation::published, .time_limit = 0.3}, "limit of 0.3 s");
  check_refused<milp::TimeLimitError>(
      steady(45), {.formulation = Formulation::tight, .time_limit = 0.3}, "limit of 0.3 s");
  check_refused<milp::TimeLimitError>(
      steady(1000), {.formulation = Formulation::direct, .time_limit = 0.01}, "limit of 0.01 s");
  CHECK(milp::approximate(Instance(steady(3)), {.time_limit = 1e300}).policy.size() == 3);
}

TEST_CASE("a long plan is solved directly, unless a formulation is named") {
  const Instance year(steady(12));
  const Instance decade(steady(120));
  CHECK(formulation_for(year, milp::Options{}.formulation) == Formulation::tight);
  CHECK(formulation_for(decade, milp::Options{}.formulation) == Formulation::direct);
  CHECK(formulation_for(decade, Formulation::published) == Formulation::published);
  CHECK(milp::approximate(decade).policy ==
        milp::approximate(decade, {.formulation = Formulation::direct}).policy);

  const Instance longer(steady(13));
  CHECK(to_lp_format(milp::formulate(longer)) ==
        to_lp_format(milp::formulate(longer, {.formulation = Formulation::tight})));
}

TEST_CASE("a call can be cancelled at any point, inside CBC too") {
  const Instance instance(steady(4));
  for (const Formulation formulation : {Formulation::tight, Formulation::published}) {
    const milp::Options options{15, formulation, milp::Thresholds::none};
    int calls = 0;
    int last_call = -1;
    const Control control{.progress = [&](const Progress&) { return ++calls != last_call; }};
    const double objective = milp::approximate(instance, options, control).objective;
    const int total = calls;
    for (last_call = total; last_call > 0; last_call -= 1 + total / 30) {
      calls = 0;
      CHECK_THROWS_AS(milp::approximate(instance, options, control), Cancelled);
    }
    CHECK(milp::approximate(instance, options).objective == objective);
  }
}

TEST_CASE("bad options and oversized problems are refused by name") {
  check_refused<InputError>(steady(2), {.tangents = 1}, "from 2 to 1000");
  check_refused<InputError>(steady(2), {.tangents = 1001}, "from 2 to 1000");
  check_refused<InputError>(steady(2), {.time_limit = 0}, "time limit");
  check_refused<InputError>(steady(2), {.time_limit = std::nan("")}, "time limit");
  check_refused<LimitError>(steady(1001), {}, "limit of 1000");
  check_refused<LimitError>(steady(1000), {.tangents = 100}, "use fewer");
  check_refused<LimitError>(steady(600), {.formulation = Formulation::tight}, "use the direct one");

  InstanceData data = steady(30);
  data.penalty = "1e290";
  check_refused<LimitError>(data, {}, "larger unit of money");
  data = steady(30);
  data.turnover = 0.9;
  data.hire_cost = data.salary = 0;
  check_refused<LimitError>(data, {}, "give them a salary");
  data.required_staff = {max_level};
  check_refused<LimitError>(data, {}, "S in period 1");

  CHECK_THROWS_AS(milp::formulate(Instance(steady(2)), {.formulation = Formulation::direct}),
                  InputError);
  CHECK_THROWS_AS(milp::tangents(-1, 0.5), InputError);
  CHECK_THROWS_AS(milp::tangents(1, 1.5), InputError);
  CHECK_THROWS_AS(milp::tangents(1, "1e-999"), LimitError);
}

TEST_CASE("an LP file keeps every digit, and keeps comments from becoming rows") {
  milp::LinearProgram program{
      .comments = {"a\nEnd\r"},
      .variables = {{.name = "z", .cost = -0.1, .binary = true}, {"y", 1.0 / 3, 2, 1e20}},
      .constraints = {{"row", {{1, 1}, {0, -5}}, Sense::at_most, -0.0}}};
  CHECK(to_lp_format(program) ==
        "\\ a\\x0aEnd\\x0d\n"
        "Minimize\n cost: - 0.1 z + 0.3333333333333333 y\n"
        "Subject To\n row: + 1 y - 5 z <= 0\n"
        "Bounds\n 2 <= y <= 1e+20\n"
        "Binaries\n z\nEnd\n");

  for (const milp::Constraint& row :
       {milp::Constraint{"two words", {{0, 1}}}, milp::Constraint{"empty"},
        milp::Constraint{"stray", {{2, 1}}}, milp::Constraint{"endless", {{0, HUGE_VAL}}}}) {
    program.constraints = {row};
    CHECK_THROWS_AS(to_lp_format(program), InputError);
  }
}

}  // namespace headcount::testing
