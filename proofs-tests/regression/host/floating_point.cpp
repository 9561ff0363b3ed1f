#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <atomic>
#include <functional>
#include <stdexcept>
#include <string>
#include <thread>
#include <tuple>
#include <utility>
#include <vector>

#include <headcount/advice.hpp>
#include <headcount/check.hpp>
#include <headcount/convexity.hpp>
#include <headcount/coq.hpp>
#include <headcount/detail/parallel.hpp>
#include <headcount/exact.hpp>
#include <headcount/forecast.hpp>
#include <headcount/headcount.hpp>
#include <headcount/history.hpp>
#include <headcount/json.hpp>
#include <headcount/level_bounds.hpp>
#include <headcount/milp.hpp>
#include <headcount/price.hpp>
#include <headcount/prove.hpp>
#include <headcount/read.hpp>
#include <headcount/refute.hpp>
#include <headcount/shape.hpp>
#include <headcount/simulate.hpp>
#include <headcount/words.hpp>
#include <headcount/write.hpp>

#include "catch.hpp"
#include "modes.hpp"

namespace headcount::testing {
namespace {

Instance small_firm() {
  return Instance({.required_staff = {7, 12, 9},
                   .turnover = 0.1,
                   .fixed_cost = 50.3,
                   .hire_cost = 2.1,
                   .salary = 3.7,
                   .penalty = 20.9,
                   .discount = 0.97});
}

/// `call` must give the same `digest` in every mode, and leave the environment as it found it.
template <class Call, class Digest>
void check_in_every_mode(const std::string& name, const Call& call, const Digest& digest) {
  const std::string expected = fmt::format("{}", digest(call()));
  for (const Mode& mode : host_modes()) {
    INFO(name << " under " << mode.name);
    const auto [before, result, after] = in_mode(mode, [&] {
      return std::tuple{environment(), call(), environment()};
    });
    CHECK(fmt::format("{}", digest(result)) == expected);
    CHECK(after == before);
  }
}

#define CHECK_IN_EVERY_MODE(call, ...) \
  check_in_every_mode(                 \
      #call, [&] { return call; }, [](const auto& it) { return std::tuple(__VA_ARGS__); })

TEST_CASE("a subnormal bump is not convex, and a near tie has its S, in any mode of the host") {
  const BoundedValues<double> bump{{0, 1e-310, 0}, 0};
  for (const Mode& mode : host_modes()) {
    INFO(mode.name);
    CHECK(in_mode(mode, [&] { return check_convex(bump); }).fails());
    const CertifiedSolution solution = in_mode(mode, [] {
      return solve(Instance({.required_staff = {13},
                             .turnover = 0.1,
                             .fixed_cost = 0,
                             .hire_cost = 6.3,
                             .salary = 3,
                             .penalty = 10.000001}));
    });
    CHECK(solution.certified);
    CHECK(solution.policy[0].S == 13);
  }
}

TEST_CASE("numbers and checkers ignore the host's mode, and keep it") {
  const BoundedValues<double> f{{0.1, 1e-310, 0.3, 0.2}, 1e-320};
  const std::vector<Rational> g{Rational(1, 3), 0, 2, 1};
  const Rational tiny = to_rational("1e-310");
  CHECK_IN_EVERY_MODE(Number(1e-310), it.to_string(), it.to_double());
  CHECK_IN_EVERY_MODE(Number("0.1"), it.to_double());
  CHECK_IN_EVERY_MODE(Number("1/3").to_string(), it);
  CHECK_IN_EVERY_MODE(to_double(tiny), it);
  CHECK_IN_EVERY_MODE(to_decimal(tiny / 3, 500), it);
  CHECK_IN_EVERY_MODE(check_convex(f), it.witness->amount.str());
  CHECK_IN_EVERY_MODE(check_convex(g), it.witness->amount.str());
  CHECK_IN_EVERY_MODE(check_k_convex(f, 0.01), it.witness->amount.str());
  CHECK_IN_EVERY_MODE(check_k_convex(g, tiny), it.witness->amount.str());
  CHECK_IN_EVERY_MODE(smallest_K(g), it.str());
  CHECK_IN_EVERY_MODE(check_binomial_k_convex(f, 0.01, 0.9), it.witness->amount.str());
  CHECK_IN_EVERY_MODE(check_binomial_k_convex(g, tiny, 0.9), it.witness->amount.str());
  CHECK_IN_EVERY_MODE(check_s_S(f, 0), it.witness->amount.str());
  CHECK_IN_EVERY_MODE(thin(f.values, 0.9, Double{}), it.values, it.error);
}

TEST_CASE("estimates ignore the host's mode, and keep it") {
  const std::string text = read_file(HEADCOUNT_SOURCE_DIR "/examples/leavers.csv");
  const History history = read_histories(text).front();
  const Estimate found = estimate(history);
  CHECK_IN_EVERY_MODE(read_histories(text), it.front().periods.size());
  CHECK_IN_EVERY_MODE(estimate(history), estimate_json(it).dump());
  CHECK_IN_EVERY_MODE(estimate_json(found), it.dump());
  CHECK_IN_EVERY_MODE(in_words(found), it);
}

TEST_CASE("solvers ignore the host's mode, and keep it") {
  const Instance firm = small_firm();
  const Policy policy = solve(firm).policy;
  const LevelRange levels{0, 20};
  const std::vector<Instance> twice{firm, firm};
  const std::vector<ClaimedResult> wrong{{.expected_cost = 1}};
  const SimulationOptions two_threads{.runs = 2000, .threads = 2};
  CHECK_IN_EVERY_MODE(small_firm(), it.period(1).survival.to_double());
  CHECK_IN_EVERY_MODE(guarantees_s_S(firm), it);
  CHECK_IN_EVERY_MODE(level_bounds(firm), it);
  CHECK_IN_EVERY_MODE(solve(firm), it.expected_cost, it.expected_cost_bounds.low, it.certified);
  CHECK_IN_EVERY_MODE(solve(firm, Double{}), it.expected_cost);
  CHECK_IN_EVERY_MODE(solve(firm, Mpfr{}), to_decimal(it.expected_cost, 30));
  CHECK_IN_EVERY_MODE(solve(firm, Exact{}), it.expected_cost.str());
  CHECK_IN_EVERY_MODE(tabulate(firm, 1, levels, Double{}), it.rows[9].G, it.error);
  CHECK_IN_EVERY_MODE(tabulate(firm, 1, levels, Mpfr{}), to_double(it.error));
  CHECK_IN_EVERY_MODE(tabulate_all(firm, levels, Exact{}), it[1].rows[9].G.str());
  CHECK_IN_EVERY_MODE(policy_cost(firm, policy, Double{}), it.value, it.error);
  CHECK_IN_EVERY_MODE(policy_cost(firm, policy, Exact{}), it.value.str());
  CHECK_IN_EVERY_MODE(forecast(firm, policy), it[2].expected_staff, it[2].shortage_cost);
  CHECK_IN_EVERY_MODE(reaches_long_run(firm, policy, 12), it);
  CHECK_IN_EVERY_MODE(simulate(firm, policy, two_threads), it.mean, it.standard_error);
  CHECK_IN_EVERY_MODE(milp::tangents(12, 0.9), it[3].slope, it[3].intercept);
  CHECK_IN_EVERY_MODE(milp::approximate(firm), it.objective);
  CHECK_IN_EVERY_MODE(audit(firm, wrong[0]), it.optimal_cost, it.reason);
  CHECK_IN_EVERY_MODE(to_json(read_instance(to_json(firm)), solve(firm)), it);
  CHECK_IN_EVERY_MODE(prove(firm), it.low.to_string(), it.hints.top);
  CHECK_IN_EVERY_MODE(prove_all(twice, wrong), it[0].reason);
}

TEST_CASE("checks, audits and the extended model ignore the host's mode, and keep it") {
  const Instance firm = small_firm();
  const Policy policy = solve(firm).policy;
  const std::vector<Instance> twice{firm, firm};
  const std::vector<ClaimedResult> wrong{{.expected_cost = 1}, {.expected_cost = 2}};
  const std::vector<Rational> f{Rational(1, 3), 0, 2, 1};
  const std::vector<Real> reals{Real(f[0], 100), Real(f[2], 100)};
  const Real tiny(to_rational("1e-310"), 100);
  InstanceData data = firm.data();
  data.hire_limit = 5;
  data.acceptance = 0.7;
  data.workload_turnover = 0.1;
  data.turnover_shocks = {{1, 0.9}, {3, 0.1}};
  data.repeat_from = 2;
  CHECK_IN_EVERY_MODE(solve(Instance(data)), it.expected_cost, it.expected_cost_bounds.high);
  CHECK_IN_EVERY_MODE(check_claims(firm), it.size(), it.back().holds());
  CHECK_IN_EVERY_MODE(audit(twice, wrong), it.entries[1].cost_error.value_or(0));
  CHECK_IN_EVERY_MODE(tight_policy_cost(firm, policy), it.value, it.error);
  CHECK_IN_EVERY_MODE(price(firm, Policy(3)), it.gap_percent.value_or(0), it.expected_cost.str());
  CHECK_IN_EVERY_MODE(price(firm, Policy(3), Double{}), it.gap_percent.value_or(0));
  CHECK_IN_EVERY_MODE(try_claim(firm, Structure::k_convex), it.holds, it.margin);
  CHECK_IN_EVERY_MODE(refute(Structure::s_S, {.instances = {.acceptance = true}}), it.cases);
  CHECK_IN_EVERY_MODE(thin(f, 0.9, Exact{}), it.values[3].str());
  CHECK_IN_EVERY_MODE(thin(reals, 0.9, Mpfr{}), to_decimal(it.values[1], 30));
  CHECK_IN_EVERY_MODE(to_double(tiny / reals[0]), it);
  CHECK_IN_EVERY_MODE(to_decimal(tiny * tiny, 25), it);
}

TEST_CASE("readers and writers ignore the host's mode, and keep it") {
  const Instance firm = small_firm();
  const CertifiedSolution solution = solve(firm);
  CHECK_IN_EVERY_MODE(read_numbers("[0.1, 1e-310]"), it[1].to_double());
  CHECK_IN_EVERY_MODE(read_policy(to_json(firm, solution)), it[0].S);
  CHECK_IN_EVERY_MODE(Json(1e-310), it.dump());
  CHECK_IN_EVERY_MODE(summary_json(firm, solution), it.dump());
  CHECK_IN_EVERY_MODE(decimal_upper_bound(1e-310), it);
  CHECK_IN_EVERY_MODE(show_upper_bound(1e-310, 3), it);
  CHECK_IN_EVERY_MODE(show_cost(1e-310) + show_chance(0.1235), it);
  CHECK_IN_EVERY_MODE(certificate_in_words(solution), it);
  CHECK_IN_EVERY_MODE(advise(firm, solution.policy), it.today);
  CHECK_IN_EVERY_MODE(coming_periods(firm, solution.policy), it.forecast.back().expected_staff);
  CHECK_IN_EVERY_MODE(html_report(firm, solution), it);
  CHECK_IN_EVERY_MODE(review(firm, {.periods_per_year = 365}), it.at(0));
  CHECK_IN_EVERY_MODE(to_coq({prove(firm)}), it);
  CHECK_IN_EVERY_MODE(milp::to_lp_format(milp::formulate(firm)), it);
}

TEST_CASE("a callback runs in the host's mode, which also comes back after an exception") {
  const Instance firm = small_firm();
  const CertifiedSolution expected = solve(firm);
  for (const Mode& mode : host_modes()) {
    INFO(mode.name);
    const auto hosts = in_mode(mode, environment);
    std::vector<decltype(environment())> seen;
    std::vector<double> inner_costs;
    const Control watch{.progress = [&](const Progress&) {
      seen.push_back(environment());
      inner_costs.push_back(solve(firm).expected_cost);
      return true;
    }};
    CHECK(in_mode(mode, [&] { return solve(firm, watch); }).expected_cost ==
          expected.expected_cost);
    REQUIRE(!seen.empty());
    CHECK(inner_costs == std::vector(seen.size(), expected.expected_cost));

    const Control cancel{.progress = [](const Progress&) { return false; }};
    const Control fail{.progress = [](const Progress&) -> bool { throw std::logic_error("host"); }};
    const std::array<std::function<void()>, 3> failing{
        [&] { solve(firm, cancel); }, [&] { simulate(firm, expected.policy, {}, fail); },
        [&] {
          tabulate(firm, 4, {0, 1}, Double{});
        }};
    for (const auto& call : failing) {
      CHECK_THROWS(in_mode(mode, [&] {
        try {
          call();
        } catch (...) {
          seen.push_back(environment());
          throw;
        }
      }));
    }
    CHECK(seen == std::vector(seen.size(), hosts));
  }
}

TEST_CASE("a mode that a callback sets is kept for the host, and changes no result") {
  const Instance firm = small_firm();
  const Control meddle{.progress = [](const Progress&) { return std::fesetround(FE_UPWARD) == 0; }};
  const auto [solution, rounding] = in_mode({"default", [] {}}, [&] {
    return std::tuple{solve(firm, meddle), std::fegetround()};
  });
  CHECK(solution.expected_cost == solve(firm).expected_cost);
  CHECK(rounding == FE_UPWARD);
}

TEST_CASE("every worker thread starts from the default environment") {
  for (const Mode& mode : host_modes()) {
    INFO(mode.name);
    std::vector<std::pair<int, double>> seen(4);
    std::atomic<std::size_t> arrived = 0;
    in_mode(mode, [&] {
      detail::parallel_for(seen.size(), 4, [&](std::size_t i) {
        for (++arrived; arrived < seen.size();) {  // So that each thread takes one item.
          std::this_thread::yield();
        }
        const volatile double subnormal = 1e-310;
        seen[i] = {std::fegetround(), subnormal / 3};
      });
    });
    CHECK(seen == std::vector(seen.size(), std::pair<int, double>(FE_TONEAREST, 1e-310 / 3)));
  }
}

}  // namespace
}  // namespace headcount::testing
